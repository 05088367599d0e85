"""Write one made-up table as a workbook, and as a PDF with a misprint for the report to show a crop of."""

import sys
from pathlib import Path

from reportlab.platypus import SimpleDocTemplate, Table
from xlsxwriter import Workbook

folder = Path(sys.argv[1])
rows = [["Model", "d [mm]", "D [mm]", "Torque [Nm]", "Thrust [N]"]]
rows += [[f"KX-{bore}", bore, bore + 10, bore * bore // 2, 1000 * bore] for bore in range(20, 42, 2)]

with Workbook(folder / "sheet.xlsx") as workbook:
    sheet = workbook.add_worksheet()
    for number, row in enumerate(rows):
        sheet.write_row(number, 0, row)

misprinted = [[45 if cell == 450 else cell for cell in row] for row in rows]
SimpleDocTemplate(str(folder / "typeset.pdf")).build(
    [Table(misprinted, style=[("GRID", (0, 0), (-1, -1), 0.5, "black")])]
)

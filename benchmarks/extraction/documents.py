"""A made-up catalog as a PDF, Word or Excel file."""

import re
import textwrap
from pathlib import Path
from random import Random
from typing import Any

import docx
import openpyxl
from reportlab import platypus
from reportlab.lib.pagesizes import A4, landscape
from reportlab.lib.styles import getSampleStyleSheet
from reportlab.pdfbase.pdfmetrics import stringWidth

from benchmarks.extraction.layouts import Catalog, Table

MAKER = "Acme Drive Components"
MARGIN = 40


def wrapped(table: Table) -> list[list[str]]:
    header = [["\n".join(textwrap.wrap(cell, 11, break_long_words=False)) for cell in row] for row in table.header]
    return header + table.body


def write_pdf(catalog: Catalog, path: Path, chance: Random) -> None:
    font, size = chance.choice(("Helvetica", "Helvetica", "Times-Roman")), chance.choice((6.5, 7, 8, 9, 10))
    padding, gap = size * chance.uniform(0.05, 0.45), size * chance.uniform(0.8, 2.5)
    align, rules = chance.choice(("LEFT", "CENTER", "CENTER", "RIGHT")), chance.choice(("GRID", "LINEBELOW", None))
    repeats_header, page_each = chance.random() < 0.8, chance.random() < 0.4
    footer = chance.choice(("{page}", "{word} {page}", MAKER + "  |  {page}"))
    first_page = chance.randint(1, 120)

    def widths(table: Table) -> list[float]:
        columns = zip(*wrapped(table), strict=True)
        return [gap + max(stringWidth(line, font, size) for line in "\n".join(cells).split("\n")) for cells in columns]

    def furnish(canvas: Any, document: Any) -> None:
        canvas.setFont(font, 8)
        canvas.drawString(MARGIN, page[1] - 28, MAKER)
        text = footer.format(word=catalog.page_word, page=first_page + document.page)
        canvas.drawCentredString(page[0] / 2, 22, text)

    widest = max(sum(widths(table)) for table in catalog.tables)
    page = A4 if widest < 1.15 * (A4[0] - 2 * MARGIN) else landscape(A4)
    fit = min(1, (page[0] - 2 * MARGIN) / widest)
    size, gap = size * fit, gap * fit
    settings = [("FONT", font, size, size * 1.2), ("ALIGN", align), ("VALIGN", "MIDDLE")]
    settings += [(f"{side}PADDING", padding) for side in ("TOP", "BOTTOM")]
    settings += [(f"{side}PADDING", gap / 2) for side in ("LEFT", "RIGHT")]
    settings += [(rules, 0.4, "black")] if rules else []
    style = [(name, (0, 0), (-1, -1), *values) for name, *values in settings]
    story: list[Any] = []
    for table in catalog.tables:
        if story:
            story.append(platypus.PageBreak() if page_each else platypus.CondPageBreak(180))
        story.append(platypus.Paragraph(table.title, getSampleStyleSheet()["Heading2"]))
        repeated = len(table.header) if repeats_header else 0
        story.append(platypus.Table(wrapped(table), widths(table), style=style, repeatRows=repeated, hAlign="LEFT"))
    margins = {f"{side}Margin": MARGIN for side in ("left", "right", "top", "bottom")}
    platypus.SimpleDocTemplate(str(path), pagesize=page, **margins).build(story, furnish, furnish)


def write_docx(catalog: Catalog, path: Path, chance: Random) -> None:
    document, style = docx.Document(), chance.choice(("Table Grid", None))
    document.add_paragraph(MAKER)
    for table in catalog.tables:
        document.add_heading(table.title, 2)
        grid = document.add_table(0, len(table.body[0]), style)
        for row in table.header + table.body:
            for cell, text in zip(grid.add_row().cells, row, strict=True):
                cell.text = text.replace("- ", "")
    document.save(str(path))


def write_xlsx(catalog: Catalog, path: Path, chance: Random) -> None:
    # One sheet, because a conversion to CSV takes only the first.
    book, spacing = openpyxl.Workbook(), chance.randint(1, 2)
    rows = [[MAKER]]
    for table in catalog.tables:
        rows += [*[[]] * spacing, [table.title], *table.header, *table.body]
    for number, row in enumerate(rows, 1):
        for column, text in enumerate(row, 1):
            cell = book.active.cell(number, column, text.replace("- ", "") or None)
            if figure := re.fullmatch(r"\d+(\.\d+)?", text):
                cell.value, cell.number_format = float(text), "0" + re.sub(r"\d", "0", figure[1] or "")
    book.save(path)


WRITERS = {"pdf": write_pdf, "docx": write_docx, "xlsx": write_xlsx}

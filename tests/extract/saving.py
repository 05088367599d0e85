"""A tab-separated catalog, saved again as people and their tools would save it."""

import csv
import html
import io
import re
import unicodedata
from itertools import groupby

from openpyxl import Workbook

_FULL_WIDTH_DIGITS = str.maketrans("0123456789", "０１２３４５６７８９")
_FULL_WIDTH = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}
# What Windows and iconv write for a sign that the code page lacks, best first.
_STAND_INS = {
    "·": "・.", "・": "·", "•": "・·", "—": "―-", "–": "-", "−": "-", "μ": "µu", "φ": "øf", "Φ": "ØF", "Ø": "φO",
    "ø": "φo", "δ": "d", "≥": "≧=", "≈": "≒~", "ℓ": "l", "～": "~", "×": "x",
}  # fmt: skip
_FIGURE = re.compile(r"-?[\d,.]*\d(?: ?(?:×|\\times).*)?|\$.*\\times.*")


def each_cell(text, change):
    return "\n".join(
        "\t".join(map(change, line.split("\t"))) if "\t" in line else line for line in text.split("\n")
    )  # fmt: skip


def full_width_digits(text):
    return text.translate(_FULL_WIDTH_DIGITS)


def full_width_cells(text):
    return each_cell(text, lambda cell: cell if re.search(r"[<$^]", cell) else cell.translate(_FULL_WIDTH))


def decimal_commas(text):
    swap = str.maketrans(".,", ",.")
    return each_cell(text, lambda cell: cell.translate(swap) if _FIGURE.fullmatch(cell) else cell)


def best_fit(text, codec):
    """The text with a like sign for each one that the code page lacks, and a question mark where it has none."""

    def fit(sign):
        flat = unicodedata.normalize("NFKC", sign).replace("−", "-")
        options = (sign, *_STAND_INS.get(sign, ""), flat, "?")
        return next(option for option in options if option.encode(codec, "ignore").decode(codec) == option)

    return text.translate({ord(sign): fit(sign) for sign in set(text)}).encode(codec)


def blocks(text):
    """A string for each line of prose, and a list of rows for each table."""
    for is_table, lines in groupby(text.split("\n"), key=lambda line: "\t" in line):
        if is_table:
            yield [line.split("\t") for line in lines]
        else:
            yield from lines


def as_csv(text, delimiter=",", *, padded=False, quoting=csv.QUOTE_MINIMAL):
    rows = [line.split("\t") for line in text.split("\n")]
    width = max(map(len, rows)) if padded else 0
    file = io.StringIO()
    csv.writer(file, delimiter=delimiter, quoting=quoting).writerows(row + [""] * (width - len(row)) for row in rows)
    return file.getvalue()


def as_markdown(text):
    lines = []
    for block in blocks(text):
        if isinstance(block, str):
            lines.append(block)
        else:
            rows = [block[0], ["---"] * len(block[0]), *block[1:]]
            lines += ["| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |" for row in rows]
    return "\n".join(lines)


def _spans(rows):
    """The height and width of each cell that is shown. A header cell reaches over the empty ones beside and below."""
    depth = next((i for i, row in enumerate(rows) if i and (row[0] or re.match(r"TTQM", "".join(row)))), 1)
    spans, covered = {}, set()
    for i, row in enumerate(rows):
        for j, cell in enumerate(row):
            if (i, j) in covered:
                continue
            height = width = 1
            if cell and i < depth:
                while j + width < len(row) and not any(above[j + width] for above in rows[: i + 1]):
                    width += 1
                while i + height < depth and not any(rows[i + height][j : j + width]):
                    height += 1
            covered |= {(i + down, j + across) for down in range(height) for across in range(width)}
            spans[i, j] = height, width
    return spans


def merged_cells_filled(text):
    """As pandas and many converters leave a table: a merged header cell's text stands in all its places."""
    lines = []
    for block in blocks(text):
        rows = [[block]] if isinstance(block, str) else block
        for (i, j), (height, width) in _spans(rows).items():
            for row in rows[i : i + height]:
                row[j : j + width] = [rows[i][j]] * width
        lines += map("\t".join, rows)
    return "\n".join(lines)


def with_inline_markup(text):
    return as_markdown(re.sub(r"(?m)^([^\t\n]+)\t([^\t\n]+)", r"[\1](parts.html)\t`\2`", text))


def _escaped(text):
    return re.sub(r"&lt;(/?(?:su[bp]|p|br))&gt;", r"<\1>", html.escape(text))


def as_html(text):
    lines = ["<!DOCTYPE html><html><head><title>Catalog</title></head><body>"]
    for block in blocks(text):
        if isinstance(block, str):
            tag = "h2" if block.startswith("#") else "p"
            lines.append(f"<{tag}>{_escaped(block.lstrip('# '))}</{tag}>")
            continue
        spans = _spans(block)
        lines.append("<table>")
        for i, row in enumerate(block):
            shown = [(*spans[i, j], _escaped(cell)) for j, cell in enumerate(row) if (i, j) in spans]
            lines.append("<tr>" + "".join('<td rowspan="{}" colspan="{}">{}</td>'.format(*cell) for cell in shown))
        lines.append("</table>")
    return "\n".join([*lines, "</body></html>"])


def _typed(cell):
    """What Excel stores when the text is typed in."""
    if re.fullmatch(r"-?(?:\d+|\d{1,3}(?:,\d{3})+)(?:\.\d+)?", cell):
        return float(cell.replace(",", ""))
    return cell or None


def as_workbook(text, *, sheet_for_each_table=False, indent=0):
    workbook = Workbook()
    sheet, line = workbook.active, 1
    for block in blocks(text):
        rows = [[block]] if isinstance(block, str) else block
        for (i, j), (height, width) in _spans(rows).items():
            cell = sheet.cell(line + i, indent + j + 1, _typed(rows[i][j]))
            cell.data_type = "s" if isinstance(cell.value, str) else "n"
            if height * width > 1:
                sheet.merge_cells(None, cell.row, cell.column, cell.row + height - 1, cell.column + width - 1)
        line += len(rows)
        if sheet_for_each_table and not isinstance(block, str):
            sheet, line = workbook.create_sheet(), 1
    file = io.BytesIO()
    workbook.save(file)
    return file.getvalue()


FORMS = {
    "bom.txt": lambda text: text.encode("utf-8-sig"),
    "utf16.txt": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf16-unmarked.txt": lambda text: text.encode("utf-16-be"),
    "gb18030.txt": lambda text: text.encode("gb18030"),
    "crlf.txt": lambda text: text.replace("\n", "\r\n"),
    "decomposed.txt": lambda text: unicodedata.normalize("NFD", text),
    "flattened.txt": lambda text: unicodedata.normalize("NFKC", text),
    "full-width-digits.txt": full_width_digits,
    "full-width-cells.txt": full_width_cells,
    "no-break-spaces.txt": lambda text: text.replace(" ", "\xa0"),
    "padded-cells.txt": lambda text: each_cell(text, "\xa0{} ".format),
    "trailing-tabs.txt": lambda text: text.replace("\n", "\t\t\n"),
    "trailing-tabs-in-tables.txt": lambda text: re.sub(r"(?m)^.*\t.*$", "\\g<0>\t", text),
    "trimmed.txt": lambda text: re.sub(r"(?m)[ \t]+$", "", text),
    "double-spaced.txt": lambda text: text.replace("\n", "\n\n"),
    "decimal-commas.txt": decimal_commas,
    "commas-everywhere.txt": lambda text: re.sub(r"(?<=\d)\.(?=\d)", ",", text),
    "no-empty-lines.txt": lambda text: re.sub(r"\n{2,}", "\n", text),
    "guarded.csv": lambda text: as_csv(text.replace("\t-", "\t'-")),
    "links.md": with_inline_markup,
    "plain.csv": as_csv,
    "quoted.csv": lambda text: as_csv(text, quoting=csv.QUOTE_ALL),
    "excel.csv": lambda text: as_csv(text, padded=True).encode("utf-8-sig"),
    "german.csv": lambda text: as_csv(decimal_commas(text), ";", padded=True),
    "excel.tsv": lambda text: as_csv(text, "\t", padded=True).encode("utf-16"),
    "pipes.md": as_markdown,
    "page.html": as_html,
    "one-sheet.xlsx": as_workbook,
    "indented.xlsx": lambda text: as_workbook(text, indent=1),
    "many-sheets.xlsx": lambda text: as_workbook(text, sheet_for_each_table=True),
}
"""Forms that lose nothing, by the name of the file."""

"""Small PDFs for the tests, set in fonts that every PDF reader knows, and what is read from them."""

import re
from contextlib import contextmanager

from reportlab import platypus
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import cidfonts, pdfmetrics
from reportlab.pdfgen.canvas import Canvas

from shaftlock.extract import combine, extract_source
from shaftlock.read import read_document
from shaftlock.read.document import Table, Text
from shaftlock.sources import source_at

WIDTH, HEIGHT = 500, 400
GOTHIC = "HeiseiKakuGo-W5"
pdfmetrics.registerFont(cidfonts.UnicodeCIDFont(GOTHIC))

ALL = (0, 0), (-1, -1)
GRID = [("GRID", *ALL, 0.5, "black")]
RULES = [("LINEBELOW", *ALL, 0.5, "black")]
SHADING = [("ROWBACKGROUNDS", *ALL, ["lightgrey", "white"])]
STYLES = {"grid": GRID, "rules": RULES, "shading": SHADING}

HEADER = ["Model", "d [mm]", "D [mm]", "Rated torque [N·m]"]


def parts(count):
    return [[f"KX-{bore}", str(bore), str(bore + 8), str(bore * 11)] for bore in range(10, 10 + count)]


def paragraph(text, size=9, alignment=0):
    return platypus.Paragraph(text, ParagraphStyle("", fontSize=size, leading=1.2 * size, alignment=alignment))


def table(rows, style, **options):
    cells = [[paragraph(text, 8, alignment=1) for text in row] for row in rows]
    return platypus.Table(cells, style=[("VALIGN", *ALL, "MIDDLE"), *style], **options)


def typeset(path, *story, on_page=lambda canvas, document: None):
    template = platypus.SimpleDocTemplate(
        str(path), pagesize=(WIDTH, HEIGHT), leftMargin=20, rightMargin=20, topMargin=45, bottomMargin=45
    )
    template.build(list(story), onFirstPage=on_page, onLaterPages=on_page)
    return path


@contextmanager
def drawn(path, **options):
    canvas = Canvas(str(path), pagesize=(WIDTH, HEIGHT), initialFontSize=8, **options)
    canvas.setFontSize(8)  # ReportLab measures in the initial size, and does not set it.
    yield canvas
    canvas.save()


def draw_rows(canvas, rows, top=300, unruled=()):
    """A ruled table from x = 40, with cells of 100 by 20 points. `unruled` has the column and y of missing rules."""
    xs, ys = [40 + 100 * n for n in range(len(rows[0]) + 1)], [top - 20 * n for n in range(len(rows) + 1)]
    canvas.lines([(x, ys[0], x, ys[-1]) for x in xs])
    canvas.lines([(x, y, x + 100, y) for column, x in enumerate(xs[:-1]) for y in ys if (column, y) not in unruled])
    for down, row in enumerate(rows):
        for across, text in enumerate(row):
            canvas.drawString(45 + 100 * across, top - 14 - 20 * down, text)


def rewrite(path, old, new):
    """Replace bytes once, and move the offsets of all that follows."""
    data = path.read_bytes()
    place = data.index(old)

    def moved(offset):
        return b"%010d" % (int(offset[0]) + (len(new) - len(old)) * (int(offset[0]) > place))

    body, _, index = data.replace(old, new, 1).rpartition(b"\nxref\n")
    path.write_bytes(body + b"\nxref\n" + re.sub(rb"\d{10}(?= 00000 n)|(?<=startxref\n)\d+", moved, index))


def tables_of(document):
    return [[list(row.cells) for row in block.rows] for block in document.blocks if isinstance(block, Table)]


def texts_of(document):
    return [block.text for block in document.blocks if isinstance(block, Text)]


def extraction_of(path):
    return combine([extract_source(source_at(path), read_document(path))])


def values_of(extraction, attribute):
    return {key.subject: value for key, value, _, _ in extraction.observations if key.attribute == attribute}

"""What cannot be read is named with its file, page and cause, and nothing else is printed."""

import re
import sys
import zlib

import pytest
from PIL import Image
from reportlab.lib.pdfencrypt import StandardEncryption
from reportlab.lib.utils import ImageReader

from shaftlock.build import build
from shaftlock.errors import InputError
from shaftlock.read import read_document
from shaftlock.read.limits import MAX_PAGES
from shaftlock.read.pdf import reader
from shaftlock.read.pdf.content.streams import MAX_STREAM_BYTES
from tests.pdf.sheets import (
    HEADER,
    HEIGHT,
    WIDTH,
    draw_rows,
    drawn,
    extraction_of,
    parts,
    rewrite,
    tables_of,
    values_of,
)
from tests.support import rows

ROWS = [HEADER, *parts(3)]


@pytest.fixture(autouse=True)
def nothing_is_printed(capfd):
    yield
    assert capfd.readouterr() == ("", "")


def refusal(path):
    with pytest.raises(InputError) as raised:
        read_document(path)
    return str(raised.value)


def draw_scan(canvas):
    canvas.drawImage(ImageReader(Image.new("L", (20, 20), 200)), 0, 0, WIDTH, HEIGHT)


def hide_meaning(path, characters):
    """Give the glyphs of some characters names that say nothing, as subset fonts often do."""
    names = " ".join(f"{ord(character)} /g{ord(character)}" for character in characters)
    encoding = f"<< /BaseEncoding /WinAnsiEncoding /Differences [{names}] >>"
    rewrite(path, b"/WinAnsiEncoding", encoding.encode())


def replace_content(path, deflated):
    old = re.search(rb"(?s)/Length \d+\s*>>\s*stream.*?endstream", path.read_bytes())[0]
    rewrite(path, old, b"/Filter /FlateDecode /Length %d >>\nstream\n%b\nendstream" % (len(deflated), deflated))


@pytest.fixture
def catalog(pdf):
    with drawn(pdf, pageCompression=0) as canvas:
        draw_rows(canvas, ROWS)
    return pdf


def test_a_figure_with_an_unmapped_glyph_is_reported_and_not_used(catalog):
    hide_meaning(catalog, "3")
    extraction = extraction_of(catalog)
    assert values_of(extraction, "torque_nm") == {"KX-10": 110, "KX-11": 121}
    notice = next(notice for notice in extraction.notices if "which characters its glyphs stand for" in notice.summary)
    assert notice.place[:3] == ("catalog", 1, 4)
    assert "1\ufffd2" in notice.summary


def test_a_file_of_unmapped_glyphs_is_refused(catalog):
    hide_meaning(catalog, map(chr, range(33, 256)))
    assert re.search("catalog.pdf, page 1: .*which characters its glyphs stand for", refusal(catalog))


def test_a_picture_with_no_text_is_refused(pdf):
    with drawn(pdf) as canvas:
        draw_scan(canvas)
    assert re.search("catalog.pdf, page 1: it is a picture", refusal(pdf))


def test_scanned_pages_are_reported_and_the_others_read(pdf):
    with drawn(pdf) as canvas:
        draw_rows(canvas, ROWS)
        canvas.showPage()
        draw_scan(canvas)
        canvas.showPage()
        draw_scan(canvas)
        recognised = canvas.beginText(40, 200)
        recognised.setTextRenderMode(3)
        recognised.textLines(["The torque was recognised as 110."] * 5)
        canvas.drawText(recognised)
    document = read_document(pdf)
    assert tables_of(document) == [ROWS]
    assert [place.page for place in document.unreadable] == [2, 3]
    assert "it is a picture" in document.unreadable[0].text
    assert "OCR may have misread" in document.unreadable[1].text


def test_a_file_that_needs_a_password_is_refused(pdf):
    with drawn(pdf, encrypt="secret") as canvas:
        draw_rows(canvas, ROWS)
    assert "catalog.pdf: the PDF is encrypted" in refusal(pdf)


def test_a_file_that_opens_without_a_password_is_read(pdf):
    with drawn(pdf, encrypt=StandardEncryption("", "owner", canModify=0, strength=128)) as canvas:
        draw_rows(canvas, ROWS)
    assert tables_of(read_document(pdf)) == [ROWS]


@pytest.mark.parametrize("spoil", [lambda data: data[: len(data) // 2], lambda data: b"<html>"], ids=["cut", "no PDF"])
def test_a_broken_file_is_refused(catalog, spoil):
    catalog.write_bytes(spoil(catalog.read_bytes()))
    assert re.search("catalog.pdf: .*damaged", refusal(catalog))


def test_damaged_content_is_not_read_in_part(catalog):
    replace_content(catalog, zlib.compress(b"BT /F1 8 Tf 40 200 Td (18600) Tj (0) Tj ET")[:-10])
    assert "catalog.pdf, page 1: its compressed data is damaged" in refusal(catalog)


def test_content_that_expands_beyond_the_limit_is_refused(catalog):
    replace_content(catalog, zlib.compress(b" " * (MAX_STREAM_BYTES + 1), 1))
    assert re.search("catalog.pdf, page 1: .*beyond the limit", refusal(catalog))


def test_too_many_pages_are_refused_by_their_declared_number(catalog):
    rewrite(catalog, b"/Count 1", b"/Count %d" % (MAX_PAGES + 1))
    assert f"catalog.pdf: the PDF has more than the limit of {MAX_PAGES:,} pages" in refusal(catalog)


def test_what_the_library_would_warn_of_is_read_in_silence(catalog):
    replace_content(catalog, zlib.compress(b"/P1 g /NoSuchForm Do BT /F1 8 Tf 40 200 Td (Torque) Tj ET"))
    assert read_document(catalog).blocks[0].text == "Torque"


def test_an_error_in_laying_out_a_page_is_a_finding_that_names_it(pdf, monkeypatch):
    def find_tables(page, continued, find=reader.find_tables):
        if page.number == 2:
            raise ValueError("unforeseen")
        return find(page, continued)

    monkeypatch.setattr(reader, "find_tables", find_tables)
    with drawn(pdf) as canvas:
        for body in (parts(9)[:3], parts(9)[3:6], parts(9)[6:]):
            draw_rows(canvas, [HEADER, *body])
            canvas.showPage()
    extraction = extraction_of(pdf)
    assert list(values_of(extraction, "bore_mm").values()) == [10, 11, 12, 16, 17, 18]
    (notice,) = (notice for notice in extraction.notices if notice.kind == "unreadable_page")
    assert notice.place.page == 2
    assert "ValueError" in notice.summary


@pytest.mark.skipif(sys.platform != "linux", reason="only there is a worker's memory limited")
def test_a_page_that_cannot_be_drawn_in_any_memory_stops_no_build(tmp_path):
    (raw := tmp_path / "raw").mkdir()
    with drawn(pdf := raw / "catalog.pdf", pageCompression=0) as canvas:
        draw_rows(canvas, ROWS)
        canvas.showPage()
        canvas.beginForm("endless")
        canvas.drawString(40, 300, "again")
        canvas.doForm("endless")
        canvas.doForm("endless")
        canvas.endForm()
        canvas.doForm("endless")
    build(raw, tmp_path, audit=False)

    unread = "SELECT page FROM finding_cells JOIN findings USING (finding_id) WHERE kind = 'unreadable_page'"
    assert rows(tmp_path, unread) == [(2,)]
    assert rows(tmp_path, "SELECT count(*) FROM parts") == [(3,)]
    assert tables_of(read_document(tmp_path / "warehouse/report/errata/catalog.pdf")) == tables_of(read_document(pdf))

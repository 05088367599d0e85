"""What a reader leaves out is kept by the cache, and reported once for each table."""

from shaftlock.build.cache import documents as cache
from shaftlock.extract.reader_notices import reader_notices
from shaftlock.read.document import Document, LeftOut, Row, Table, Text
from shaftlock.reconcile.grouping import findings_of_notices
from shaftlock.sources import source_at


def table_at(top, first_line, heading):
    boxes = [((0, y, 50, y + 10), (50, y, 100, y + 10)) for y in (top, top + 10)]
    return Table((Row((heading, "T"), first_line, 1, boxes[0]), Row(("A-1", "40"), first_line + 1, 1, boxes[1], (0,))))


DOCUMENT = Document(
    (table_at(100, 1, "Upper"), Text("Note", 3, 1, (0, 200, 30, 210)), table_at(300, 4, "Lower")),
    (Text("it is damaged", 1, 3),),
    left_out=(
        LeftOut("45", "covered", page=1, box=(60, 111, 70, 119)),
        LeftOut("9", "white on white", page=1, box=(60, 101, 70, 109)),
        LeftOut("A-2 | 50", "in a hidden row", line=6, page=1),
        LeftOut("Draft", "on a hidden sheet", page=2),
    ),
)


def test_each_table_has_one_finding_that_quotes_what_was_left_out_and_says_why():
    findings = [each for each in findings_of_notices(reader_notices("a", DOCUMENT)) if each.kind == "left_out"]

    assert [[cell.place.position for cell in finding.cells] for finding in findings] == [
        [(1, 2), (1, 1)],
        [(1, 6)],
        [(2, 1)],
    ]
    assert findings[0].summary == (
        'At the table that starts "Upper | T", text that does not show was left out. '
        'It is covered: "45". It is white on white: "9".'
    )


def test_the_cache_gives_back_the_whole_document(tmp_path, monkeypatch):
    (tmp_path / "a.txt").write_text("any")
    readings = [DOCUMENT]
    monkeypatch.setattr(cache, "read_document", lambda path, **how: readings.pop())

    for _ in range(2):
        assert cache.read_cached(source_at(tmp_path / "a.txt"), tmp_path, lambda step: None) == DOCUMENT

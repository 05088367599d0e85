"""What the reader could not read, and what it left out because nobody sees it, as notices."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from shaftlock.messages import Message, sentences
from shaftlock.model import Notice, Place, Severity
from shaftlock.read.document import Document, LeftOut, Row, Table
from shaftlock.read.places import RowFinder

_MOST_QUOTED = 3
_LONGEST_QUOTE = 60


def reader_notices(source_id: str, document: Document) -> Iterator[Notice]:
    for fault in document.unreadable:
        yield Notice(
            "unreadable_page", Severity.WARNING, fault.text, Place(source_id, fault.page, fault.line, None), ""
        )
    yield from _left_out(source_id, document)


def _left_out(source_id: str, document: Document) -> Iterator[Notice]:
    """The notices of one table share their summary, which makes them one finding. So do those far from any table."""
    if not document.left_out:
        return
    tables = [block for block in document.blocks if isinstance(block, Table)]
    finder = RowFinder(tables)
    by_table: defaultdict[int | None, list[tuple[LeftOut, Row | None]]] = defaultdict(list)
    for piece in document.left_out:
        number, row = finder.nearest(piece.page, piece.line, piece.box) or (None, None)
        by_table[number].append((piece, row))

    for number, pieces in by_table.items():
        where = (
            Message("Away from the tables")
            if number is None
            else Message('At the table that starts "{start}"', start=_start(tables[number]))
        )
        summary = Message(
            "{where}, text that does not show was left out. {causes}",
            where=where,
            causes=_causes([piece for piece, _ in pieces]),
        )
        texts: defaultdict[Place, list[str]] = defaultdict(list)
        for piece, row in pieces:
            texts[Place(source_id, piece.page, row.line if row and piece.box else piece.line, None)].append(piece.text)
        for place, found in texts.items():
            yield Notice("left_out", Severity.WARNING, summary, place, " | ".join(found))


def _start(table: Table) -> str:
    return _shortened(" | ".join(filter(None, table.rows[0].cells)))


def _causes(pieces: Sequence[LeftOut]) -> str:
    """Such as `It is struck out: "250", "31". It is in a hidden row: "KX-30 | 30 | 400".`"""
    by_cause: defaultdict[str, list[str]] = defaultdict(list)
    for piece in pieces:
        by_cause[piece.cause].append(f'"{_shortened(piece.text)}"')
    return sentences(
        *(Message("It is {cause}: {quotes}.", cause=cause, quotes=_some(quotes)) for cause, quotes in by_cause.items())
    )


def _some(quotes: Sequence[str]) -> Message:
    some, others = Message(", ").join(quotes[:_MOST_QUOTED]), len(quotes) - _MOST_QUOTED
    return Message("{some} and {number} more", some=some, number=others) if others > 0 else some


def _shortened(text: str) -> str:
    text = " ".join(text.split())
    return text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "…"

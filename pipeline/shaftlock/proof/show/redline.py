"""The redline page: for each entry, the rows as they were beside the rows as they are."""

from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import NamedTuple

from markupsafe import Markup

from shaftlock.display.html import templates_in
from shaftlock.messages import Message, Translations
from shaftlock.proof.edition import Cell, Row, Table
from shaftlock.proof.edits import Cause, Edit, Entry, What, grouped
from shaftlock.proof.proofreading import Proof
from shaftlock.proof.show import listing
from shaftlock.proof.wording import CAUSES, place_in_words
from shaftlock.report.excerpts import readable

_MOST_COLUMNS = 7
_JINJA = templates_in(Path(__file__).parent)

_Text = tuple[str, bool]
"""A cell's text, and whether it is marked."""


class Side(NamedTuple):
    header: list[_Text]
    lines: list[tuple[str, list[_Text]]]
    """Each row's place and cells. Where only the other edition has a row, there are none."""

    @property
    def width(self) -> int:
        return max(len(self.header), *(len(cells) for _, cells in self.lines), 1)


def render_redline(proof: Proof, annotated: str | None) -> str:
    """`annotated` is the name of the annotated copy beside the page."""
    successors = {earlier: later for later, earlier in proof.pairs.items()}
    entries = [
        {
            "entry": entry,
            "remarks": list(listing.remarks(entry, proof)),
            "excerpts": list(_excerpts(entry, proof.pairs, successors)),
            "ruling": listing.ruling_for(entry, proof) if entry.state == "open" else None,
        }
        for entry in proof.entries
    ]
    return _JINJA.get_template("redline.html").render(
        proof=proof,
        entries=entries,
        tally=listing.tally(proof),
        annotated=annotated,
        place=place_in_words,
        causes=CAUSES,
        say=partial(_say, proof.translations),
    )


def _say(translations: Translations, text: str, /, **fields: object) -> Markup:
    """In both languages, of which the style shows one. The page has no script."""
    message = text if isinstance(text, Message) else Message(text, **fields)
    both = Markup('<span class="own">{}</span><span class="english" lang="en">{}</span>')
    return both.format(message.translated(translations), message) if translations else Markup("{}").format(message)


def _excerpts(entry: Entry, earlier: Mapping[Row, Row], later: Mapping[Row, Row]) -> Iterator[tuple[Side, Side]]:
    """One for each table, and one for all the lines of text."""
    for table, edits in grouped(entry.edits, _table_shown).items():
        if table is None:
            yield _notes([edit.old for edit in edits]), _notes([edit.new for edit in edits])
            continue
        rows = sorted({row for edit in edits for row in _with_neighbours(edit.cell)}, key=lambda row: row.position)
        in_the_draft = edits[0].new is not None
        olds = [earlier.get(row) if in_the_draft else row for row in rows]
        news = [row if in_the_draft else later.get(row) for row in rows]
        has_new_unit = entry.cause == Cause.UNIT_CHANGED
        yield (
            _side(olds, {edit.old: edit.what for edit in edits if edit.old}, has_new_unit),
            _side(news, {edit.new: edit.what for edit in edits if edit.new}, has_new_unit),
        )


def _table_shown(edit: Edit) -> Table | None:
    row = edit.cell.row
    return row.table if row and edit.cell not in row.table.loose_header else None


def _notes(cells: list[Cell | None]) -> Side:
    return Side([], [(_place(cell), [(readable(cell.text), True)]) if cell else ("", []) for cell in cells])


def _with_neighbours(cell: Cell) -> list[Row]:
    """A cell's row with the ones above and below it, or the first row under a header."""
    position = cell.row.position if cell.row and cell.is_in_a_body else -1
    return cell.row.table.rows[max(position - 1, 0) : position + 2] if cell.row else []


def _side(rows: list[Row | None], edited: Mapping[Cell, What], has_new_unit: bool) -> Side:
    table = next((row.table for row in rows if row), None)
    if table is None:
        return Side([], [("", [])] * len(rows))
    whole = {cell.row for cell, what in edited.items() if what in (What.ROW, What.ORDER)}
    headed = {cell.index for cell in edited if has_new_unit or not cell.is_in_a_body}
    shown = _columns_shown(table, {cell.index for cell in edited})

    def text(row: Row, index: int | None) -> _Text:
        if index is None or index >= len(row.cells):
            return "…" * (index is None), False
        return readable(row.cells[index].text), row in whole or row.cells[index] in edited

    header = [("…", False) if index is None else (_header(table, index), index in headed) for index in shown]
    lines = [(_place(row.cells[0]), [text(row, index) for index in shown]) if row else ("", []) for row in rows]
    return Side(header if any(text for text, _ in header) else [], lines)


def _columns_shown(table: Table, edited: set[int]) -> list[int | None]:
    """The edited columns and the first ones. None stands for those that are left out."""
    width = max(table.width, *(index + 1 for index in edited), 0)
    others = [index for index in range(width) if index not in edited]
    kept = edited | set(others[: max(_MOST_COLUMNS - len(edited), 2)])
    return [index if index in kept else None for index in range(width) if index in kept or index - 1 in kept]


def _header(table: Table, index: int) -> str:
    if index in table.columns:
        return readable(table.columns[index].header)
    return " ".join(readable(row.cells[index].text) for row in table.header if index < len(row.cells))


def _place(cell: Cell) -> str:
    return f"p. {cell.place.page}, {cell.place.line}" if cell.place.page else str(cell.place.line)

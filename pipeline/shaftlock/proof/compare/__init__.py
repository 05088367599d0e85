"""Every edit between two editions: of cells, headers, rows and their order, and of what the notes state."""

from collections.abc import Iterator
from difflib import SequenceMatcher

from shaftlock.proof.compare.cells import compare_rows
from shaftlock.proof.compare.columns import pair_columns
from shaftlock.proof.compare.headers import compare_headers, contradicted_headers
from shaftlock.proof.compare.notes import compare_notes
from shaftlock.proof.compare.pairing import Pairs
from shaftlock.proof.edition import Edition, Row
from shaftlock.proof.edits import Change, Edit, How, What, grouped

# A row of a table that is not used counts if it has as many numbers. Addresses and lists of contents have fewer.
_FEWEST_NUMBERS = 3


def find_edits(old: Edition, new: Edition, pairs: Pairs) -> list[Edit]:
    edits: list[Edit] = []
    for (before, after), rows in grouped(pairs, lambda row: (pairs[row].table, row.table)).items():
        columns = pair_columns(before, after)
        of_cells = [edit for row in rows for edit in compare_rows(pairs[row], row, columns)]
        edits += [*of_cells, *compare_headers((before, after), columns, of_cells, old, new), *_moved_rows(rows, pairs)]
    edits += _unpaired_rows(old, new, pairs)
    edits += compare_notes(old, new, edits)
    edits += contradicted_headers(old, new, edits)
    return sorted(edits, key=lambda edit: (edit.new is None, edit.cell.place.position, edit.cell.index))


def _moved_rows(rows: list[Row], pairs: Pairs) -> Iterator[Edit]:
    """Both of two rows that changed places, and of the others as few as explain the new order."""
    earlier = sorted(rows, key=lambda row: pairs[row].position)
    displaced = {row: other for row, other in zip(rows, earlier, strict=True) if row is not other}
    moved = {row for row, other in displaced.items() if displaced[other] is row}
    before, after = ([row for row in order if row not in moved] for order in (earlier, rows))
    for tag, _, _, start, end in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
        moved.update(after[start:end] if tag != "equal" else ())
    for row in (row for row in rows if row in moved and _counts(row)):
        change = Change(row.name, What.ORDER, "", earlier.index(row) + 1.0, rows.index(row) + 1.0)
        yield Edit(How.CHANGED, What.ORDER, pairs[row].cells[0], row.cells[0], [change])


def _unpaired_rows(old: Edition, new: Edition, pairs: Pairs) -> Iterator[Edit]:
    kept = set(pairs.values())
    known = {row.table for pair in pairs.items() for row in pair}
    for row in old.rows:
        if row not in kept and _counts(row) and (row.table in known or not _is_in_the_notes(row, new)):
            changes = [Change(name, None, "", row.text, None) for name in row.subjects or [row.name]]
            yield Edit(How.DROPPED, What.ROW, row.cells[0], None, changes)
    for row in new.rows:
        if row not in pairs and _counts(row) and (row.table in known or not _is_in_the_notes(row, old)):
            others = (each for each in row.table.rows if each in pairs or each.position < row.position)
            how = How.DUPLICATED if any(_repeats(row, other) for other in others) else How.ADDED
            changes = [Change(name, None, "", None, row.text) for name in row.subjects or [row.name]]
            yield Edit(how, What.ROW, None, row.cells[0], changes)


def _counts(row: Row) -> bool:
    if row.readings or (row.table.is_used and row.table.columns):
        return any(cell.readings or cell.has_figure or (cell.is_designation and cell.text) for cell in row.cells)
    return sum(isinstance(figure, float) for figure in row.figures) >= _FEWEST_NUMBERS


def _repeats(row: Row, other: Row) -> bool:
    return row.text == other.text or (bool(row.readings) and row.readings.keys() == other.readings.keys())


def _is_in_the_notes(row: Row, other: Edition) -> bool:
    """One format gives as a table what another gives as lines of text."""
    return bool(row.readings) and all(
        any(cell.readings[key] == value and not cell.is_in_a_body for cell in other.printings.get(key, ()))
        for key, value in row.readings.items()
    )

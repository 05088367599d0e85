"""What notes and headers state, and what a cell for a range of parts now says of more parts or of fewer."""

from collections import Counter
from collections.abc import Iterator

from shaftlock.model import Key, Value
from shaftlock.proof.edition import Cell, Edition
from shaftlock.proof.edits import Change, Edit, How, What

_SIZES = ("bore_mm", "outer_diameter_mm")


def compare_notes(old: Edition, new: Edition, edits: list[Edit]) -> Iterator[Edit]:
    """A part that is new, gone or of another size enters or leaves every range with it. That is not listed again."""
    resized = {change.key.subject for edit in edits for change in edit.changes if change.attribute in _SIZES}
    unsettled = resized | (old.parts.keys() ^ new.parts.keys())
    listed = set(_cells_listed(edits))
    found: dict[tuple[Cell | None, Cell | None], list[Change]] = {}
    for key in old.printings | new.printings:
        for was, now in _differing(key, old.printings.get(key, []), new.printings.get(key, [])):
            if (now or was) not in listed and ((was and now) or key.subject not in unsettled):
                change = Change(*key, was.readings[key] if was else None, now.readings[key] if now else None)
                found.setdefault((was, now), []).append(change)
    for (was, now), changes in found.items():
        how = How.CHANGED if was and now else How.ADDED if now else How.DROPPED
        # Had a cell of a table's body been retyped, its row would be listed.
        yield Edit(how, What.NOTE, was, now, changes, all(cell.is_in_a_body for cell in (was, now) if cell))


def _cells_listed(edits: list[Edit]) -> Iterator[Cell]:
    """Those of a row with an edited cell. Any other edit may change what the whole table's merged cells speak for."""
    for edit in edits:
        for cell in (edit.old, edit.new):
            if cell and cell.row and edit.what != What.CELL:
                yield from (each for row in cell.row.table.rows for each in row.cells)
            elif cell and cell.row:
                yield from cell.row.cells


def _differing(key: Key, before: list[Cell], after: list[Cell]) -> Iterator[tuple[Cell | None, Cell | None]]:
    """How often a note is repeated is a matter of layout, so only its values count."""
    if not before or not after:
        yield from ((cell, None) for cell in before)
        yield from ((None, cell) for cell in after)
        return
    old_notes, new_notes = ([cell for cell in cells if not cell.is_in_a_body] for cells in (before, after))
    if len(old_notes) == len(new_notes):
        if Counter(_values(key, old_notes)) != Counter(_values(key, new_notes)):
            pairs = zip(old_notes, new_notes, strict=True)
            yield from ((was, now) for was, now in pairs if was.readings[key] != now.readings[key])
        return
    gone = [cell for cell in old_notes if cell.readings[key] not in _values(key, after)]
    for cell in new_notes:
        if cell.readings[key] not in _values(key, before):
            yield gone.pop(0) if gone else before[0], cell
    yield from ((cell, None) for cell in gone)


def _values(key: Key, cells: list[Cell]) -> list[Value]:
    return [cell.readings[key] for cell in cells]

"""What differs between a row and its earlier self."""

from collections.abc import Iterator, Mapping

from shaftlock.extract.columns.column import SKIP
from shaftlock.model import Key, Value
from shaftlock.proof.compare.columns import ColumnPair
from shaftlock.proof.edition import Cell, Row
from shaftlock.proof.edits import Change, Edit, How, What, grouped


def compare_rows(old: Row, new: Row, columns: Mapping[int, ColumnPair]) -> list[Edit]:
    edits = []
    for before, after in _pair_cells(old, new, columns):
        if edit := _compare_cells(before, after, columns.get(before.index) if before else None, old, new):
            edits.append(edit)
    is_renamed = bool(old.subjects and new.subjects) and set(old.subjects).isdisjoint(new.subjects)
    if is_renamed and not edits and old.table.columns:
        # The parts are named by something outside the row, such as the table's title.
        change = Change(old.subjects[0], What.DESIGNATION, "", old.subjects[0], new.subjects[0])
        return [Edit(How.CHANGED, What.DESIGNATION, old.cells[0], new.cells[0], [change], is_knock_on=True)]
    return edits


def _about(cell: Cell) -> frozenset[tuple[str, str]]:
    return frozenset(key[1:] for key in cell.readings)


def _pair_cells(old: Row, new: Row, columns: Mapping[int, ColumnPair]) -> Iterator[tuple[Cell | None, Cell | None]]:
    """By what they state, and then by their columns."""
    under = {index: pair.new.index for index, pair in columns.items()}
    if not (old.table.columns and new.table.columns):
        under = {cell.index: cell.index for cell in old.cells}
    by_header = {index for index, pair in columns.items() if pair.is_read_otherwise}
    free = {cell.index: cell for cell in new.cells}
    stating = grouped((cell for cell in new.cells if cell.index not in map(under.get, by_header)), _about)
    left = []
    for cell in old.cells:
        if cell.readings and cell.index not in by_header and stating.get(_about(cell)):
            yield cell, free.pop(stating[_about(cell)].pop(0).index)
        else:
            left.append(cell)
    for cell in left:
        yield cell, free.pop(under[cell.index], None) if cell.index in under else None
    yield from ((None, cell) for cell in free.values())


def _compare_cells(
    old: Cell | None, new: Cell | None, column: ColumnPair | None, old_row: Row, new_row: Row
) -> Edit | None:
    if not (old and old.form != "") or not (new and new.form != ""):
        return _filled_or_emptied(old, new, old_row, new_row)
    if old.readings:
        changes = list(_changed_values(old, new, column))
    elif old.form == new.form or not _are_compared(old, new):
        return None
    elif old.is_designation:
        change = Change(old_row.name, What.DESIGNATION, "", old.text, new.text)
        is_same_part = bool(old_row.subjects) and old_row.subjects == new_row.subjects
        return None if is_same_part else Edit(How.CHANGED, What.DESIGNATION, old, new, [change])
    else:
        changes = [Change(*key, old.text, value) for key, value in _stated(new, old_row).items()]
    return Edit(How.CHANGED, What.CELL, old, new, changes) if changes else None


def _changed_values(old: Cell, new: Cell, column: ColumnPair | None) -> Iterator[Change]:
    factor = column.unit_factor if column else 1.0
    is_retyped = old.form != new.form or factor != 1
    is_read_otherwise = column is not None and column.is_read_otherwise
    later = grouped(new.readings, lambda key: key[1:])
    for about, keys in grouped(old.readings, lambda key: key[1:]).items():
        successors = iter([key for key in later.get(about, ()) if key not in old.readings])
        for key in keys:
            value, successor = old.readings[key], key if key in new.readings else next(successors, None)
            if is_retyped and (is_read_otherwise or about not in later):
                now = _as_printed(value, old, new, factor)
            else:
                now = new.readings[successor] if successor else value
            if now != value:
                yield Change(*key, value, now)


def _as_printed(value: Value, old: Cell, new: Cell, factor: float) -> Value:
    """What the new text says, if it is read as the old one was."""
    if isinstance(value, float) and isinstance(old.form, float) and isinstance(new.form, float) and old.form:
        return float(f"{value * new.form / old.form * factor:.12g}")
    return value if old.form == new.form else new.text


def _filled_or_emptied(old: Cell | None, new: Cell | None, old_row: Row, new_row: Row) -> Edit | None:
    """At most one of the cells holds anything. What the other row states in another cell has only moved."""
    if old and old.form != "":
        how, cell, row, other = How.DROPPED, old, old_row, new_row
    elif new and new.form != "":
        how, cell, row, other = How.ADDED, new, new_row, old_row
    else:
        return None
    if cell.readings:
        stated: Mapping[Key, Value] = {
            key: value for key, value in cell.readings.items() if other.readings.get(key) != value
        }
    else:
        count = sum(each.form == cell.form for each in row.cells) - sum(each.form == cell.form for each in other.cells)
        stated = _stated(cell, row) if count > 0 and cell.has_figure and _are_compared(cell) else {}
    changes = [Change(*key, *((value, None) if cell is old else (None, value))) for key, value in stated.items()]
    return Edit(how, What.CELL, old, new, changes) if changes else None


def _are_compared(*cells: Cell) -> bool:
    """Of the cells that give no value: numbers, and any cell of a column. The wording of other tables is not data."""
    return any(isinstance(cell.form, float) or (cell.column and cell.has_figure) for cell in cells)


def _stated(cell: Cell, row: Row) -> Mapping[Key, Value]:
    """A cell's values, or else its text, under its row's name and its header."""
    header = cell.column and (cell.column.header if cell.column.field in (None, SKIP) else cell.column.field)
    return cell.readings or {Key(row.name, header or f"column {cell.index + 1}", ""): cell.text}

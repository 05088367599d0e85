"""Which edits put right what an open finding says is wrong."""

from shaftlock.model import Value
from shaftlock.proof.baseline import Baseline, Doubt
from shaftlock.proof.edition import Edition, form_of
from shaftlock.proof.edits import Change, Edit, How, What

# A suggestion is computed, and the maker rounds in a way of their own.
_NEAR_A_SUGGESTION = 0.03


def doubts_of(edit: Edit, baseline: Baseline) -> list[Doubt]:
    """The findings on what was edited: on the cell, on its line, or on any cell of a row that is gone."""
    if not edit.old:
        return []
    cells = edit.old.row.cells if edit.what == What.ROW and edit.old.row else [edit.old]
    places = dict.fromkeys([*(cell.place for cell in cells), edit.old.place._replace(column_index=None)])
    return [doubt for place in places for doubt in baseline.doubts.get(place, ())]


def corrected_finding(edit: Edit, baseline: Baseline, draft: Edition) -> str | None:
    """A new figure in a doubted cell is not enough: it must be the one that the finding calls for."""
    for doubt in doubts_of(edit, baseline):
        if _mends_the_values(edit, doubt, baseline) if doubt.key else _mends_the_text(edit, doubt, draft):
            return doubt.finding_id
    return None


def _mends_the_values(edit: Edit, doubt: Doubt, baseline: Baseline) -> bool:
    """A cell may give several values, as `-30 ~ 110` does. Those that are not in doubt must stay as they are.

    A text that is right as a whole, such as `8-M6×20`, is right in what else is read from it.
    """
    right = [change for change in edit.changes if change.key == doubt.key and _is_right(change, doubt, baseline)]
    return bool(right) and (
        isinstance(right[0].new, str) or all(change.attribute == right[0].attribute for change in edit.changes)
    )


def _is_right(change: Change, doubt: Doubt, baseline: Baseline) -> bool:
    if change.new is None:
        return False
    if doubt.should_read is not None:
        return _form(change.new) == form_of(doubt.should_read)
    new, suggested = _form(change.new), form_of(doubt.suggestion or "")
    if isinstance(new, float) and isinstance(suggested, float):
        return abs(new - suggested) <= _NEAR_A_SUGGESTION * abs(suggested)
    return new == suggested or any(change.new in values for values in baseline.elsewhere.get(change.key, {}).values())


def _mends_the_text(edit: Edit, doubt: Doubt, draft: Edition) -> bool:
    """Of a finding about a header, or a cell or row that could not be read: it is gone, and no value has changed."""
    if edit.what == What.ROW:
        return edit.how == How.DROPPED and not (edit.old and edit.old.row and edit.old.row.readings)
    if edit.new and doubt.should_read is not None and edit.new.form == form_of(doubt.should_read):
        return True
    keeps_the_values = edit.what == What.HEADER or not (edit.old and edit.old.readings)
    return keeps_the_values and not (edit.new and draft.doubts(edit.new))


def _form(value: Value) -> Value:
    return form_of(value) if isinstance(value, str) else float(f"{value:.10g}")

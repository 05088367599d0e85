"""Where a change has not been made: in other catalogs, and elsewhere in the draft."""

from collections import defaultdict

from shaftlock.proof.baseline import Baseline
from shaftlock.proof.edition import Cell, Edition
from shaftlock.proof.edits import Change, Edit, How, What


class OtherCatalogs:
    def __init__(self, baseline: Baseline, old: Edition, new: Edition) -> None:
        self._printed, self._old, self._new = baseline.elsewhere, old, new
        self._listing: dict[str, set[str]] = defaultdict(set)
        for key, sources in baseline.elsewhere.items():
            if key.attribute == "torque_nm":
                self._listing[key.subject].update(sources)

    def lagging(self, edit: Edit, change: Change) -> list[str]:
        """Those that print another value, still list a part that is gone, or have the series and lack its new part."""
        subject = change.subject or ""
        if edit.what in (What.CELL, What.NOTE):
            printed = self._printed.get(change.key, {})
            return sorted(source for source, values in printed.items() if change.new not in values)
        if edit.what == What.ROW and edit.how == How.DROPPED and subject not in self._new.parts:
            return sorted(self._listing[subject])
        if edit.how == How.ADDED and subject in self._new.parts and subject not in self._old.parts:
            series = self._new.parts[subject].series
            siblings = (part.part_id for part in self._old.parts.values() if part.series == series)
            return sorted({source for each in siblings for source in self._listing[each]} - self._listing[subject])
        return []


def left_behind(edits: list[Edit], draft: Edition) -> list[Cell]:
    changes = (change for edit in edits if edit.how == How.CHANGED for change in edit.changes)
    cells = (
        cell for each in changes for cell in draft.printings.get(each.key, ()) if cell.readings[each.key] == each.old
    )
    edited = {edit.new for edit in edits}
    return [cell for cell in dict.fromkeys(cells) if cell not in edited]

"""One entry for each cause. Each step explains what it can of the edits that the steps before it have left."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import partial

from shaftlock.messages import Message, counted, listed, sentences
from shaftlock.proof.baseline import Baseline
from shaftlock.proof.compare.headers import has_new_unit
from shaftlock.proof.edition import Edition
from shaftlock.proof.edits import Cause, Edit, Entry, How, What, grouped
from shaftlock.proof.explain.corrections import corrected_finding, doubts_of
from shaftlock.proof.explain.mishaps import LARGEST_REVISION, mishaps
from shaftlock.proof.wording import HOW, about, change_in_words, label_of, rows_of, subjects_of
from shaftlock.reconcile.evidence.slips import shape_of_slip
from shaftlock.schema.attributes import ATTRIBUTES

_FEWEST_OF_A_KIND = 3
# New ratings are rounded, often to two digits.
_SAME_RATIO = 1.05
_LOADS = {"torque_nm", "thrust_n"}

_Step = Callable[[list[Edit]], Iterable[Entry]]


def explain(edits: Sequence[Edit], old: Edition, new: Edition, baseline: Baseline) -> list[Entry]:
    """The unsafe entries come first, and among them the surest mistakes."""
    steps: list[_Step] = [
        partial(_corrections, baseline=baseline, draft=new),
        mishaps,
        partial(_reratings, old=old),
        _headers,
        _orders,
        _designations,
        _rows,
        partial(_cells, baseline=baseline),
    ]
    entries = _explained([edit for edit in edits if not edit.is_knock_on], steps)
    entries += _explained(_attach([edit for edit in edits if edit.is_knock_on], entries), steps)
    rank = {edit: position for position, edit in enumerate(edits)}
    for entry in entries:
        entry.edits.sort(key=lambda edit: (edit.is_knock_on, rank[edit]))
    return sorted(entries, key=lambda entry: (not entry.unsafe, list(Cause).index(entry.cause), rank[entry.edits[0]]))


def _explained(edits: list[Edit], steps: list[_Step]) -> list[Entry]:
    left = dict.fromkeys(edits)
    return [entry for step in steps for entry in _best(step(list(left)), left)]


def _attach(knock_ons: list[Edit], entries: list[Entry]) -> list[Edit]:
    """Add each to the largest entry in its table, or else about its part, and return those that have none.

    A correction takes none, for they would pass the gate with it.
    """
    hosts: dict[Hashable, Entry] = {}
    for entry in sorted(entries, key=lambda entry: len(entry.edits)):
        if entry.cause != Cause.CORRECTION:
            hosts |= {tie: entry for edit in entry.edits for tie in _ties(edit)}
    by_host = grouped(knock_ons, lambda edit: next((hosts[tie] for tie in _ties(edit) if tie in hosts), None))
    for host, own in by_host.items():
        if host:
            host.edits += own
            host.summary = sentences(host.summary, Message("As a result, other cells are read differently."))
    return by_host.get(None, [])


def _ties(edit: Edit) -> list[Hashable]:
    return [*(cell.row.table for cell in (edit.new, edit.old) if cell and cell.row), *subjects_of([edit])]


def _best(explanations: Iterable[Entry], left: dict[Edit, None]) -> Iterator[Entry]:
    """The one that explains most, then the next that shares no edit with it, and so on. Their edits leave `left`."""
    for entry in sorted(explanations, key=lambda entry: -len(entry.edits)):
        if all(edit in left for edit in entry.edits):
            for edit in entry.edits:
                del left[edit]
            yield entry


def _corrections(edits: list[Edit], baseline: Baseline, draft: Edition) -> Iterator[Entry]:
    for finding_id, own in grouped(edits, lambda edit: corrected_finding(edit, baseline, draft)).items():
        if finding_id:
            corrects = Message("That corrects finding {finding}.", finding=finding_id)
            yield Entry(Cause.CORRECTION, sentences(_described(own), corrects), own)


def _reratings(edits: list[Edit], old: Edition) -> Iterator[Entry]:
    """Ratings of a series that have gone one way by like shares: several of them, or a part's torque and thrust."""

    def series_and_way(edit: Edit) -> tuple[str, bool]:
        subject = edit.first.subject or ""
        return old.parts[subject].series if subject in old.parts else subject, _ratio(edit) > 1

    for (series, has_risen), own in grouped(filter(_may_be_rerated, edits), series_and_way).items():
        if rerated := list(_in_step(own)):
            shares = sorted(abs(_ratio(edit) - 1) for edit in rerated)
            by = "–".join(dict.fromkeys(f"{100 * share:.0f}" for share in (shares[0], shares[-1])))
            names, parts = listed(label_of(edit.first.attribute) for edit in rerated), subjects_of(rerated)
            many = Message("{series}, {parts}", series=series, parts=counted(len(parts), "part"))
            template = Message("{names} up by {by}%.") if has_risen else Message("{names} down by {by}%.")
            text = Message(template, names=names, by=by)
            yield Entry(Cause.RERATED, about(listed(parts) if len(parts) <= _FEWEST_OF_A_KIND else many, text), rerated)


def _ratio(edit: Edit) -> float:
    return edit.first.ratio or 0


def _may_be_rerated(edit: Edit) -> bool:
    attribute = ATTRIBUTES.get(edit.first.attribute or "")
    is_a_rating = attribute is not None and (attribute.group == "rating" or attribute.about == "quote")
    return is_a_rating and 1 / LARGEST_REVISION <= _ratio(edit) <= LARGEST_REVISION


def _in_step(edits: list[Edit]) -> Iterator[Edit]:
    # A value that is printed twice counts once.
    ratios = sorted({edit.first.key: _ratio(edit) for edit in edits}.values())
    for of_a_part in grouped(edits, lambda edit: edit.first.subject).values():
        for edit in of_a_part:
            low, high = _ratio(edit) / _SAME_RATIO, _ratio(edit) * _SAME_RATIO
            with_it = {other.first.attribute for other in of_a_part if low <= _ratio(other) <= high}
            if bisect_right(ratios, high) - bisect_left(ratios, low) >= _FEWEST_OF_A_KIND or with_it >= _LOADS:
                yield edit


def _headers(edits: list[Edit]) -> Iterator[Entry]:
    """A new unit that no value shows: its column gives none, or its figures were converted with it."""
    for edit in (edit for edit in edits if edit.what == What.HEADER):
        if has_new_unit(str(edit.first.old or ""), str(edit.first.new or "")):
            yield Entry(Cause.UNIT_CHANGED, _described([edit]), [edit])


def _orders(edits: list[Edit]) -> Iterator[Entry]:
    def places(edit: Edit) -> Hashable:
        return _table(edit), frozenset((edit.first.old, edit.first.new))

    moved = [edit for edit in edits if edit.what == What.ORDER]
    swapped = [own for own in grouped(moved, places).values() if len(own) == 2]
    for own in swapped:
        yield Entry(Cause.ROWS_SWAPPED, about(rows_of(own), Message("the whole rows have changed places.")), own)
    for own in grouped((edit for edit in moved if not any(edit in pair for pair in swapped)), _table).values():
        yield Entry(Cause.ROWS_MOVED, about(rows_of(own), Message("in another place in the table.")), own)


def _table(edit: Edit) -> Hashable:
    return edit.cell.row and edit.cell.row.table


def _designations(edits: list[Edit]) -> Iterator[Entry]:
    """One new name among old ones is taken for a mistake, and several in a table for a decision."""
    named = [edit for edit in edits if edit.what == What.DESIGNATION]
    for own in grouped(named, _table).values():
        if len(own) >= _FEWEST_OF_A_KIND:
            yield Entry(Cause.RENAMED, about(rows_of(own), Message("the same figures have new designations.")), own)
    for (old, new), own in grouped(named, lambda edit: (edit.first.old, edit.first.new)).items():
        summary = Message("{new} stands where {old} stood, beside its figures.", new=new, old=old)
        yield Entry(Cause.DESIGNATION_MISTYPED, summary, own)


def _rows(edits: list[Edit]) -> Iterator[Entry]:
    """A part's rows in all its tables are one entry, and so are the rows that one table gains or loses."""
    for how, own in grouped((edit for edit in edits if edit.what == What.ROW), lambda edit: edit.how).items():
        groups: list[tuple[set[Hashable], list[Edit]]] = []
        for edit in own:
            ties, members = {_table(edit), edit.first.subject}, [edit]
            for other in [group for group in groups if not group[0].isdisjoint(ties)]:
                groups.remove(other)
                ties, members = ties | other[0], other[1] + members
            groups.append((ties, members))
        for _, members in groups:
            text = Message("{rows} {how}.", rows=counted(len(members), "row"), how=HOW[how])
            summary = about(listed(subjects_of(members)), text)
            yield Entry(Cause.SLIP if how == How.DUPLICATED else Cause.UNEXPLAINED, summary, members)


def _cells(edits: list[Edit], baseline: Baseline) -> Iterator[Entry]:
    """Much the same edit down a column is one entry, and so is one edit made wherever a value is printed."""
    for own in grouped((edit for edit in edits if edit.is_knock_on), _table).values():
        yield Entry(Cause.UNEXPLAINED, _described(own), own)
    for own in grouped(edits, lambda edit: (_table(edit), edit.cell.index, edit.how, edit.what)).values():
        if sum(not _slip(edit) for edit in own) >= _FEWEST_OF_A_KIND:
            yield Entry(Cause.UNEXPLAINED, _described(own), own)
    for own in grouped(edits, lambda edit: edit.first).values():
        yield from (_lone(some, baseline) for some in [own, *([edit] for edit in own if len(own) > 1)])


def _lone(edits: list[Edit], baseline: Baseline) -> Entry:
    slip = _slip(edits[0])
    said = [_described(edits), Message("It looks like {slip}.", slip=slip) if slip else None]
    for doubt in doubts_of(edits[0], baseline)[:1]:
        said.append(Message("Finding {finding} doubts what was printed.", finding=doubt.finding_id))
        if wanted := doubt.should_read or doubt.suggestion:
            said.append(Message("It calls for {value}.", value=wanted))
    return Entry(Cause.SLIP if slip else Cause.UNEXPLAINED, sentences(*said), edits)


def _slip(edit: Edit) -> str | None:
    if edit.what not in (What.CELL, What.NOTE) or not (edit.old and edit.new) or not edit.old.has_figure:
        return None
    return shape_of_slip(edit.new.form, edit.old.form)


def _described(edits: list[Edit]) -> Message:
    if len({edit.first[1:] for edit in edits}) == 1:
        return about(listed(subjects_of(edits)), change_in_words(edits[0]))
    names, cells = listed(label_of(edit.first.attribute) for edit in edits), counted(len(edits), "cell")
    text = Message("{names} {how} in {cells}.", names=names, how=HOW[edits[0].how], cells=cells)
    return about(listed(subjects_of(edits)), text)

"""Which row of the draft is which row of the earlier edition. No place is compared, for the layout may be new."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from difflib import SequenceMatcher
from itertools import pairwise

from shaftlock.model import Key
from shaftlock.proof.edition import Row, Table
from shaftlock.proof.edits import grouped

# Neighbouring sizes share up to half of their figures.
_SHARE_OF_FIGURES = 0.7

Pairs = dict[Row, Row]
"""For each row of the draft, the earlier one."""
_Candidate = tuple[tuple[float, ...], Row, Row]


def pair_rows(old: list[Row], new: list[Row]) -> Pairs:
    """First the rows that are the same, then those about the same thing, then those with nearly the same figures."""
    pairs = _same_in_order(old, new)
    steps: list[Callable[[list[Row], list[Row], Pairs], Iterable[_Candidate]]] = [_same, _about_the_same, _alike]
    for step in steps:
        taken = set(pairs.values())
        candidates = step([row for row in old if row not in taken], [row for row in new if row not in pairs], pairs)
        for _, earlier, later in sorted(candidates, key=lambda candidate: candidate[0], reverse=True):
            if later not in pairs and earlier not in taken:
                pairs[later] = earlier
                taken.add(earlier)
    for first, second in pairwise(new):
        if first not in pairs and second in pairs and _content(first) == _content(second):
            pairs[first] = pairs.pop(second)  # Of two that are the same, the second is the copy.
    return {row: pairs[row] for row in new if row in pairs}


def _content(row: Row) -> Hashable:
    return frozenset(row.readings.items()), row.figures, row.designation


def _same_in_order(old: list[Row], new: list[Row]) -> Pairs:
    """A table that a catalog repeats, such as the service factors, is thereby held against its own earlier self."""
    matcher = SequenceMatcher(None, list(map(_content, old)), list(map(_content, new)), autojunk=False)
    pairs: Pairs = {}
    for tag, old_start, old_end, start, end in matcher.get_opcodes():
        if old_end - old_start == end - start:
            in_place = zip(old[old_start:old_end], new[start:end], strict=True)
            pairs |= {
                later: earlier for earlier, later in in_place if tag == "equal" or _keeps_its_place(earlier, later)
            }
    return pairs


def _keeps_its_place(old: Row, new: Row) -> bool:
    """A row with no designation is known by where it stands and by its first figure, the bore, if it is read at all."""
    if old.designation or new.designation or not old.table.columns or old.table.width != new.table.width:
        return False
    return old.figures[:1] == new.figures[:1] or not (old.readings or new.readings)


def _same(old: list[Row], new: list[Row], pairs: Pairs) -> Iterator[_Candidate]:
    by_content, kin = grouped(old, _content), _kin(pairs)
    for row in new:
        yield from (((each.table in kin[row.table],), each, row) for each in by_content.get(_content(row), ()))


def _about_the_same(old: list[Row], new: list[Row], pairs: Pairs) -> Iterator[_Candidate]:
    stating: dict[Key, list[Row]] = defaultdict(list)
    for row in old:
        for key in row.readings:
            stating[key].append(row)
    kin = _kin(pairs)
    for row in new:
        for each, shared in Counter(each for key in row.readings for each in stating[key]).items():
            # A bore is printed in several tables of a part. It alone does not make two rows one.
            share = shared / max(len(row.readings), len(each.readings))
            if share >= 0.5 or each.table in kin[row.table]:
                yield (share + _likeness(each, row), each.table in kin[row.table]), each, row


def _alike(old: list[Row], new: list[Row], pairs: Pairs) -> Iterator[_Candidate]:
    """Rows whose name has changed, or that one edition does not read."""
    kin = _kin(pairs)
    claimed = {table for tables in kin.values() for table in tables}
    by_table = grouped(old, lambda row: row.table)
    for row in new:
        for table in kin[row.table] or [table for table in by_table if table not in claimed]:
            for each in by_table.get(table, ()):
                likeness = _likeness(each, row)
                has_its_name = bool(kin[row.table] and row.designation) and row.designation == each.designation
                if likeness >= _SHARE_OF_FIGURES or has_its_name:
                    yield (likeness + has_its_name, -abs(each.position - row.position)), each, row


def _kin(pairs: Pairs) -> dict[Table, list[Table]]:
    """For each table of the draft, the earlier tables that it has rows of."""
    kin: dict[Table, list[Table]] = defaultdict(list)
    for later, earlier in dict.fromkeys((later.table, earlier.table) for later, earlier in pairs.items()):
        kin[later].append(earlier)
    return kin


def _likeness(old: Row, new: Row) -> float:
    """The share of their figures that two rows have in common. Where only one knows its designation, that is none."""
    before, after = Counter(old.figures), Counter(new.figures)
    if bool(old.designation) != bool(new.designation):
        before, after = before + Counter(old.designation), after + Counter(new.designation)
    return (before & after).total() / max(before.total(), after.total(), 1)

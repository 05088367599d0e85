"""All that is printed, and what is believed of it so far, arranged for the rules to look things up."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any, TypeVar

from shaftlock.model import Breach, Key, Observation, Part, Value, rated_shaft
from shaftlock.reconcile.cases import Fault
from shaftlock.schema.attributes import ATTRIBUTES, TABULATED

T = TypeVar("T")
_REPEAT_VOTE = 0.25
_MOST_VOTES_OF_ONE_WITNESS = 1.5
_LONGEST_LINE = 48

Family = tuple[str, int]
"""The parts that are evidence for one another: a series, or of a very long one a stretch of neighbouring sizes.

Cutting long series keeps the work in proportion to their length.
"""

Column = tuple[str, str]
"""What the like values of a line's parts have in common: their attribute and, but for shrink discs, their condition."""


class Catalog:
    def __init__(
        self,
        parts: Mapping[str, Part],
        observations: Iterable[Observation],
        witnesses: Mapping[str, str],
        breaches: Iterable[Breach] = (),
        languages: Mapping[str, str | None] | None = None,
    ) -> None:
        self.languages = languages or {}
        self.parts = parts
        self.witnesses = witnesses
        self.printed: dict[Key, list[Observation]] = {}
        self.quotes: list[Observation] = []
        for observation in observations:
            if observation.key in self.printed:
                self.printed[observation.key].append(observation)
            elif ATTRIBUTES[observation.key.attribute].about == "quote":
                self.quotes.append(observation)
            else:
                self.printed[observation.key] = [observation]
        self.breaches: dict[Key, list[Breach]] = defaultdict(list)
        self._impossible: set[tuple[Key, Value]] = set()
        for breach in breaches:
            for key, _ in breach.values:
                self.breaches[key].append(breach)
            if len(breach.values) == 1:
                self._impossible.update(breach.values)
        self.faults: dict[tuple[Key, Value], tuple[Fault, Value | None]] = {}
        """For a value that only faulty cells print: the fault, and what it should read."""
        self.unbelievable: dict[Key, Value] = {}
        """Values that would be believed, were they not impossible by themselves or spoiled by a fault."""
        self.conflicts: list[Key] = []
        self.beliefs: dict[tuple[str, str, str], Value] = {}
        """The value taken to be right. A value in doubt is absent, so that nothing is judged by it."""
        self._votes: dict[Key, dict[Value, float]] = {}
        self._learned: dict[Family, dict[Hashable, Any]] = defaultdict(dict)
        self.families: dict[str, Family] = {}
        self._index_keys()
        self._form_beliefs()
        self._disbelieve_impossible()
        self._arrange_parts()
        self._pair_variants()
        self._rank_shafts()

    def rule_out(self, faults: Iterable[Fault]) -> None:
        """Believe no value that a fault touches, unless a catalog without the fault prints it too."""
        spoiled: dict[Observation, tuple[Fault, Value | None]] = {}
        for fault in faults:
            for cell, right in fault.cells.items():
                # Of two faults that touch a cell, only one may tell what it should read.
                if right is not None or cell not in spoiled or spoiled[cell][1] is None:
                    spoiled[cell] = fault, right
        for cell, explanation in spoiled.items():
            printings = [other for other in self.printed[cell.key] if other.value == cell.value]
            if {o.place.source_id for o in printings} == {o.place.source_id for o in printings if o in spoiled}:
                self.faults.setdefault((cell.key, cell.value), explanation)
        self._impossible.update(self.faults)
        self._disbelieve_impossible()

    def _disbelieve_impossible(self) -> None:
        for key, value in self._impossible:
            if self.beliefs.get(key) == value:
                self.believe(key, value)

    def _index_keys(self) -> None:
        self._keys: dict[tuple[str, str], list[Key]] = defaultdict(list)
        for key in self.printed:
            self._keys[key[:2]].append(key)
        for keys in self._keys.values():
            keys.sort()

    def _form_beliefs(self) -> None:
        for key, printings in self.printed.items():
            value = printings[0].value
            if len(printings) == 1 or all(other.value == value for other in printings):
                self.beliefs[key] = value
                continue
            self.conflicts.append(key)
            (most, leader), (second, _), *_ = sorted(
                ((votes, value) for value, votes in self.votes(key).items()), reverse=True
            )
            if most - second >= 1:
                self.beliefs[key] = leader
        self.conflicts.sort()

    def _arrange_parts(self) -> None:
        self.sizes: dict[str, float] = {}
        self._lines: dict[tuple[Family | None, str], list[Part]] = defaultdict(list)
        for part in self.parts.values():
            bores = [float(printing.value) for printing in self.printed.get(Key(part.part_id, "bore_mm", ""), [])]
            size = part.size or self.number(part.part_id, "bore_mm") or min(bores, default=0)
            if size > 0:
                self.sizes[part.part_id] = size
        by_series: dict[str, list[Part]] = defaultdict(list)
        for part_id in sorted(self.sizes, key=lambda part_id: (self.sizes[part_id], part_id)):
            by_series[self.parts[part_id].series].append(self.parts[part_id])
        for series, parts in by_series.items():
            stretches = math.ceil(max(Counter(part.variant for part in parts).values()) / _LONGEST_LINE)
            for position, part in enumerate(parts):
                family = self.families[part.part_id] = series, position * stretches // len(parts)
                self._lines[family, part.variant].append(part)

    def _pair_variants(self) -> None:
        """Where a line has one bore several times, its first goes with the first of each other variant, and so on."""
        self._variants: dict[str, dict[str, Part]] = {}
        of_size: dict[Hashable, dict[str, Part]] = defaultdict(dict)
        for (family, variant), line in self._lines.items():
            seen: Counter[float] = Counter()
            for part in sorted(line, key=self._row_of):
                size = self.sizes[part.part_id]
                seen[size] += 1
                self._variants[part.part_id] = of_size[family, size, seen[size]]
                self._variants[part.part_id][variant] = part
        self._siblings = {
            part_id: [other for _, other in sorted(variants.items()) if other.part_id != part_id]
            for part_id, variants in self._variants.items()
        }

    def _row_of(self, part: Part) -> tuple[int, int]:
        bores = self.printed.get(Key(part.part_id, "bore_mm", ""), [])
        return min((bore.place.position for bore in bores), default=(0, 0))

    def _rank_shafts(self) -> None:
        """Each shrink disc is rated on shafts of its own. The smallest of each stand in one column, and so on."""
        self._columns: dict[tuple[str, str], str] = {}
        for (subject, attribute), keys in self._keys.items():
            if attribute == "torque_nm":
                shafts = sorted((shaft, key.condition) for key in keys if (shaft := rated_shaft(key.condition)))
                for rank, (_, condition) in enumerate(shafts, start=1):
                    self._columns[subject, condition] = f"shaft {rank}"
        self._shaft_columns = set(self._columns.values())
        self._column_conditions = {(part, column): condition for (part, condition), column in self._columns.items()}

    def votes(self, key: Key) -> dict[Value, float]:
        """One vote from each independent catalog, and a little more from one that prints the value again."""
        if key not in self._votes:
            self._votes[key] = self._count_votes(key)
        return self._votes[key]

    def _count_votes(self, key: Key) -> dict[Value, float]:
        printings: dict[tuple[Value, str], int] = defaultdict(int)
        for observation in self.printed[key]:
            printings[observation.value, observation.place.source_id] += 1
        by_witness: dict[tuple[Value, str], int] = defaultdict(int)
        for (value, source_id), count in printings.items():
            witness = value, self.witnesses[source_id]
            by_witness[witness] = max(by_witness[witness], count)
        votes: dict[Value, float] = defaultdict(float)
        for (value, _), count in by_witness.items():
            votes[value] += min(1 + _REPEAT_VOTE * (count - 1), _MOST_VOTES_OF_ONE_WITNESS)
        return dict(sorted(votes.items()))

    def sources_of(self, key: Key, value: Value) -> frozenset[str]:
        return frozenset(printing.place.source_id for printing in self.printed[key] if printing.value == value)

    def witnesses_of(self, key: Key, value: Value) -> frozenset[str]:
        return frozenset([self.witnesses[o.place.source_id] for o in self.printed[key] if o.value == value])

    def believe(self, key: Key, value: Value | None) -> None:
        self.unbelievable.pop(key, None)
        if value is not None and (key, value) in self._impossible:
            self.unbelievable[key], value = value, None
        if self.beliefs.get(key) == value:
            return
        if value is None:
            del self.beliefs[key]
        else:
            self.beliefs[key] = value
        if key.subject in self.families:
            self._learned.pop(self.families[key.subject], None)

    def number(self, part_id: str, attribute: str, condition: str = "") -> float | None:
        """A believed value that can be multiplied and divided by."""
        value = self.beliefs.get((part_id, attribute, condition))
        return value if isinstance(value, float) and value > 0 else None

    def keys(self, part_id: str, attribute: str) -> Sequence[Key]:
        """An attribute of a part under each of its conditions."""
        return self._keys.get((part_id, attribute), ())

    def tabulated_keys(self, part: Part) -> list[Key]:
        return [key for attribute in TABULATED for key in self.keys(part.part_id, attribute)]

    def line(self, part: Part) -> list[Part]:
        """The sizes of one variant in a part's family, smallest first."""
        return self._lines.get((self.families.get(part.part_id), part.variant), [])

    def lines(self) -> Iterable[list[Part]]:
        return self._lines.values()

    def siblings(self, part: Part) -> Sequence[Part]:
        """The other variants of the same size."""
        return self._siblings.get(part.part_id, ())

    def in_variant(self, part: Part, variant: str) -> Part | None:
        return self._variants[part.part_id].get(variant)

    def is_one_cell(self, key: Key, other: Key) -> bool:
        """One cell can serve several variants, as it is or times a multiplier. It is no witness for itself."""
        own, theirs = self.printed[key], self.printed[other]
        return own[0].place == theirs[0].place and [o.place for o in own] == [o.place for o in theirs]

    def column(self, key: Key) -> Column:
        return key.attribute, self._columns.get((key.subject, key.condition), key.condition)

    def cell(self, part: Part, column: Column) -> Key:
        """A disc that has no such shaft has nothing printed under the key."""
        attribute, condition = column
        otherwise = "shaft_mm=0" if condition in self._shaft_columns else condition
        return Key(part.part_id, attribute, self._column_conditions.get((part.part_id, condition), otherwise))

    def shaft(self, key: Key) -> float:
        """The diameter of the shaft that a part's rating holds for."""
        return rated_shaft(key.condition) or self.sizes[key.subject]

    def learned(self, part: Part, name: Hashable, learn: Callable[[], T]) -> T:
        """What `learn` finds out about a part's line, kept until a belief about its family changes."""
        known = self._learned[self.families[part.part_id]]
        if (part.variant, name) not in known:
            known[part.variant, name] = learn()
        result: T = known[part.variant, name]
        return result

    def series_of(self, key: Key) -> str | None:
        if key.subject in self.parts:
            return self.parts[key.subject].series
        return key.subject if ATTRIBUTES[key.attribute].about in ("series", "quote") else None

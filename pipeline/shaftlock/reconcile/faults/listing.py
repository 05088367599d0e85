"""Rows that are listed twice or not at all, and lists of factors that are out of order."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import combinations
from statistics import median

from shaftlock.messages import Message, listed, sentences
from shaftlock.model import Key, Observation, Part, Severity, parse_condition
from shaftlock.reconcile.cases import Fault
from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.wording import describe, show
from shaftlock.schema.attributes import ATTRIBUTES

_ESSENTIAL = ("torque_nm", "outer_diameter_mm")
_FEWEST_CELLS_OF_A_ROW = 2
_FROM_LIGHT_TO_HEAVY = {
    "load_class": ["constant", "small", "medium", "large"],
    "load_direction": ["steady", "pulsating", "reversing"],
    "machine_class": ["even", "moderate_shock", "heavy_shock"],
    "driver": ["electric", "multi_cylinder", "single_cylinder"],
}


def part_is_listed_once(catalog: Catalog) -> Iterator[Fault]:
    """A catalog prints a part's figures no more often than those of the sizes around it. A row that stands twice may
    have taken the place of another."""
    for line in catalog.lines():
        printings = {part: _printings(catalog, part) for part in line}
        counts: dict[tuple[str, ...], list[int]] = defaultdict(list)
        for own in printings.values():
            for column, cells in own.items():
                counts[column].append(len(cells))
        usual = {column: median(own) for column, own in counts.items()}
        for part, own in printings.items():
            extra = [cells for column, cells in own.items() if len(cells) >= usual[column] + 1 and _are_stacked(cells)]
            if len(extra) >= _FEWEST_CELLS_OF_A_ROW:
                summary = Message("{part}: its row is printed twice.", part=part.part_id)
                why = Message("The other sizes have one row each. The second may stand for another part.")
                rows = dict.fromkeys(cell for cells in extra for cell in cells)
                identity = f"duplicated {part.part_id}"
                yield Fault("duplicated_row", "part_is_listed_once", Severity.WARNING, summary, why, identity, rows)


def _printings(catalog: Catalog, part: Part) -> dict[tuple[str, ...], list[Observation]]:
    """A part's cells, by source and column."""
    printings: dict[tuple[str, ...], list[Observation]] = defaultdict(list)
    for key in catalog.tabulated_keys(part):
        for cell in catalog.printed[key]:
            printings[cell.place.source_id, *catalog.column(key)].append(cell)
    return printings


def _are_stacked(cells: list[Observation]) -> bool:
    """Whether two of the cells stand in one column, or in one row where parts run across."""
    places = [cell.place for cell in cells]
    return any(a.column_index == b.column_index or a.position == b.position for a, b in combinations(places, 2))


def part_is_complete(catalog: Catalog) -> Iterator[Fault]:
    """A part has the rating and the diameter that the rest of its series has. Else its name may be misprinted."""
    series: dict[str, list[Part]] = defaultdict(list)
    for _, part in sorted(catalog.parts.items()):
        series[part.series].append(part)
    for parts in series.values():
        lacking = {
            attribute: own
            for attribute, other in (_ESSENTIAL, _ESSENTIAL[::-1])
            if (own := [part for part in _lacking(catalog, parts, attribute) if catalog.keys(part.part_id, other)])
        }
        if lacking:
            yield _incomplete(catalog, lacking)


def _incomplete(catalog: Catalog, lacking: dict[str, list[Part]]) -> Fault:
    """One for a series, since a name that is mistyped in one table leaves two halves of a part."""
    summary = sentences(
        *(
            Message(
                "{parts}: no {label} is printed, though the rest of the series has one.",
                parts=listed(part.part_id for part in parts),
                label=ATTRIBUTES[attribute].called,
            )
            for attribute, parts in lacking.items()
        )
    )
    why = Message("A row may be missing from one table, or a designation mistyped.")
    printings = (_printings(catalog, part) for parts in lacking.values() for part in parts)
    cells = dict.fromkeys(cell for own in printings for column in own.values() for cell in column)
    first, *others = (f"incomplete {part.part_id} {name}" for name, parts in lacking.items() for part in parts)
    return Fault("incomplete_part", "part_is_complete", Severity.WARNING, summary, why, first, cells, others)


def _lacking(catalog: Catalog, parts: list[Part], attribute: str) -> list[Part]:
    """The parts without an attribute that most of their variant have, or of their series if they are its only part."""
    lacking = [part for part in parts if not catalog.keys(part.part_id, attribute)]
    of_variant, without = (Counter(part.variant for part in each) for each in (parts, lacking))
    return [
        part
        for part in lacking
        if 2 * without[part.variant] < of_variant[part.variant]
        or (of_variant[part.variant] == 1 and 2 * len(lacking) < len(parts))
    ]


def factors_rise_with_load(catalog: Catalog) -> Iterator[Fault]:
    """A rougher load, or a rougher driver, takes a larger factor."""
    tables: dict[tuple[str, str, str], list[Observation]] = defaultdict(list)
    for key, cells in catalog.printed.items():
        for cell in cells if key.attribute in ("service_factor", "repeated_load_factor") else ():
            tables[key.subject, key.attribute, cell.place.source_id].append(cell)
    for _, cells in sorted(tables.items()):
        pairs = [(a, b) for a in cells for b in cells if _is_lighter(a.key, b.key) and float(a.value) >= float(b.value)]
        if pairs:
            yield _factor_fault(pairs)


def _is_lighter(one: Key, other: Key) -> bool:
    """Whether two factors differ in one qualifier, and the first is for the lighter load."""
    own, theirs = parse_condition(one.condition), parse_condition(other.condition)
    differing = [name for name in own if own[name] != theirs.get(name)]
    order = _FROM_LIGHT_TO_HEAVY.get(differing[0], []) if len(differing) == 1 else []
    return any((own[differing[0]], theirs.get(differing[0])) == pair for pair in combinations(order, 2))


def _factor_fault(pairs: list[tuple[Observation, Observation]]) -> Fault:
    """A factor that stands in every pair that is out of order explains them all."""
    involved = dict.fromkeys(cell for pair in pairs for cell in pair)
    cells = dict.fromkeys(cell for cell in involved if all(cell in pair for pair in pairs)) or involved
    (key, light, *_), (rougher, heavy, *_) = max(pairs, key=lambda pair: float(pair[0].value) - float(pair[1].value))
    why = Message(
        "The {lighter} is {light}, and the {rougher} is {heavy}.",
        lighter=describe(key),
        light=show(key, light),
        rougher=describe(rougher),
        heavy=show(key, heavy),
    )
    summary = Message("{series}: the factors do not rise with the load. {text}", series=key.subject, text=why)
    severity = Severity.WARNING if light == heavy else Severity.ERROR
    identity = f"factor order {key.subject} {key.attribute}"
    return Fault("factor_order", "factors_rise_with_load", severity, summary, why, identity, cells)

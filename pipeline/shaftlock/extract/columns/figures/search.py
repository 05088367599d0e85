"""The assignment of fields to columns that header and figures together support best, and what is clear in it."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from shaftlock.extract.columns.column import RATINGS
from shaftlock.extract.columns.figures import diameters, hardware, ratings
from shaftlock.extract.columns.figures.measures import Fields, Points, Sample
from shaftlock.extract.columns.figures.ratings import further_ratings
from shaftlock.extract.columns.figures.readings import Reading, readings_of
from shaftlock.extract.columns.figures.sample import Figures
from shaftlock.extract.parsers.values import unit_of
from shaftlock.extract.weights import CLEAR_LEAD, HEADER
from shaftlock.schema.attributes import ATTRIBUTES, LENGTHS

_ALWAYS_KEPT = 4
_WITHIN_REACH = 6.0
"""By how many points an assignment may be behind, and still catch up by the later fields."""
_PROVED_BY_THE_NEXT = ("bore_mm", "shaft_mm", "torque_nm", "shaft_pressure_mpa")
_MOST_KEPT = 40
_DIMENSIONS = {name for name in ATTRIBUTES if unit_of(name) == "mm"}
WITNESSES: dict[str, Callable[[Reading, Fields, Sample], Points | None]] = {
    "bore_mm": diameters.bore,
    "shaft_mm": diameters.shaft,
    "torque_nm": ratings.torque,
    "thrust_n": ratings.thrust,
    "outer_diameter_mm": diameters.outer_diameter,
    "screws": hardware.screws,
    "tightening_torque_nm": hardware.tightening_torque,
    "shaft_pressure_mpa": ratings.shaft_pressure,
    "hub_pressure_mpa": ratings.hub_pressure,
    "screw_count": hardware.screw_count,
    "mass_kg": hardware.mass,
    "inertia_kgm2": hardware.inertia,
}
"""In the order in which the fields are given out: each rests only on those before it."""


class Assignment(NamedTuple):
    """Fields given to some columns. `proof` is that part of the points which only a friction joint earns."""

    fields: Fields
    points: float = 0.0
    proof: float = 0.0


class Outcome(NamedTuple):
    best: Assignment
    rivals: dict[str, list[Reading | None]]
    """For each field that is not clear, the other readings that are nearly as good. None is for no column."""
    further: list[tuple[str, Reading]]
    """A shrink disc's further shafts, and their ratings."""


def best_assignment(columns: Sequence[Figures], designations: Sequence[str]) -> Outcome:
    """A beam search that gives out one field after another. It keeps the best assignment for each reading."""

    @cache
    def possible(field: str, *, is_imperial: bool) -> list[Reading]:
        return list(readings_of(field, columns, is_imperial=is_imperial))

    @cache
    def of_further_shafts(bore: Reading, shaft: Reading, torque: Reading) -> set[int]:
        pairs = further_ratings("torque_nm", {"bore_mm": bore, "shaft_mm": shaft, "torque_nm": torque}, sample)
        return {each.position for other, rating in pairs if rating for each in (other, rating)}

    def free(field: str, given: Fields) -> list[Reading]:
        taken, is_imperial = {each.position for each in given.values()}, bool(given and given["bore_mm"].shift > 3)
        if {"shaft_mm", "torque_nm"} <= given.keys() and field not in ("shaft_mm", *RATINGS):
            taken |= of_further_shafts(given["bore_mm"], given["shaft_mm"], given["torque_nm"])
        own = possible(field, is_imperial=is_imperial and unit_of(field) != "mm")
        return [reading for reading in own if reading.position not in taken]

    sample, beam = Sample(columns, designations, free), [Assignment({})]
    for field in WITNESSES:
        longer = [each for assignment in beam for each in _with_field(assignment, field, sample)]
        beam = _worth_keeping(
            longer + beam * (field != "bore_mm"), _MOST_KEPT if field in _PROVED_BY_THE_NEXT else _ALWAYS_KEPT
        )
    return _outcome(beam, sample) if beam else Outcome(Assignment({}), {}, [])


def _with_field(given: Assignment, field: str, sample: Sample) -> Iterator[Assignment]:
    symbols = {pair for name, each in given.fields.items() for pair in symbols_by_position(each, name).items()}
    bore = given.fields.get("bore_mm")
    for reading in sample.readings(field, given.fields):
        if found := WITNESSES[field](reading, given.fields, sample):
            points = given.points + reading.points + sum(found)
            points += HEADER.in_order * ((reading.position, field) in symbols)
            points += _points_of_place(reading, field, bore) if bore else 0
            yield Assignment({**given.fields, field: reading}, points, given.proof + max(found.proof, 0))


def _points_of_place(reading: Reading, field: str, bore: Reading) -> float:
    """Ratings seldom stand before the bore, or where the symbols that follow its d have a length."""
    if reading.position < bore.position:
        return HEADER.before_the_bore * (unit_of(field) != "mm")
    symbol = symbols_by_position(bore, "bore_mm").get(reading.position)
    is_under_a_length = field != "outer_diameter_mm" and symbol in (LENGTHS if field == "shaft_mm" else _DIMENSIONS)
    return -HEADER.in_order * is_under_a_length


@lru_cache(maxsize=1024)
def symbols_by_position(reading: Reading, field: str) -> dict[int, str | None]:
    """What the symbols of a scattered header put beside a column. Those of a drawing come before the header's."""
    runs = [run for run in reading.figures.around.symbols if field in run] if not reading.figures.grid.header else []
    if not runs:
        return {}
    at = max(index for index, symbol in enumerate(runs[-1]) if symbol == field)
    return {reading.position + index - at: symbol for index, symbol in enumerate(runs[-1])}


def _worth_keeping(assignments: list[Assignment], count: int) -> list[Assignment]:
    """So many of the best, and the best one for each reading that they lack."""
    kept: list[Assignment] = []
    seen: set[tuple[str, Reading | None]] = set()
    for assignment in sorted(assignments, key=lambda each: -each.points):
        if kept and assignment.points < kept[0].points - _WITHIN_REACH:
            break
        own = {(field, assignment.fields.get(field)) for field in WITNESSES}
        if len(kept) < count or not own <= seen:
            kept.append(assignment)
            seen |= own
    return kept


def _outcome(beam: Sequence[Assignment], sample: Sample) -> Outcome:
    best, *others = beam
    near = [other.fields for other in others if other.points > best.points - CLEAR_LEAD]
    rivals = {
        field: differing
        for field in best.fields
        if (differing := [other.get(field) for other in near if not _read_alike(field, best.fields, other)])
    }
    further = []
    for field in (field for field in RATINGS if {"shaft_mm", field} <= best.fields.keys()):
        pairs = list(further_ratings(field, best.fields, sample))
        if all(rating for _, rating in pairs):
            further += [each for shaft, rating in pairs if rating for each in (("shaft_mm", shaft), (field, rating))]
        elif best.fields[field].position > pairs[0][0].position:
            rivals.setdefault(field, [None])  # Several shafts stand before it, and it may be for any.
    return Outcome(best, rivals, further)


def _read_alike(field: str, one: Fields, other: Fields) -> bool:
    """Whether two assignments give a field the same values, and a rating for the same shaft."""
    names = (field, "shaft_mm") if field in RATINGS else (field,)
    pairs = ((one.get(name), other.get(name)) for name in names)
    return all(own.has_values_of(theirs) if own and theirs else own is theirs for own, theirs in pairs)

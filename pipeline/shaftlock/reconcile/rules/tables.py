"""Tables against each other and against themselves."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from shaftlock.messages import Message, sentences
from shaftlock.model import Observation, Severity, Value
from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.evidence.hubs import yield_stress
from shaftlock.reconcile.results import Finding, Reason, suspect_cell, witness_cell
from shaftlock.reconcile.rules.base import rule
from shaftlock.reconcile.wording import show

_RARE_SHARE = 0.25
_FEWEST_LISTS = 6


@rule
def stronger_hub_is_no_larger(catalog: Catalog) -> Iterator[Finding]:
    """A stronger material never needs a larger hub. Where the formula bears out both cells, one was rounded down."""
    for part in catalog.parts.values():
        row = sorted(
            (stress, key, figure)
            for key in catalog.keys(part.part_id, "min_hub_od_mm")
            if (figure := catalog.number(*key)) and (stress := yield_stress(key.condition))
        )
        for (_, weaker, smaller), (_, stronger, larger) in pairwise(row):
            if smaller < larger:
                text = Message(
                    "{part} needs {smaller}, but {larger} in a stronger material.",
                    part=part.part_id,
                    smaller=show(weaker, smaller),
                    larger=show(weaker, larger),
                )
                cells = [
                    *(suspect_cell(o, larger) for o in catalog.printed[weaker]),
                    *map(witness_cell, catalog.printed[stronger]),
                ]
                severity = Severity.INFO if larger - smaller <= 1 else Severity.WARNING
                summary = Message(
                    "{series}: a hub table asks more of a stronger material. {text}", series=part.series, text=text
                )
                identity = f"hub order {part.series} {severity}"
                yield Finding(
                    "hub_table_order",
                    severity,
                    summary,
                    identity,
                    cells,
                    [Reason("stronger_hub_is_no_larger", text)],
                    part.series,
                )


@rule
def material_is_listed_consistently(catalog: Catalog) -> Iterator[Finding]:
    """Hub tables repeat one list of materials. A grade that few of them have is likely a misprint of another."""
    lists: dict[Value, dict[str, list[Observation]]] = defaultdict(lambda: defaultdict(list))
    for key, printings in catalog.printed.items():
        for printing in printings if key.attribute == "yield_mpa" and key in catalog.beliefs else ():
            if catalog.witnesses[printing.place.source_id] == printing.place.source_id:
                lists[printing.value][key.subject].append(printing)
    for grades in lists.values():
        tables = {printing.place for printings in grades.values() for printing in printings}
        for grade, printings in grades.items():
            if len(tables) >= _FEWEST_LISTS and len(printings) < _RARE_SHARE * len(tables):
                key = printings[0].key
                places = {printing.place for printing in printings}
                usual = sorted(other for other, theirs in grades.items() if places.isdisjoint(o.place for o in theirs))
                stress = show(key, printings[0].value)
                rare = Message(
                    "It is listed under {stress} in {some} of {all} hub tables.",
                    stress=stress,
                    some=len(printings),
                    all=len(tables),
                )
                instead = Message("The others have {usual} in its place.", usual=", ".join(usual))
                text = sentences(rare, instead if usual else None)
                cells = [suspect_cell(o, usual[0] if len(usual) == 1 else None) for o in catalog.printed[key]]
                yield Finding(
                    "rare_material",
                    Severity.WARNING,
                    Message("{subject}: {text}", subject=grade, text=text),
                    f"material {grade}",
                    cells,
                    [Reason("material_is_listed_consistently", text)],
                )

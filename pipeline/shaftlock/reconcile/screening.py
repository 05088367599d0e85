"""Finding the values that no other catalog contradicts, but the evidence does."""

import heapq
import math
import sys
from collections import defaultdict
from dataclasses import replace

from shaftlock.messages import Message
from shaftlock.model import Key, Part, Severity, Value
from shaftlock.reconcile.cases import Case
from shaftlock.reconcile.catalog import Catalog, Family
from shaftlock.reconcile.conflicts import DECISIVE_MARGIN
from shaftlock.reconcile.evidence import Assessment, assess
from shaftlock.reconcile.evidence.base import RULES, log_ratio
from shaftlock.reconcile.evidence.slips import POWER_OF_TEN, mended_values, shape_of_slip
from shaftlock.reconcile.results import Reason, Status
from shaftlock.reconcile.wording import rounded, show
from shaftlock.schema.attributes import ATTRIBUTES

SUSPECT_DOUBT = 1.0
_CERTAIN_DOUBT = 4.0
_SAME_SCORE = 1e-6
_SHORT_HEAP = 30
_SLIGHT = -3.0
_FINE_MISS = 0.1


def screen(catalog: Catalog) -> tuple[list[Case], dict[Key, str]]:
    """The suspects, and for each other value the rules that bear it out."""
    doubted: dict[Family | None, list[Key]] = defaultdict(list)
    checked_by = {}
    for key in catalog.printed:
        if key in catalog.beliefs and (key.attribute in RULES or key in catalog.breaches):
            assessment = assess(catalog, key, catalog.beliefs[key])
            in_favour = [rule for rule, verdict in assessment.verdicts.items() if verdict.weight > 0]
            checked_by[key] = sys.intern(", ".join(in_favour))
            if len(in_favour) < len(assessment.verdicts) and assessment.doubt >= SUSPECT_DOUBT:
                doubted[catalog.families.get(key.subject)].append(key)
    suspects = [case for keys in doubted.values() for case in _blame(catalog, sorted(keys))]
    impossible = [_suspect(catalog, key, assess(catalog, key, value)) for key, value in catalog.unbelievable.items()]
    return suspects + _equals(catalog, suspects) + impossible, checked_by


def _equals(catalog: Catalog, suspects: list[Case]) -> list[Case]:
    """A rating that a part repeats under another condition is as doubtful there, whatever that column shows."""
    equals = {
        key: replace(case, key=key, evidence=list(case.evidence), repeats=case.key)
        for case in suspects
        if ATTRIBUTES[case.key.attribute].group == "rating"
        for key in catalog.keys(*case.key[:2])
        if catalog.beliefs.get(key) == case.served
    }
    return list(equals.values())


def _blame(catalog: Catalog, keys: list[Key]) -> list[Case]:
    """One misprint casts doubt on its neighbours too. So set the worst value aside, and judge the rest again."""
    cases: list[Case] = []
    while queue := sorted((doubt.score, key) for key in keys if (doubt := _doubt(catalog, key))):
        blamed: list[Key] = []
        while worst := _take_worst(catalog, queue):
            worst |= {
                other: theirs
                for key, own in worst.items()
                for other, theirs in _alternatives(catalog, key, own).items()
            }
            found = [_suspect(catalog, key, assessment) for key, assessment in worst.items()]
            for case in found:
                case.alternatives = [other for other in case.witnesses if other in worst]
            cases.extend(found)
            for key in worst:
                catalog.believe(key, None)
            blamed.extend(worst)
        # A misprint can also hide another one beside it.
        keys = sorted({catalog.cell(part, catalog.column(key)) for key in blamed for part in _line_of(catalog, key)})
    return cases


def _doubt(catalog: Catalog, key: Key) -> Assessment | None:
    """The assessment of a value that is believed, if it makes the value suspect."""
    assessment = assess(catalog, key, catalog.beliefs[key]) if key in catalog.beliefs else None
    return assessment if assessment and assessment.doubt >= SUSPECT_DOUBT else None


def _take_worst(catalog: Catalog, queue: list[tuple[float, Key]]) -> dict[Key, Assessment]:
    """Take from a heap of earlier scores the worst value, with any that the evidence cannot tell from it.

    Of a long heap only the head is judged again, since setting a value aside seldom makes another look worse.
    """
    fresh: dict[Key, Assessment] = {}
    lowest, is_short = math.inf, len(queue) <= _SHORT_HEAP
    while queue and (is_short or queue[0][0] < lowest + _SAME_SCORE):
        _, key = heapq.heappop(queue)
        if assessment := _doubt(catalog, key):
            fresh[key], lowest = assessment, min(lowest, assessment.score)
    worst = {key: assessment for key, assessment in fresh.items() if assessment.score < lowest + _SAME_SCORE}
    for key in fresh.keys() - worst.keys():
        heapq.heappush(queue, (fresh[key].score, key))
    return worst


def _alternatives(catalog: Catalog, key: Key, own: Assessment) -> dict[Key, Assessment]:
    """Where a value only misses a relation by a little, the others in that relation may as well be the wrong one."""
    (rule, verdict), *more = own.objections()
    if more or verdict.weight < _SLIGHT or rule == "follows_trend":
        return {}
    # The other rules allow for more than such a miss, so what they say in favour of either is no help.
    is_fine = isinstance(verdict.expected, float) and abs(log_ratio(own.value, verdict.expected)) < _FINE_MISS
    return {
        other: theirs
        for other in verdict.witnesses
        if (theirs := _doubt(catalog, other)) and rule in dict(theirs.objections())
        if other.attribute != "outer_diameter_mm" and (is_fine or theirs.score - own.score < DECISIVE_MARGIN)
    }


def _line_of(catalog: Catalog, key: Key) -> list[Part]:
    return catalog.line(catalog.parts[key.subject]) if key.subject in catalog.parts else []


def _suspect(catalog: Catalog, key: Key, assessment: Assessment) -> Case:
    objections = assessment.objections()
    fault, mended = catalog.faults.get((key, assessment.value), (None, None))
    suggestion = mended if fault else _suggestion(catalog, key, assessment)
    suggestion = None if suggestion == assessment.value else suggestion
    slip = shape_of_slip(assessment.value, suggestion) if suggestion is not None else None
    is_alone = len(catalog.witnesses_of(key, assessment.value)) == 1
    is_certain = slip == POWER_OF_TEN or (is_alone and assessment.doubt >= _CERTAIN_DOUBT) or assessment.doubt >= 10
    evidence = [Reason(rule, verdict.explain()) for rule, verdict in objections]
    if slip and suggestion is not None:
        evidence.append(
            Reason(
                "shape_of_slip",
                Message("For {value}, it has the shape of {slip}.", value=show(key, suggestion), slip=slip),
            )
        )
    return Case(
        key,
        "implausible_value",
        Severity.ERROR if is_certain else Severity.WARNING,
        Status.SUSPECT,
        assessment.value,
        f"Served as printed, with no better value to turn to. {evidence[0].text}",
        evidence,
        [witness for _, verdict in objections for witness in verdict.witnesses],
        suggestion,
    )


def _suggestion(catalog: Catalog, key: Key, assessment: Assessment) -> Value | None:
    """The value that the evidence likes best: what a rule expects, or the printed one with a slip mended."""
    expected = [verdict.expected for _, verdict in assessment.objections() if verdict.expected]
    if not expected or isinstance(assessment.value, str):
        return next(iter(expected), None)
    trials = [float(value) if float(value) == rounded(float(value), 6) else rounded(float(value)) for value in expected]
    mended = [
        value
        for value in mended_values(assessment.value)
        if abs(value / trials[0] - 1) < _nearness(assessment.value, value)
    ]
    return max([*mended, *trials], key=lambda value: round(assess(catalog, key, value).score, 1))


def _nearness(printed: float, mended: float) -> float:
    """How near to the expected value a mended one must come. Some swap of digits comes near to almost anything."""
    return 0.5 if shape_of_slip(printed, mended) == POWER_OF_TEN else 0.02

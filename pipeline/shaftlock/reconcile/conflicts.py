"""Deciding between values that differ: by votes and evidence, or else for the safe side."""

import re
from collections import Counter
from collections.abc import Mapping

from shaftlock.messages import Message, counted, listed
from shaftlock.model import Key, Severity, Value
from shaftlock.reconcile.cases import Case
from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.editions.differences import Systematic, find_systematic
from shaftlock.reconcile.editions.supersession import Revision
from shaftlock.reconcile.evidence import Assessment, assess
from shaftlock.reconcile.evidence.base import RULES
from shaftlock.reconcile.evidence.slips import shape_of_slip
from shaftlock.reconcile.results import Reason, Status
from shaftlock.reconcile.wording import show
from shaftlock.schema.attributes import ATTRIBUTES

DECISIVE_MARGIN = 0.75
_BEYOND_DOUBT_MARGIN = 2.0
_LARGEST_ROUNDING = 0.025


def settle_conflicts(catalog: Catalog, revisions: Mapping[Key, Revision]) -> list[Case]:
    systematic = find_systematic(catalog, revisions)
    standing = _standing(catalog)
    cases: dict[Key, Case] = {}
    # What the first round settles is evidence in the second. Within a round, no case sees another's outcome.
    for keys in (catalog.conflicts, [key for key in catalog.conflicts if key.attribute in RULES]):
        cases |= {key: _settle(catalog, key, systematic.get(key), standing) for key in keys}
        for case in cases.values():
            catalog.believe(case.key, case.served if case.status == Status.RESOLVED else None)
    return list(cases.values())


def _standing(catalog: Catalog) -> Counter[tuple[str, str]]:
    """How often each catalog is with the majority about an attribute. It keeps ties to one edition's values."""
    return Counter(
        (key.attribute, witness)
        for key in catalog.conflicts
        if key in catalog.beliefs
        for witness in catalog.witnesses_of(key, catalog.beliefs[key])
    )


def _settle(catalog: Catalog, key: Key, systematic: Systematic | None, standing: Counter[tuple[str, str]]) -> Case:
    attribute, votes = ATTRIBUTES[key.attribute], catalog.votes(key)
    if (finer := _unrounded(catalog, key)) is not None:
        reason = f"{show(key, finer)} is printed more finely; the other figure is rounded."
        cause = (catalog.series_of(key) or "", key.attribute, "rounding")
        return Case(key, "rounding", Severity.INFO, Status.RESOLVED, finer, reason, cause=cause)
    assessments = [assess(catalog, key, value) for value in votes]
    scores = {assessment.value: votes[assessment.value] + assessment.score for assessment in assessments}
    best = max(scores.values())
    is_edition = systematic is not None and systematic.is_edition
    # Each edition is right about its own parts, and an engineer cannot know which one will be delivered.
    rivals = [value for value in votes if best - scores[value] < DECISIVE_MARGIN or (is_edition and attribute.safe)]
    revision = systematic and systematic.revision
    if revision and not attribute.safe:
        served, status = revision.new.value, Status.DISPUTED
    elif len(rivals) == 1:
        served, status = rivals[0], Status.RESOLVED
    elif attribute.safe:
        served, status = (min if attribute.safe == "lower" else max)(rivals, key=float), Status.DISPUTED
    else:
        served = max(
            rivals, key=lambda value: max(standing[key.attribute, w] for w in catalog.witnesses_of(key, value))
        )
        status = Status.DISPUTED
    margin = round(best - sorted(scores.values())[-2], 6)
    case = Case(
        key,
        "edition_difference" if is_edition else "conflict",
        _severity(attribute.design, status == Status.RESOLVED and not is_edition and margin >= _BEYOND_DOUBT_MARGIN),
        status,
        served,
        _reason(catalog, key, served, status, assessments, is_edition=is_edition),
        cause=systematic.cause if systematic else None,
        change=systematic.change if systematic else None,
    )
    if revision:
        case.lag = _lag(catalog, revision)
        case.reason = f"{case.lag} {case.reason}"
        case.evidence.append(Reason("superseding_edition", case.lag))
    _add_evidence(case, catalog, [] if is_edition else assessments)
    return case


def _lag(catalog: Catalog, revision: Revision) -> Message:
    key, new, _, place = revision.new
    old = {printing.value for printing in revision.old}
    return Message(
        "{edition} changes {old} to {new}. Lagging behind it: {catalogs}.",
        edition=place.source_id,
        old=listed(show(key, value) for value in sorted(old)),
        new=show(key, new),
        catalogs=listed(sorted(each.place.source_id for each in catalog.printed[key] if each.value in old)),
    )


def _severity(affects_design: bool, is_certain: bool) -> Severity:
    if not affects_design:
        return Severity.INFO
    return Severity.ERROR if is_certain else Severity.WARNING


def _unrounded(catalog: Catalog, key: Key) -> Value | None:
    """The finer of two values, where the other has fewer decimals and may be a rounding of it."""
    decimals: dict[Value, int] = {}
    sources = {observation.place.source_id for observation in catalog.printed[key]}
    for observation in catalog.printed[key]:
        digits = re.search(r"\d+(?:[.,](\d+))?", observation.raw_text)
        decimals[observation.value] = max(decimals.get(observation.value, 0), len(digits[1] or "") if digits else 0)
    if len(decimals) != 2 or len(set(decimals.values())) != 2 or ATTRIBUTES[key.attribute].group != "rating":
        return None
    coarse, fine = map(float, sorted(decimals, key=decimals.__getitem__))
    # Only a second table of the same catalog rounds freely, say to the marks on a wrench.
    is_own = len({catalog.witnesses[source] for source in sources}) == 1 and key.attribute == "tightening_torque_nm"
    is_rounding = is_own or any(float(f"{fine:.{digits}g}") == coarse for digits in (2, 3, 4))
    return fine if is_rounding and abs(coarse - fine) <= _LARGEST_ROUNDING * fine else None


def _reason(
    catalog: Catalog, key: Key, served: Value, status: Status, assessments: list[Assessment], *, is_edition: bool
) -> str:
    others = [assessment for assessment in assessments if assessment.value != served]
    rivals = listed(show(key, other.value) for other in others)
    if status == Status.DISPUTED:
        why = "Editions differ" if is_edition else "The evidence does not decide"
        side = "the safe side" if ATTRIBUTES[key.attribute].safe else "though neither is the safer"
        return f"{why} between {show(key, served)} and {rivals}. {show(key, served)} is served, {side}."
    own = len(catalog.witnesses_of(key, served))
    theirs = len({witness for other in others for witness in catalog.witnesses_of(key, other.value)})
    objections = [verdict.explain() for other in others for _, verdict in other.objections()[:1]]
    winner = next(assessment for assessment in assessments if assessment.value == served)
    support = [verdict.explain() for verdict in winner.verdicts.values() if verdict.weight > 0 and own <= theirs]
    tally = f"{show(key, served)} is printed in {counted(own, 'catalog')}, and {rivals} in {theirs}."
    return " ".join([tally, *(objections or support)[:1]])


def _add_evidence(case: Case, catalog: Catalog, assessments: list[Assessment]) -> None:
    key = case.key
    tally = Message("; ").join(
        Message("{value} in {catalogs}", value=show(key, value), catalogs=counted(len(witnesses), "catalog"))
        for value in catalog.votes(key)
        if (witnesses := catalog.witnesses_of(key, value))
    )
    case.evidence.append(Reason("other_catalogs", Message("Given as {tally}.", tally=tally)))
    for assessment in assessments:
        for rule, verdict in assessment.verdicts.items():
            if any(other.verdicts[rule].weight > verdict.weight for other in assessments if rule in other.verdicts) or (
                verdict.weight < 0
            ):
                case.evidence.append(
                    Reason(
                        rule,
                        Message(
                            "Against {value}: {objection}",
                            value=show(key, assessment.value),
                            objection=verdict.explain(),
                        ),
                    )
                )
                case.witnesses.extend(verdict.witnesses)
        is_typed = case.status == Status.RESOLVED and not ATTRIBUTES[key.attribute].codes
        if is_typed and (slip := shape_of_slip(assessment.value, case.served)):
            case.evidence.append(
                Reason(
                    "shape_of_slip",
                    Message("{value} has the shape of {slip}.", value=show(key, assessment.value), slip=slip),
                )
            )

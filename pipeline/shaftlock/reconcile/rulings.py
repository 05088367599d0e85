"""Maintainers' rulings in `decisions.toml`. Each names the printed value it expects, and fails when that is gone."""

import math
import re
from collections import ChainMap
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from shaftlock.errors import InputError
from shaftlock.messages import Message, listed, sentences
from shaftlock.model import Key, Severity, Value
from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.results import Fact, Finding, Status, id_of, suspect_cell, witness_cell
from shaftlock.reconcile.wording import describe, show
from shaftlock.schema.attributes import ATTRIBUTES, plain
from shaftlock.settings import KeyTypes, checked, load_toml

_FINDING_ID = re.compile(r"F-[0-9a-f]{10}")
_VALUE = (int, float, str)
_COMMON: KeyTypes = {"printed": (*_VALUE, list), "reason": str}
_SET: KeyTypes = {"part": str, "attribute": str, "condition": str, "value": _VALUE, **_COMMON}
_ACCEPT: KeyTypes = {"finding": str, **_COMMON}
_ACCEPT_CHANGE: KeyTypes = {"against": str, "changes": list, "reason": str}
_KINDS: KeyTypes = dict.fromkeys(("set", "accept", "accept_change"), list)


@dataclass(frozen=True)
class Ruling:
    where: str
    printed: list[Value]
    reason: str
    key: Key | None = None
    value: Value | None = None
    finding_id: str | None = None

    @property
    def target(self) -> str:
        return " ".join(self.key[:2]) if self.key else self.finding_id or ""


def load_rulings(path: Path) -> list[Ruling]:
    """Those that a build applies. It only checks the form of the ones on drafts, which cannot go stale."""
    load_accepted_changes(path)
    content = checked(load_toml(path), str(path), _KINDS)
    rulings: dict[Key | str, Ruling] = {}
    for kind, parse in (("set", _parse_set), ("accept", _parse_accept)):
        for number, entry in enumerate(content.get(kind, []), start=1):
            ruling = parse(entry, f"{path}, [[{kind}]] number {number}")
            if (earlier := rulings.setdefault(ruling.key or ruling.finding_id or "", ruling)) is not ruling:
                raise InputError(f"{ruling.where}: rules on the same thing as {earlier.where}.")
    return list(rulings.values())


def load_accepted_changes(path: Path) -> dict[str, dict[str, str]]:
    """For each source, the changes that a draft of it may make, in the words of `proof`, each with the reason."""
    accepted: dict[str, dict[str, str]] = {}
    for number, entry in enumerate(checked(load_toml(path), str(path), _KINDS).get("accept_change", []), start=1):
        where = f"{path}, [[accept_change]] number {number}"
        fields = checked(entry, where, _ACCEPT_CHANGE, required=tuple(_ACCEPT_CHANGE))
        if not all(isinstance(change, str) for change in fields["changes"]):
            raise InputError(f"{where}: `changes` must be a list of texts, as `shaftlock proof` prints them.")
        accepted.setdefault(fields["against"], {}).update(dict.fromkeys(fields["changes"], fields["reason"]))
    return accepted


def _parse_accept(entry: object, where: str) -> Ruling:
    fields = checked(entry, where, _ACCEPT, required=("finding", "printed", "reason"))
    return Ruling(where, _printed(fields, where), fields["reason"], finding_id=fields["finding"])


def _parse_set(entry: object, where: str) -> Ruling:
    fields = checked(entry, where, _SET, required=("part", "attribute", "printed", "value", "reason"))
    attribute, value = ATTRIBUTES.get(fields["attribute"]), _as_value(fields["value"])
    if attribute is None or attribute.about == "quote":
        raise InputError(f"{where}: `{fields['attribute']}` is not an attribute that is served.")
    if isinstance(value, str) != (attribute.unit is None):
        raise InputError(f"{where}: `value` must be {'text' if attribute.unit is None else 'a number'}.")
    lowest, highest = attribute.range or (-math.inf, math.inf)
    if isinstance(value, float) and not lowest <= value <= highest:
        raise InputError(f"{where}: no bushing has a {attribute.label} of {attribute.show(value)}.")
    key = Key(fields["part"], attribute.name, fields.get("condition", ""))
    return Ruling(where, _printed(fields, where), fields["reason"], key, value)


def _as_value(value: Any) -> Value:
    return value if isinstance(value, str) else float(value)


def _printed(fields: dict[str, Any], where: str) -> list[Value]:
    values = fields["printed"] if isinstance(fields["printed"], list) else [fields["printed"]]
    if not all(isinstance(value, _VALUE) for value in values):
        raise InputError(f"{where}: `printed` must be a number or text, or a list of them.")
    return [_as_value(value) for value in values]


def targets_in(catalog: Catalog, findings: Mapping[str, Finding]) -> set[str]:
    """Every attribute of every subject, and every finding id that there is or that a value may once have had."""
    identities = [
        *map(" ".join, catalog.printed),
        *(name for each in findings.values() for name in each.other_identities),
    ]
    return {*(" ".join(key[:2]) for key in catalog.printed), *findings, *map(id_of, identities)}


def apply_rulings(
    rulings: list[Ruling], catalog: Catalog, facts: dict[Key, Fact], findings: dict[str, Finding]
) -> list[str]:
    """Returns a warning for each ruling that has nothing left to accept."""
    lapsed = []
    # A finding is named after its first value. An id stays good when that value comes to be grouped with earlier ones.
    answering = {id_of(" ".join(key)): findings[fact.finding_id] for key, fact in facts.items() if fact.finding_id}
    answering |= {id_of(identity): finding for finding in findings.values() for identity in finding.other_identities}
    for ruling in rulings:
        if ruling.key and ruling.value is not None:
            _set(ruling, ruling.key, ruling.value, catalog, facts, findings)
        elif finding := ChainMap(findings, answering).get(ruling.finding_id or ""):
            _require_printed(ruling, [cell.printed for cell in finding.cells], f"finding {ruling.finding_id}")
            finding.state, finding.ruling_reason = "accepted", ruling.reason
        else:
            lapsed.append(_lapse(ruling, catalog))
    for finding in findings.values():
        keys = {
            cell.key for cell in finding.cells if cell.key in facts and facts[cell.key].finding_id == finding.finding_id
        }
        if keys and finding.state == "open" and all(facts[key].status == Status.OVERRIDDEN for key in keys if key):
            finding.state = "ruled"
    return lapsed


def unmatched(ruling: Ruling) -> str:
    """The warning for a ruling on a finding that is gone, as when a later release finds no fault where one did.

    Any other ruling that matches nothing is an error.
    """
    if ruling.key:
        raise _not_printed(ruling, ruling.key)
    if not _FINDING_ID.fullmatch(ruling.target):
        raise _no_finding(ruling)
    return f"{ruling.where}: there is no finding {ruling.finding_id} any more, so the ruling can be removed."


def _lapse(ruling: Ruling, catalog: Catalog) -> str:
    """A ruling does not just lapse if it names a value that has since been printed with other digits."""
    key = next((key for key in catalog.printed if id_of(" ".join(key)) == ruling.finding_id), None)
    now = {_digits(each) for cell in (catalog.printed[key] if key else ()) for each in (cell.value, cell.raw_text)}
    if key and ruling.printed and now.isdisjoint(map(_digits, ruling.printed)):
        raise _no_finding(ruling)
    return unmatched(ruling)


def _no_finding(ruling: Ruling) -> InputError:
    return InputError(
        f"{ruling.where}: unmatched: there is no finding {ruling.finding_id}. "
        "If the catalog has been corrected, remove the ruling."
    )


def _not_printed(ruling: Ruling, key: Key, others: Iterable[Key] = ()) -> InputError:
    conditions = [f'"{other.condition}"' for other in others]
    hint = f" Its conditions are {listed(conditions, most=12)}." if conditions else ""
    return InputError(f"{ruling.where}: unmatched: no catalog prints {key.attribute} for {key.subject} so.{hint}")


def _digits(value: Value) -> str:
    """Alike for 33 and 33000, since a unit may once have been misread."""
    return re.sub(r"\D", "", plain(value)).strip("0")


def _require_printed(ruling: Ruling, printed: list[Value], what: str) -> None:
    now = list(dict.fromkeys(map(plain, printed)))
    if gone := [plain(value) for value in ruling.printed if plain(value) not in now]:
        raise InputError(
            f"{ruling.where}: stale: it expects {listed(gone)} to be printed for {what}, but the catalogs print "
            f"{listed(now, most=8)}. Check the ruling against those that are not superseded, then change or remove it."
        )


def _set(
    ruling: Ruling, key: Key, value: Value, catalog: Catalog, facts: dict[Key, Fact], findings: dict[str, Finding]
) -> None:
    if key not in facts:
        raise _not_printed(ruling, key, catalog.keys(key.subject, key.attribute))
    printings, fact = catalog.printed[key], facts[key]
    _require_printed(ruling, [printing.value for printing in printings], f"{key.subject} {key.attribute}")
    fact.value, fact.status, fact.reason = value, Status.OVERRIDDEN, f"Ruled by a maintainer: {ruling.reason}"
    fact.witnesses, fact.suggestion, fact.checked_by = len(catalog.witnesses_of(key, value)), None, ""
    cells = [
        witness_cell(printing) if printing.value == value else suspect_cell(printing, value) for printing in printings
    ]
    if fact.finding_id is None and any(cell.suspect for cell in cells):
        summary = Message(
            "{subject}: {name} is ruled to be {value}.", subject=key.subject, name=describe(key), value=show(key, value)
        )
        finding = Finding("ruling", Severity.ERROR, summary, " ".join(key), [], series=catalog.series_of(key))
        findings[finding.finding_id], fact.finding_id = finding, finding.finding_id
    elif fact.finding_id:
        ruled = Message("A maintainer ruled {value} for {subject}.", value=show(key, value), subject=key.subject)
        findings[fact.finding_id].summary = sentences(findings[fact.finding_id].summary, ruled)
    if fact.finding_id:
        finding = findings[fact.finding_id]
        finding.cells = [cell for cell in finding.cells if cell.key != key] + cells
        finding.ruling_reason = ruling.reason

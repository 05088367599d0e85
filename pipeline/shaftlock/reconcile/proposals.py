"""For each finding, and each change in a draft, a ruling that a maintainer can paste into `decisions.toml`."""

import json
import re
from collections.abc import Iterable

from shaftlock.model import Key, Severity, Value
from shaftlock.reconcile.results import Fact, Finding, FindingCell, Status
from shaftlock.schema.attributes import plain

_MOST_PASTED = 20


def ruling_to_paste(finding: Finding, facts: dict[Key, Fact]) -> str:
    """TOML that sets the finding's values, or accepts it where there is no value to propose."""
    keys = sorted({cell.key for cell in finding.cells if cell.key in facts})
    own = [facts[key] for key in keys if key and facts[key].finding_id == finding.finding_id]
    # A computed value is proposed only where the printed one is very likely wrong.
    can_be_set = all(
        fact.status != Status.SUSPECT or (fact.suggestion is not None and finding.severity == Severity.ERROR)
        for fact in own
    )
    if own and can_be_set and len(own) <= _MOST_PASTED:
        return "\n".join(_set(fact, [cell for cell in finding.cells if cell.key == fact.key]) for fact in own)
    printed = _printed([cell for cell in finding.cells if cell.suspect] or finding.cells)
    return f'[[accept]]\nfinding = "{finding.finding_id}"\nprinted = {printed}\nreason = "To stand as printed."\n'


def change_ruling_to_paste(against: str, changes: Iterable[str]) -> str:
    """TOML that accepts some changes in a draft of the source `against`."""
    listed = "".join(f"    {_toml(change)},\n" for change in changes)
    return f'[[accept_change]]\nagainst = {_toml(against)}\nchanges = [\n{listed}]\nreason = "Changed on purpose."\n'


def _set(fact: Fact, cells: list[FindingCell]) -> str:
    part, attribute, condition = fact.key
    lines = ["[[set]]", f"part = {_toml(part)}", f"attribute = {_toml(attribute)}"]
    lines += [f"condition = {_toml(condition)}"] if condition else []
    lines.append(f"printed = {_printed(cells)}")
    if fact.suggestion is None:
        lines += [f"value = {_toml(fact.value)}", f"reason = {_toml(fact.reason)}"]
    else:
        lines.append(f"value = {_toml(fact.suggestion)}  # Computed: confirm it with the maker.")
        lines.append('reason = "The printed value is implausible, and the evidence suggests this one."')
    return "\n".join(lines) + "\n"


def _printed(cells: list[FindingCell]) -> str:
    return f"[{', '.join(sorted({_toml(cell.printed) for cell in cells})[:_MOST_PASTED])}]"


def _toml(value: Value) -> str:
    if not isinstance(value, str):
        return plain(value)
    # JSON leaves these control characters as they are. TOML or a terminal would not.
    return re.sub("[\x7f-\x9f]", lambda sign: f"\\u{ord(sign[0]):04x}", json.dumps(value, ensure_ascii=False))

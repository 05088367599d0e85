"""The register of rules that give findings of their own."""

from collections.abc import Callable, Iterator

from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.results import Finding

Rule = Callable[[Catalog], Iterator[Finding]]
RULES: list[Rule] = []


def rule(check: Rule) -> Rule:
    RULES.append(check)
    return check

"""Each stage imports only from stages before it."""

import re

import pytest

from shaftlock.resources import PACKAGE

STAGES = ["schema", "read", "extract", "validate", "reconcile", "load", "report", "sizing", "commands"]


@pytest.mark.parametrize("stage", STAGES[:-1])
def test_no_stage_imports_a_later_one(stage):
    source = "".join(path.read_text("utf-8") for path in (PACKAGE / stage).rglob("*.py"))
    imported = set(re.findall(r"(?:from|import) shaftlock(?:\.| import )(\w+)", source))

    assert imported
    assert imported.isdisjoint(STAGES[STAGES.index(stage) + 1 :])

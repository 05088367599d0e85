"""Each part of the package imports only from parts before it."""

import re

import pytest

from shaftlock.resources import PACKAGE

BASICS = ["errors", "resources", "settings", "messages", "model", "physics", "sealing"]
SHARED = [*BASICS, "worker", "calls", "database", "schema", "display"]
STAGES = ["read", "sources", "extract", "validate", "reconcile", "load", "audit", "report", "proof", "sizing"]
LAYERS = [*SHARED, *STAGES, "lookup", "build", "web", "cli"]


def modules_of(layer):
    return [*PACKAGE.glob(f"{layer}.py"), *PACKAGE.glob(f"{layer}/**/*.py")]


def imported_by(layer):
    source = "".join(path.read_text("utf-8") for path in modules_of(layer))
    listed = re.findall(r"from shaftlock import (.+)", source)
    return {*re.findall(r"(?:from|import) shaftlock\.(\w+)", source), *re.findall(r"\w+", " ".join(listed))}


def test_every_module_has_a_layer():
    found = {path.relative_to(PACKAGE).parts[0].removesuffix(".py") for path in PACKAGE.rglob("*.py")}

    assert found == {*LAYERS, "__init__", "__main__"}


def test_imports_are_seen():
    assert {"read", "extract", "reconcile", "load", "report"} <= imported_by("build")


@pytest.mark.parametrize("layer", LAYERS)
def test_no_layer_imports_a_later_one(layer):
    assert imported_by(layer) <= set(LAYERS[: LAYERS.index(layer) + 1])

"""Print what a pyproject.toml needs to build and to run, each pinned to its lower bound."""

import sys
import tomllib
from pathlib import Path

from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet

declared = tomllib.loads(Path(sys.argv[1]).read_text("utf-8"))
extras = [
    line for name, lines in declared["project"]["optional-dependencies"].items() if name != "dev" for line in lines
]
for requirement in map(
    Requirement, [*declared["build-system"]["requires"], *declared["project"]["dependencies"], *extras]
):
    bounds = [bound.version for bound in requirement.specifier if bound.operator in (">=", "==")]
    if not bounds:
        sys.exit(f"{sys.argv[1]}: {requirement} has no lower bound.")
    requirement.specifier = SpecifierSet(f"=={bounds[0]}")
    print(requirement)

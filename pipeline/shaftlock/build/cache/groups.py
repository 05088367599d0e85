"""What a group of catalogs gave, kept in a folder that is named after all it was made from."""

import json
import shutil
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from shaftlock.build.cache import GROUPS
from shaftlock.build.publishing import files_in, remove
from shaftlock.reconcile import Reconciliation
from shaftlock.reconcile.rulings import Ruling
from shaftlock.sealing import digest_of, digest_of_file, read_sealed, write_sealed

_MANIFEST, _TARGETS = "manifest.json", "targets.json"


@dataclass(frozen=True)
class Outcome:
    """A folder of row files for the warehouse, and what the rest of a build must know of them."""

    folder: Path
    digests: dict[str, str]
    """Of each file in it."""
    served: list[str]
    """Its parts, series and finding ids."""
    rulings: list[str]
    """Those that were applied, as `repr` gives them."""
    warnings: list[str]


class Shelf:
    """The place of one group's outcome."""

    def __init__(self, staging: Path, made_from: object) -> None:
        self.folder = staging / GROUPS / digest_of(made_from)[:32]
        self._made_from = made_from

    def kept(self, rulings: Sequence[Ruling]) -> Outcome | None:
        """The outcome, if no file was altered and the rulings that concern it are the same."""
        if not (manifest := read_sealed(self.folder / _MANIFEST, self._made_from)):
            return None
        outcome = Outcome(self.folder, **manifest)
        if outcome.digests != self._digests():
            return None
        targets = json.loads((self.folder / _TARGETS).read_bytes()) if rulings else []
        return outcome if outcome.rulings == _concerning(set(targets), rulings) else None

    def clear(self) -> None:
        remove(self.folder)
        self.folder.mkdir(parents=True)

    def keep(self, reconciled: Reconciliation, rulings: Sequence[Ruling], names: Iterable[str] = ()) -> Outcome:
        """Seal the files that were written into the folder. `names` has the parts and series in them."""
        (self.folder / _TARGETS).write_text(json.dumps(list(reconciled.targets)))
        served = [*names, *(finding.finding_id for finding in reconciled.findings)]
        outcome = Outcome(
            self.folder, self._digests(), served, _concerning(reconciled.targets, rulings), list(reconciled.warnings)
        )
        manifest = {name: value for name, value in vars(outcome).items() if name != "folder"}
        write_sealed(self.folder / _MANIFEST, self._made_from, manifest)
        return outcome

    def _digests(self) -> dict[str, str]:
        return {
            path.relative_to(self.folder).as_posix(): digest_of_file(path)
            for path in files_in(self.folder)
            if path != self.folder / _MANIFEST
        }


def _concerning(targets: set[str], rulings: Sequence[Ruling]) -> list[str]:
    return [repr(ruling) for ruling in rulings if ruling.target in targets]


def copy_staged(outcomes: Iterable[Outcome], staging: Path) -> None:
    """An outcome has the staged tables of each of its catalogs in a sub-folder."""
    for outcome in outcomes:
        for folder in filter(Path.is_dir, outcome.folder.iterdir()):
            shutil.copytree(folder, staging / folder.name)


def drop_all_but(outcomes: Iterable[Outcome], staging: Path) -> None:
    for folder in set((staging / GROUPS).iterdir()) - {outcome.folder for outcome in outcomes}:
        remove(folder)

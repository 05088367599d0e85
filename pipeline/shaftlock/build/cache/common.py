"""What each group leaves to be reconciled with all the others: materials, machines and notices."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from shaftlock.model import Basis, Breach, Key, Notice, Observation, Place, Severity
from shaftlock.read.document import ScannedLine
from shaftlock.reconcile.printed import Printed
from shaftlock.sealing import as_list, as_tuple
from shaftlock.sources import Source

COMMON = "common.json"


def write_common(folder: Path, common: Printed, witnesses: dict[str, str]) -> None:
    places = dict.fromkeys(each.place for each in common.observations)
    stored = {
        "languages": {source.source_id: source.language for source in common.sources},
        "witnesses": witnesses,
        "scanned": {source_id: list(map(as_list, lines)) for source_id, lines in common.scanned.items()},
        "observations": common.observations,
        "notices": list(map(as_list, common.notices)),
        "breaches": list(map(as_list, common.breaches)),
        "doubts": [(place, as_list(common.doubts[place])) for place in places if place in common.doubts],
        "bases": [(place, common.bases[place]) for place in places if place in common.bases],
    }
    (folder / COMMON).write_text(json.dumps(stored, default=str))


def read_common(folders: Iterable[Path], sources: Sequence[Source]) -> Printed:
    """Those of several groups together, in the order of the sources."""
    languages: dict[str, str] = {}
    witnesses: dict[str, str] = {}
    scanned: dict[str, list[ScannedLine]] = {}
    doubts: dict[Place, Notice] = {}
    bases: dict[Place, Basis] = {}
    observations, notices, breaches = [], [], []
    for folder in folders:
        stored = json.loads((folder / COMMON).read_bytes())
        languages |= stored["languages"]
        witnesses |= stored["witnesses"]
        scanned |= {name: [ScannedLine(*as_tuple(line)) for line in own] for name, own in stored["scanned"].items()}
        observations += [
            Observation(Key(*key), value, text, Place(*at)) for key, value, text, at in stored["observations"]
        ]
        notices += [_notice(*as_tuple(notice)) for notice in stored["notices"]]
        breaches += [_breach(*as_tuple(breach)) for breach in stored["breaches"]]
        doubts |= {Place(*at): _notice(*as_tuple(notice)) for at, notice in stored["doubts"]}
        bases |= {Place(*at): basis for at, basis in stored["bases"]}
    turn = {source.source_id: position for position, source in enumerate(sources)}
    return Printed(
        [replace(source, language=languages[source.source_id]) for source in sources],
        {},
        sorted(observations, key=lambda observation: turn[observation.place.source_id]),
        sorted(notices, key=lambda notice: turn[notice.place.source_id]),
        list(dict.fromkeys(breaches)),
        scanned,
        witnesses,
        doubts,
        bases,
    )


def _notice(kind: str, severity: str, summary: str, place: Any, *texts: str) -> Notice:
    return Notice(kind, Severity(severity), summary, Place(*place), *texts)


def _breach(check: str, description: str, values: Any) -> Breach:
    return Breach(check, description, tuple((Key(*key), value) for key, value in values))

"""A made-up series of clamping sets, worked out from its screws, to be spoiled in one way or another."""

import math
from pathlib import Path

from shaftlock.extract import Extraction
from shaftlock.extract.catalog import ExtractedCatalog
from shaftlock.model import Key, Observation, Part, Place
from shaftlock.reconcile import reconcile
from shaftlock.sources import Source

BODIES = [
    # D, L, thread, screws, tightening torque, bores
    (47, 26, 6, 5, 17, (19, 20, 22)),
    (50, 26, 6, 6, 17, (24, 25)),
    (55, 26, 6, 6, 17, (28, 30)),
    (60, 26, 6, 8, 17, (32, 35)),
    (65, 26, 6, 8, 17, (38, 40)),
    (75, 33, 8, 7, 41, (42, 45)),
    (80, 33, 8, 7, 41, (48, 50)),
    (85, 33, 8, 8, 41, (55,)),
    (90, 33, 8, 8, 41, (60,)),
    (110, 40, 10, 8, 83, (70,)),
    (115, 40, 10, 8, 83, (75,)),
]


def clamping_sets(bodies=BODIES):
    """Each part's figures, in the order of the columns. The friction is 0.12, over 70% of the length."""
    rows = {}
    for outer, length, thread, count, tightening, bores in bodies:
        thrust = 1800 * count * tightening / thread
        for bore in bores:
            rows[f"KL{bore}x{outer}"] = {
                "bore_mm": bore,
                "outer_diameter_mm": outer,
                "dim_l_mm": length,
                "torque_nm": round(thrust * bore / 2000),
                "thrust_n": round(thrust, -2),
                "shaft_pressure_mpa": round(thrust / (0.12 * math.pi * bore * 0.7 * length)),
                "hub_pressure_mpa": round(thrust / (0.12 * math.pi * outer * 0.7 * length)),
                "screws": f"M{thread}×20",
                "screw_count": count,
                "tightening_torque_nm": tightening,
            }
    return rows


def without(rows, *attributes):
    return {part: {name: value for name, value in row.items() if name not in attributes} for part, row in rows.items()}


def observed(rows, source_id="a"):
    """A column is named by its attribute, or by its attribute and its condition. Rows may come as a list of pairs."""
    return [
        Observation(
            Key(part, *(name if isinstance(name, tuple) else (name, ""))),
            value if isinstance(value, str) else float(value),
            value if isinstance(value, str) else f"{value:g}",
            Place(source_id, None, line, column),
        )
        for line, (part, row) in enumerate(rows.items() if isinstance(rows, dict) else rows, start=2)
        for column, (name, value) in enumerate(row.items(), start=2)
    ]


def judged(observations, kind="bushing"):
    """What follows a slash in a part's name is its variant."""
    names = {observation.key.subject for observation in observations}
    parts = {name: Part(name, "KL", name.partition("/")[2], None, kind=kind) for name in names}
    sources = [Source(name, Path(name), name, language=name) for name in {o.place.source_id for o in observations}]
    catalogs = [ExtractedCatalog(source, parts, [], [], [], [], [], [], ()) for source in sources]
    return reconcile(Extraction(catalogs, parts, observations, []))


def doubted(result):
    return {key[:2] for key, fact in result.facts.items() if fact.status in ("suspect", "disputed")}

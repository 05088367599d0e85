"""A made-up series of clamping sets, worked out from its screws, and ways to print it."""

import math

from tests.extract.extracting import extract, save, values_of

BODIES = [
    # D, L, thread, screws, tightening torque, bores
    (47, 17, 6, 8, 17, (19, 20, 22)),
    (55, 17, 6, 10, 17, (25, 28, 30)),
    (65, 17, 6, 14, 17, (35, 38, 40)),
    (80, 20, 8, 12, 41, (45, 48, 50)),
    (110, 24, 10, 14, 83, (65, 70)),
]
FIELDS = {
    "d": "bore_mm",
    "D": "outer_diameter_mm",
    "T": "torque_nm",
    "F": "thrust_n",
    "ps": "shaft_pressure_mpa",
    "ph": "hub_pressure_mpa",
    "Ta": "tightening_torque_nm",
}
COLUMNS = "name d D L T F ps ph screw n Ta"
# Words of no language, so that only units and figures can tell.
HEADER = {
    "name": "Qoppa",
    "d": "Vurn (mm)",
    "D": "Zelk (mm)",
    "L": "Brim (mm)",
    "T": "Dask (Nm)",
    "F": "Fenu (kN)",
    "ps": "Olma (MPa)",
    "ph": "Irro (MPa)",
    "screw": "Kesh",
    "n": "Nubo",
    "Ta": "Tavi (Nm)",
}


def series(name="AB", strength=1.0):
    """Each part as printed: lengths in mm, torques in N·m, thrust in kN and pressures in MPa."""
    parts = []
    for outer, length, thread, screws, tightening, bores in BODIES:
        thrust = strength * 0.25 * screws * tightening / (0.2 * thread / 1000)
        for bore in bores:
            pressure = thrust / (0.12 * math.pi * bore * length)
            parts.append(
                {"name": f"{name}-{bore}", "d": bore, "D": outer, "L": length, "size": f"{bore}x{outer}"}
                | {"T": round(thrust * bore / 2000), "F": round(thrust / 1000, 1)}
                | {"ps": round(pressure), "ph": round(pressure * bore / outer)}
                | {"screw": f"M{thread}x{length + 3}", "n": screws, "Ta": tightening}
            )
    return parts


def cells(parts, columns=COLUMNS, header=HEADER):
    """The header, and a row for each part."""
    return [[str(row[column]) for column in columns.split()] for row in [header, *parts]]


def lines(rows, between="\t"):
    return "".join(between.join(row) + "\n" for row in rows)


def read(folder, text, name="maker.txt"):
    return extract(save(folder / name, text))


def served(extraction, columns=COLUMNS):
    """For each part in the order of its bore, the values that `printed` has."""
    values = (values_of(extraction, name) for name in extraction.parts)
    fields = [FIELDS[column] for column in columns.split() if column in FIELDS]
    return sorted(tuple(round(own.get(field, -1), 3) for field in fields) for own in values)


def printed(parts, columns=COLUMNS):
    known = [column for column in columns.split() if column in FIELDS]
    return sorted(tuple(round(part[c] * (1000 if c == "F" else 1), 3) for c in known) for part in parts)

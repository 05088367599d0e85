"""Ways to print made-up parts, and what a reading of them is held against."""

from shaftlock.reconcile import reconcile
from shaftlock.reconcile.results import Status
from tests.extract.made_up import COLUMNS, FIELDS, HEADER, lines

ENGLISH = {
    "name": "Model",
    "d": "d (mm)",
    "D": "D (mm)",
    "L": "L (mm)",
    "T": "Torque (Nm)",
    "F": "Thrust (kN)",
    "ps": "Shaft pressure (MPa)",
    "ph": "Hub pressure (MPa)",
    "screw": "Screw size",
    "n": "Number of screws",
    "Ta": "Tightening torque (Nm)",
}
HEADERS = {"English": ENGLISH, "unknown words": HEADER}
LAYOUTS = {"tabs": "\t", "single spaces": " ", "a cell a line": "\n"}
ATTRIBUTES = FIELDS | {"L": "dim_l_mm", "screw": "screws", "n": "screw_count", "m": "mass_kg", "J": "inertia_kgm2"}
FACTORS = {"F": 1000, "J": 0.001}


def typeset(rows, layout):
    """Only tabs can show an empty cell."""
    return lines(([cell for cell in row if cell or layout == "tabs"] for row in rows), LAYOUTS[layout])


def rounded(value):
    return value if isinstance(value, str) else float(f"{value:.6g}")


def truth(parts, columns=COLUMNS):
    """What the parts print in these columns, by part, attribute and condition, in the units that are served."""
    return {
        (part["name"], ATTRIBUTES[column], ""): (
            part[column].replace("x", "×") if column == "screw" else rounded(part[column] * FACTORS.get(column, 1))
        )
        for part in parts
        for column in columns.split()
        if column in ATTRIBUTES
    }


def due(parts, columns=COLUMNS):
    """The truth without the length, which nothing but a known header can name."""
    return truth(parts, " ".join(column for column in columns.split() if column != "L"))


def trusted(extraction):
    """The values of parts that are served with no doubt on them."""
    return {
        tuple(key): rounded(fact.value)
        for key, fact in reconcile(extraction).facts.items()
        if key.subject in extraction.parts and fact.status not in (Status.SUSPECT, Status.DISPUTED)
    }


def beyond(values, others):
    """Those of the values that the others lack, or have otherwise."""
    return {key: value for key, value in values.items() if others.get(key) != value}


def unread(extraction):
    return [each for catalog in extraction.catalogs for each in catalog.unread]


def warnings(extraction):
    return [finding for finding in reconcile(extraction).findings if finding.severity != "info"]

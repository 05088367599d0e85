"""The ranked parts as text for a terminal of 80 columns."""

import math
import textwrap
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from shaftlock.display.terminal import shown, table_lines
from shaftlock.sizing.duty import SQL_TYPES, Duty, unit_of, words_of
from shaftlock.sizing.selection import Candidate
from shaftlock.sizing.shafts import OnShaft

WIDTH = 80
_HEADINGS: tuple[str, ...] = ("order code", "verdict", "used %", "T N·m", "F kN", "D × length", "hub ≥", "kg", "yen")


def wrapped(text: str, indent: str = "", hanging: str = "") -> str:
    return textwrap.fill(
        shown(text), WIDTH, initial_indent=indent, subsequent_indent=indent + hanging, break_on_hyphens=False
    )


def duty_in_words(parameters: Mapping[str, object]) -> str:
    """The duty as it was understood, with the assumptions that matter."""
    given = {name: parameters[name] for name in SQL_TYPES if parameters.get(name) is not None}
    words = [
        words_of(name) if value is True else f"{words_of(name)} {figure(value)} {unit_of(name)}".strip()
        for name, value in given.items()
    ]
    if not given.keys() & {"load_class", "service_factor"}:
        words.append("load class constant (assumed)")
    return wrapped(f"Duty: {', '.join(words)}.", hanging="  ")


def figure(value: object) -> str:
    return shown(float(f"{value:.6g}") if isinstance(value, float) else value)


def rounded_up(value: float | None, decimals: int) -> float | None:
    """A need is never shown smaller than it is."""
    if value is None or not math.isfinite(value):
        return value
    return float(math.ceil(round(value * 10**decimals, 6)) / 10**decimals)


def ranking(parts: Sequence[Candidate], shafts: Sequence[float] = ()) -> Iterator[str]:
    """`shafts` has the shaft of each part, where they differ. It takes the place of the mass."""
    headings, rows = _HEADINGS, [_cells(part) for part in parts]
    if shafts:
        headings = ("shaft", *headings[:-2], headings[-1])
        rows = [(shaft, *row[:-2], row[-1]) for shaft, row in zip(shafts, rows, strict=True)]
    heading, rule, *lines = table_lines(headings, rows)
    yield from (heading, rule)
    for part, line in zip(parts, lines, strict=True):
        yield line
        remarks = {"earlier generation": part.generation == "earlier", "made to order": part.made_to_order}
        if note := "; ".join(filter(None, [part.reasons, *(remark for remark, holds in remarks.items() if holds)])):
            yield wrapped(note, "    ")


def _cells(part: Candidate) -> tuple[object, ...]:
    return (
        part.order_code,
        part.verdict,
        rounded_up(part.utilization and 100 * part.utilization, 0),
        part.rated_torque_nm and round(part.rated_torque_nm, 1),
        part.rated_thrust_n and round(part.rated_thrust_n / 1000, 2),
        " × ".join(figure(size) or "?" for size in (part.outer_diameter_mm, part.envelope_length_mm)),
        rounded_up(part.min_hub_od_mm, 1),
        part.mass_kg and round(part.mass_kg, 3),
        part.price_jpy,
    )


def listed(title: str, clauses: str) -> str:
    """The macro's reasons or assumptions, one below the other."""
    return "\n".join([wrapped(title), *(wrapped(each, "  ", "  ") for each in clauses.split("; ") if each)])


def fits(parts: Sequence[Candidate]) -> bool:
    return any(part.verdict != "fail" for part in parts)


def tally(parts: Sequence[Candidate]) -> str:
    counts = Counter(part.verdict for part in parts)
    return f"{counts['pass']} pass, {counts['check']} to check, {counts['fail']} fail. Lengths are in mm."


def advice(
    duty: Duty, parts: Sequence[Candidate], fitting: Sequence[OnShaft], bores: Sequence[float], *, filtered: bool
) -> str:
    """What to say where nothing passes: `fitting` are parts on the nearest shafts that do, `bores` the next sizes."""
    if not parts:
        kind = (duty.kind or "bushing").strip().lower().replace("_", " ")
        none = "part has a bore" if kind == "bushing" else f"{kind} is for a shaft"
        said = [f"No {none} of {shown(duty.shaft_mm)} mm{' within the filters' if filtered else ''}."]
    elif fits(parts):
        said = ["Nothing passes without a further check."]
    else:
        said = [f"Nothing fits. The closest is {parts[0].order_code}: {parts[0].reasons}."]
    if not parts and bores:
        said.append(f"Nearest bores: {' and '.join(f'{shown(bore)} mm' for bore in bores)}.")
    if fitting and (fitting[0].part.verdict == "pass" or not fits(parts)):
        outcome = "passes" if fitting[0].part.verdict == "pass" else "may do, after a check,"
        shafts = " and on ".join(f"{shown(shaft_mm)} mm ({part.order_code})" for shaft_mm, part in fitting)
        said.append(f"The nearest part that {outcome} is on a shaft of {shafts}.")
    return wrapped(" ".join(said))

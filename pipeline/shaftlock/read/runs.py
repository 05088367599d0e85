"""Stretches of text in one style, from any format, spelled the one way that extraction reads."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import groupby
from typing import Literal, NamedTuple

from shaftlock.messages import Message

STRUCK = Message("struck out")
HIDDEN = Message("hidden")
COLOURLESS = Message("in the colour of its background")
SMALLEST_TYPE = 1.5
"""In points. Smaller type is a speck."""
FAINTEST = 0.04
"""Of full opacity, or of the difference between black and white."""

Script = Literal["sup", "sub"]


class Run(NamedTuple):
    text: str
    script: Script | None = None
    unseen: str | None = None
    """Why it does not count, if it does not."""


class Seen(NamedTuple):
    text: str
    left_out: tuple[tuple[str, str], ...] = ()
    """Each piece of text that does not count, and the cause."""


@lru_cache(maxsize=1024)
def blends_in(colour: str | None, ground: str | None) -> bool:
    """Of two colours as RRGGBB. One that is not known, or is spelled otherwise, shows."""
    try:
        own, behind = (bytes.fromhex((each or "").removeprefix("#")) for each in (colour, ground))
    except ValueError:
        return False
    return len(own) == len(behind) == 3 and look_alike(own, behind, white=255)


def look_alike(colour: Sequence[float], ground: Sequence[float], white: float = 1) -> bool:
    """Of two colours as levels of red, green and blue."""
    return all(abs(a - b) <= white * FAINTEST for a, b in zip(colour, ground, strict=True))


def seen(runs: Iterable[Run]) -> Seen:
    """Raised and lowered text is tagged, or else 10<sup>3</sup> would read as 103."""
    shown: list[Run] = []
    left_out = []
    for cause, alike in groupby(runs, key=lambda run: run.unseen):
        if not cause:
            shown += alike
        elif text := " ".join("".join(run.text for run in alike).split()):
            left_out.append((text, cause))
    pieces = []
    for script, alike in groupby(shown, key=lambda run: run.script):
        text = "".join(run.text for run in alike)
        pieces.append(f"<{script}>{text}</{script}>" if script and text.strip() else text)
    return Seen("".join(pieces).strip(), tuple(left_out))

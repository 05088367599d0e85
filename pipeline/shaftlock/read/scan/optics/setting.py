"""From the ink of a piece to the size and the line of its type, which a PDF would have given."""

import re
from collections.abc import Sequence
from statistics import median

from shaftlock.read.pdf.geometry import Rect
from shaftlock.read.pdf.tolerances import Ems
from shaftlock.read.scan.optics.measures import EM

# How far signs reach above and below the baseline, in ems. The first that is found counts.
_WIDE = "\u2e80-\ud7ff\uff00-\uffef"
_ASCENTS = {
    f"[{_WIDE}]": 0.83,
    "[⁰¹²³⁴⁵⁶⁷⁸⁹]": 0.88,
    r"[][(){}|]": 0.77,
    r"[^acegmnopqrsuvwxyz\s.,:;~=+×<>-]": 0.73,
    "": 0.54,
}
_DESCENTS = {"[gjpqyµμφ]": 0.22, r"[][(){}|]": 0.18, "[,;/Q]": 0.13, f"[{_WIDE}]": 0.08, "": 0.01}
_SAME_SIZE = 0.2
_SAME_BASELINE_EMS = 0.16


def set_in_type(inks: Sequence[Rect], texts: Sequence[str]) -> list[tuple[Rect, float]]:
    """The box of each piece's line, and its size. Blur makes both waver, so those that are near are made equal."""
    guesses = [_size(ink, text) for ink, text in zip(inks, texts, strict=True)]
    sizes = _snapped([guess or EM for guess in guesses], [guess for guess in guesses if guess])
    baselines = [
        ink.bottom - _reach(_DESCENTS, text) * size if guess else ink.y + 0.3 * size
        for ink, text, size, guess in zip(inks, texts, sizes, guesses, strict=True)
    ]
    boxes = []
    for ink, size, own in zip(inks, sizes, baselines, strict=True):
        baseline = median(other for other in baselines if abs(other - own) < _SAME_BASELINE_EMS * size)
        boxes.append(Rect(ink.left, baseline - Ems.ASCENT * size, ink.right, baseline + Ems.DESCENT * size))
    return list(zip(boxes, sizes, strict=True))


def _size(ink: Rect, text: str) -> float | None:
    """Dashes and bullets tell nothing of their size."""
    return ink.height / (_reach(_ASCENTS, text) + _reach(_DESCENTS, text)) if re.search(r"\w", text) else None


def _reach(reaches: dict[str, float], text: str) -> float:
    return next(reach for signs, reach in reaches.items() if re.search(signs, text))


def _snapped(sizes: list[float], known: list[float]) -> list[float]:
    """Each size replaced by the commonest that is near it."""
    common: list[float] = []
    while known:
        centre = max(set(map(round, known)), key=lambda size: sum(abs(other - size) <= 1 for other in known))
        common.append(centre)
        known = [size for size in known if abs(size - centre) > max(_SAME_SIZE * centre, 1)]
    return [next((centre for centre in common if abs(size - centre) <= _SAME_SIZE * centre), size) for size in sizes]

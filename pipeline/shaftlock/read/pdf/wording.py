"""Spell what the page shows by position: raised characters, and lines that were wrapped."""

import re
from collections.abc import Sequence
from itertools import pairwise

from shaftlock.read.pdf.page import Phrase

_SUPERSCRIPTS = dict(zip("0123456789+-−–－=()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁻⁼⁽⁾", strict=True))
_RAISED_BY_NATURE = " *†‡°®™′″'\"" + "".join(_SUPERSCRIPTS.values())
_NUMBER = re.compile(r"[-−+(<>]? ?\d[\d.,]*\)?%?")
_EXPONENT = re.compile(r"[-−+]?\d{1,2}\)?")
_OPEN_HYPHEN = re.compile(r"\S[-‐]$")
_TORN_CODE = re.compile(
    r"""(?: [A-Z]\d*\n\d+[A-Z]?            # FCMB3|10
          | (?<![\w-])[A-Z]+\n[A-Z]+\d+[A-Z]?  # FCM|B310
          | [A-Z]\d+\n[A-Z]                # S45|C
          | \w\n-\w\S*                     # ETP-A|-15
          | \d[.,]\n\d+ | \d\n[.,]\d+      # 0.|16
          | -[A-Z]{1,2}\n[A-Z]{1,2}-\S* | \n[A-Z]{1,2}-\d\S*
        )$""",
    re.VERBOSE,
)


def is_wide(text: str) -> bool:
    """Whether text begins with a CJK character, around which lines break with no space."""
    return "\u2e80" <= text[:1] <= "\ud7ff" or "\uff00" <= text[:1] <= "\uffef"


def is_number(text: str) -> bool:
    return _NUMBER.fullmatch(text) is not None


def raised(text: str) -> str:
    """Superscript text in a form that cannot be taken for more digits of a number."""
    if all(character in _SUPERSCRIPTS or character in _RAISED_BY_NATURE for character in text):
        return "".join(_SUPERSCRIPTS.get(character, character) for character in text)
    return text.replace(text.strip(), f"<sup>{text.strip()}</sup>")


def unwrap(lines: Sequence[Phrase], room: float = float("inf")) -> str:
    """The text of a cell or a paragraph, whose lines may be up to `room` wide."""
    text = lines[0].text if lines else ""
    for above, line in pairwise(lines):
        if line.size < 0.9 * above.size and _EXPONENT.fullmatch(line.text) and not above.text.endswith(("]", ")")):
            text += raised(line.text)  # alone on its line, an exponent has no baseline to be raised from
        else:
            text += ("" if _broke_inside_word(above, line, room) else " ") + line.text
    return text


def _broke_inside_word(above: Phrase, line: Phrase, room: float) -> bool:
    if above.ends_in_space:
        return False
    if is_wide(above.text[-1]) and is_wide(line.text):
        return True
    if above.upright_box.y_overlap(line.upright_box) > line.size / 2:
        return False
    if _OPEN_HYPHEN.search(above.text) or line.text[0] in _SUPERSCRIPTS.values():
        return True
    # A word is torn only when not one more character fits.
    if above.upright_box.width + 0.75 * line.size < room:
        return False
    head, tail = above.text.split()[-1], line.text.split()[0]
    if is_number(head) and tail.isdigit():
        return len(tail) < len(head) or head[-1] in ".,"
    return _TORN_CODE.search(f"{head}\n{tail}") is not None

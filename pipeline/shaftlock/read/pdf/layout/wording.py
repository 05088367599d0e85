"""Spell what the page shows by position: raised characters, and lines that were wrapped."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise

from shaftlock.read.pdf.page import PagePhrase
from shaftlock.read.pdf.tolerances import Ems, Ratio

_SUPERSCRIPTS = dict(zip("0123456789+-−–－=()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁻⁼⁽⁾", strict=True))
_RAISED_BY_NATURE = " *†‡°®™′″'\"" + "".join(_SUPERSCRIPTS.values())
_NUMBER = re.compile(r"[-−+(<>]? ?\d[\d.,]*\)?%?")
_EXPONENT = re.compile(r"[-−+]?\d{1,2}\)?")
_OPEN_HYPHEN = re.compile(r"\S[-‐]$")
_WORD = re.compile(r"[A-Za-z]+\d*")
_LAST_WORD = re.compile(r"[A-Za-z]+$")
_OPEN_UNIT = re.compile(r"\[[^]]*$")
_MAX_WORDS = 50_000
_TORN_CODE = re.compile(
    r"""(?: [A-Z]\d*\n\d+[A-Z]?            # FCMB3|10
          | (?<![\w-])[A-Z]+\n[A-Z]+\d+[A-Z]?  # FCM|B310
          | [A-Z]\d+\n[A-Z]                # S45|C
          | (?<![A-Za-z])[a-z]\n\d{1,2}(?![\d.])\S*  # h|7
          | \d\n0\d*[A-Za-z]+ | \n[)\]]\S* | [(\[]\n\S*   # 6|0MPa, j6|)
          | \w\n-\w\S*                     # ETP-A|-15
          | \d[.,]\n\d+ | \d\n[.,]\d+      # 0.|16
          | -[A-Z]{1,2}\n[A-Z]{1,2}-\S* | \n[A-Z]{1,2}-\d\S*
        )$""",
    re.VERBOSE,
)


class Lexicon(set[str]):
    """The Latin words of the pages so far. Only they can tell a word torn at the end of a line from two words."""

    def learn(self, phrases: Iterable[PagePhrase]) -> None:
        if len(self) < _MAX_WORDS:
            self.update(_WORD.findall(" ".join(phrase.text for phrase in phrases)))

    def has_word_across(self, before: str, after: str) -> bool:
        head, tail = _LAST_WORD.search(before), re.match(r"[A-Za-z]+\d*|\d+", after)
        if not (head and tail):
            return False
        word = head[0] + tail[0]
        # Two single letters are more often a series and its variant than a word.
        return (len(word) > 2 or tail[0].isdigit()) and (word in self or (word.istitle() and word.lower() in self))


def is_wide(text: str) -> bool:
    """Whether text begins with a CJK character, around which lines break with no space."""
    return "\u2e80" <= text[:1] <= "\ud7ff" or "\uff00" <= text[:1] <= "\uffef"


def is_number(text: str) -> bool:
    return _NUMBER.fullmatch(text) is not None


def ends_in_hyphen(text: str) -> bool:
    """Whether text breaks off at a hyphen. A dash by itself does not count."""
    return _OPEN_HYPHEN.search(text) is not None


def raised(text: str) -> str:
    """Superscript text in a form that cannot be taken for more digits of a number."""
    if all(character in _SUPERSCRIPTS or character in _RAISED_BY_NATURE for character in text):
        return "".join(_SUPERSCRIPTS.get(character, character) for character in text)
    return text.replace(text.strip(), f"<sup>{text.strip()}</sup>")


def unwrap(lines: Sequence[PagePhrase], lexicon: Lexicon, room: float = float("inf")) -> str:
    """The text of a cell or a paragraph, whose lines may be up to `room` wide."""
    text = lines[0].text if lines else ""
    for above, line in pairwise(lines):
        is_smaller = line.size < Ratio.LONE_SCRIPT_SIZE * above.size
        if is_smaller and _EXPONENT.fullmatch(line.text) and not above.text.endswith(("]", ")")):
            text += raised(line.text)  # alone on its line, an exponent has no baseline to be raised from
        else:
            text += ("" if _broke_inside_word(text, above, line, lexicon, room) else " ") + line.text
    return text


def _broke_inside_word(text: str, above: PagePhrase, line: PagePhrase, lexicon: Lexicon, room: float) -> bool:
    """Whether `line` follows without a space on `text`, which ends with the line `above`."""
    if above.ends_in_space:
        return False
    if is_wide(above.text[-1]) and is_wide(line.text):
        return True
    if above.upright_box.y_overlap(line.upright_box) > line.size / 2:
        return False
    if ends_in_hyphen(above.text) or line.text[0] in _SUPERSCRIPTS.values():
        return True
    # A word is torn only when not one more character fits.
    if above.upright_box.width + Ems.WIDE_LETTER * line.size < room:
        return False
    head, tail = above.text.split()[-1], line.text.split()[0]
    if is_number(head) and tail.isdigit():
        # Two figures may stand one above the other, so they are joined only if one is no number by itself.
        return head[-1] in ".," or (tail.startswith("0") and (len(tail) > 1 or head.isdigit()))
    if lexicon.has_word_across(text, tail) or (_OPEN_UNIT.search(text) and (head[-1] + tail[0]).isalpha()):
        return True
    return _TORN_CODE.search(f"{head}\n{tail}") is not None

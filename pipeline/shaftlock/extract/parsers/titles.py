"""Whether a line looks like the title of a series, and the name that it gives."""

import re
from functools import lru_cache
from typing import NamedTuple

from shaftlock.extract.parsers.markup import heading_text
from shaftlock.extract.parsers.phrases import in_words, read_group, read_phrase, units_among
from shaftlock.schema import vocabulary

COMPANY = re.compile(vocabulary.term("company"))
_LONGEST_TITLE = 100
_MOST_PLAIN_WORDS = 4
_MARKER = re.compile(vocabulary.term("series_word"))
_UNIT_SYSTEM = re.compile(f"{vocabulary.term('inch_title')}|{vocabulary.term('metric_title')}")
_FORMULA = r"[=±%@<>≤≥]| \+ (?:\d+ ?)?[a-z]\b"
_NOT_A_TITLE = re.compile(rf"{_FORMULA}|www\.|[.;,。]$|^[a-z]{{2}}|{vocabulary.term('not_a_title')}")
_NUMBERING = re.compile(rf"^(?:\d\d?(?:\.\d\d?)+\.? |\d\d?\. |{vocabulary.term('caption')} ?\d[-\d.]*:? ?)")
_BETWEEN_PARTS = re.compile(r" [-/|·] |[:,;] ")
_CAPITALS = re.compile(r"[A-ZА-Я][A-ZА-Я-]{0,5}")
_YEAR_OR_FIT = re.compile(r"(?:19|20)\d\d|[hH]\d{1,2}|M\d+(?:[x×].*)?|\d+[.,]\d|\d+[x×]\d+")
_CODE, _NUMBER, _INITIALS, _MARKED, _LONG = 3.0, 2.0, 1.5, 1.5, -0.4


class Name(NamedTuple):
    text: str
    points: float
    """How much its line looks like a title."""


@lru_cache(maxsize=16_384)
def name_in(line: str) -> Name | None:
    """The likeliest name of a series in a line.

    Self-centring RCK 13 type        RCK 13
    B112 — Heavy Duty — Inch         B112
    Series 300 (stainless)           Series 300
    """
    if len(line) > _LONGEST_TITLE:
        return None
    title = _NUMBERING.sub("", heading_text(_without_letter_spacing(line)))
    bare = _UNIT_SYSTEM.sub("", re.sub(r"\(.*?\)", "", title)).strip(" -/")
    if not re.search(r"[^\W\d]", bare) or _NOT_A_TITLE.search(bare):
        return None
    parts = [part for part in _BETWEEN_PARTS.split(bare) if not COMPANY.search(part)]
    names = [name for part in parts if (name := _name_of_part(in_words(part)))]
    if not names or _is_header(bare):
        return None
    name = max(names, key=lambda each: each.points)
    is_marked = _MARKER.search(bare) or _UNIT_SYSTEM.search(title) or line.lstrip().startswith(("#", "**", "■"))
    return Name(
        name.text,
        name.points + _MARKED * bool(is_marked) + _LONG * max(0, len(re.findall(r"\w+", _MARKER.sub("", bare))) - 6),
    )


def announces_a_name(line: str) -> bool:
    """Whether a line says only "Series", in however many languages, so that the name follows."""
    return "/" in line and len(line) <= _LONGEST_TITLE and not _MARKER.sub("", line).strip(" /:")


def _without_letter_spacing(line: str) -> str:
    """`R C K 1 3  T Y P E` is `RCK13 TYPE`."""
    if len(line) < 5 or any(len(word) > 1 for word in line.split()):
        return line
    return " ".join(word.replace(" ", "") for word in line.split("  "))


def _is_header(text: str) -> bool:
    is_symbol = re.fullmatch(r"(?:φ? ?[A-Za-z][a-z]?\d?[*†]?(?: |$))+", text) and not _MARKER.search(text)
    return bool(
        is_symbol or read_phrase(text).field or read_group(text) or any(len(unit) > 1 for unit in units_among(text))
    )


def _name_of_part(words: list[str]) -> Name | None:
    plain = [word for word in words if not _MARKER.fullmatch(word)]
    for at, word in enumerate(words):
        before = words[at - 1] if at else ""
        has_initials = _CAPITALS.fullmatch(before) and not _MARKER.fullmatch(before)
        if not re.search(r"\d", word) or (_YEAR_OR_FIT.fullmatch(word) and not has_initials):
            continue
        after = [each for each in words[at + 1 : at + 2] if _CAPITALS.fullmatch(each) and len(each) <= 2]
        if has_initials or (_MARKER.fullmatch(before) and word[0].isdigit()):
            return Name(" ".join([before, word, *after]), _CODE)
        if re.search(r"[^\W\d]", word):
            return Name(" ".join([word, *after]), _CODE)
        if 1 < len(plain) <= _MOST_PLAIN_WORDS and len(word) > 1:
            return Name(" ".join(plain), _NUMBER)
    if not plain or re.search(r"\d", "".join(plain)):
        return None
    initials = [word for word in plain if _CAPITALS.fullmatch(word) and len(word) > 1 and not _is_header(word)]
    if initials and (len(plain) == 1 or not all(map(str.isupper, filter(str.isalpha, "".join(plain))))):
        return Name(" ".join(plain) if len(plain) <= 2 else initials[-1], _INITIALS)
    return Name(" ".join(plain), 0.0) if len(plain) <= _MOST_PLAIN_WORDS else None

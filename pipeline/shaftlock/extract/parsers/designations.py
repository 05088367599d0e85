"""Designations of single parts, and mentions of series, variants and ranges of sizes."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise, product
from typing import NamedTuple

from shaftlock.extract.parsers.numbers import UnreadableError, is_number, parse_number, without_footnote
from shaftlock.messages import Message
from shaftlock.model import Part
from shaftlock.schema import vocabulary
from shaftlock.schema.makers import SERIES, Series

Sizes = tuple[tuple[float, float], ...]

_DESIGNATIONS = [(re.compile(series.designation), series) for series in SERIES.values() if series.designation]
_SIZE = r"""[\s\-_/]*(?:(?:(?<!\d)\d{1,2}[- ])?\d{1,2}/(?:2|4|8|16|32|64)"?|\d(?:[\d.,/]| ?[xXх×] ?(?=\d))*+)"""
_SIZE_AND_VARIANT = re.compile(rf"{_SIZE}(?:[- ]?(?P<variant>[A-Za-z]{{1,3}}))?$")
_OTHER_SIZES = re.compile(vocabulary.term("other_sizes"))
_TAIL = re.compile(rf"(?:[-\d.,·~*□()/ ]|(?<![A-Za-z])(?:[A-Z]{{1,2}}|{vocabulary.term('list_and')})(?![A-Za-z]))*")
UNNAMED_SERIES = "unnamed"


class Scope(NamedTuple):
    """Some of the parts of one series."""

    series: str
    variants: frozenset[str] | None = None
    """None for every variant."""
    sizes: Sizes | None = None
    """None for every size."""
    size_class: str | None = None
    order_suffix: str | None = None
    only_unstated: bool = False
    """Only the parts for which the catalog says nothing else, as in "other than the above"."""
    in_brackets: bool = False

    def covers(self, variant: str, size: float | None) -> bool:
        if self.variants is not None and variant not in self.variants:
            return False
        return self.sizes is None or (size is not None and any(low <= size <= high for low, high in self.sizes))


@lru_cache(maxsize=8192)
def known_part(text: str) -> Part | None:
    """The part that a maker profile reads in a designation."""
    printed = without_footnote(text).replace(",", ".")
    spellings = dict.fromkeys([printed, printed.replace(" ", ""), re.sub("[- ]+", "-", printed.upper())])
    for designation, (pattern, series) in product(spellings, _DESIGNATIONS):
        if found := pattern.fullmatch(designation):
            fields = found.groupdict()
            outer = series.millimetres(found, "outer_diameter") if fields.get("outer_diameter") else None
            return Part(designation, series.name, fields.get("variant") or "", series.millimetres(found, "size"), outer)
    return None


def find_known_part(text: str) -> tuple[Part, re.Match[str]] | None:
    """The first designation in running text."""
    for pattern, _ in _DESIGNATIONS:
        if (found := pattern.search(text)) and (part := known_part(found[0])):
            return part, found
    return None


def part_as_printed(text: str) -> Part:
    """A part with no profile: its series is what stands before its last number."""
    designation = without_footnote(text)
    ending = _SIZE_AND_VARIANT.search(designation)
    series = designation[: ending.start()] if ending else ""
    return Part(designation, series or UNNAMED_SERIES, (ending and ending["variant"]) or "", None)


def series_before_size(name: str) -> str:
    return re.sub(rf"{_SIZE}$", "", name) or name


def new_part_of(series: Series, text: str) -> Part | None:
    """A size or variant of a shape that the maker's profile does not foresee, such as an inch size or a long suffix."""
    pattern = rf"{re.escape(series.prefix)}-(\d+(?:\.\d+)?)(?:-([A-Z]{{1,3}}))?"
    found = re.fullmatch(pattern, without_footnote(text).replace(",", "."))
    return Part(found[0], series.name, found[2] or "", float(found[1])) if found else None


def parse_sizes(text: str, *, fractional: bool = True, decimal_mark: str | None = ".") -> Sizes:
    """A size, a list such as `15·19·20`, or a range such as `19 ~ 42`."""
    if fractional and is_number(text):
        size = parse_number(text, decimal_mark)
        return ((size, size),)
    if not re.fullmatch(r"φ? ?\d[-\d.,·~ ]*(?<=\d)", text):
        raise UnreadableError(Message("it is not a size, or a list or range of sizes"))
    return _sizes(text.replace("-", "~"), fractional)


def _sizes(text: str, fractional: bool) -> Sizes:
    sizes: list[tuple[float, float]] = []
    # An asterisk between two sizes is a misread tilde. Without fractional sizes, 19.22 is a list.
    number = r"\d+(?:\.\d+)?" if fractional else r"\d+"
    for joined, digits in re.findall(rf"([~*]\D*)?({number})", text):
        size = float(digits)
        low = sizes.pop()[0] if joined and sizes else size
        if low > size:
            raise UnreadableError(Message("the range of sizes runs backwards"))
        sizes.append((low, size))
    return tuple(sizes)


class Mentions:
    """Finds the series that a piece of text names, among those with a profile and those of one catalog."""

    def __init__(self, own_series: Sequence[Series] = ()) -> None:
        self._own = [series.name for series in own_series]
        self._named: dict[str, list[Series]] = {}
        for series in {series.name: series for series in (*SERIES.values(), *own_series)}.values():
            for name in (series.prefix, *series.aliases):
                self._named.setdefault(_name_key(name), []).append(series)
        names = sorted(self._named, key=len, reverse=True)
        spelled = ("[- ]*".join(map(re.escape, name)) for name in names)
        # A name may run straight into the next one, but not into a longer word.
        self._pattern = re.compile(f"(?:{'|'.join(spelled)})(?![a-z])")

    def find(self, text: str, recent: str | None = None) -> tuple[tuple[Scope, ...], str]:
        """The scopes in a text, and what else it says. `recent` is the series last spoken of."""
        found = list(self._pattern.finditer(text))
        if not found:
            return (), text
        scopes: list[Scope] = []
        rest, carried = [text[: found[0].start()]], ""
        for name, following in pairwise([*found, None]):
            assert name is not None
            segment = text[name.end() : following.start() if following else None]
            tail = _TAIL.match(segment)
            assert tail is not None
            if following and following[0] == name[0] and tail[0].rstrip().endswith(("~", "*")):
                carried = tail[0]
                continue
            words = segment[tail.end() :]
            rest.append(_OTHER_SIZES.sub("", words))
            marks = {
                "only_unstated": bool(_OTHER_SIZES.search(words)),
                "in_brackets": text[: name.start()].endswith("("),
            }
            scopes.extend(self._scopes(_name_key(name[0]), carried + tail[0], recent, marks))
            carried = ""
        return tuple(scopes), " ".join(" ".join(rest).split())

    def starts(self, text: str) -> bool:
        return self._pattern.match(text) is not None

    def leading_name(self, text: str) -> str | None:
        name = self._pattern.match(text)
        return _name_key(name[0]) if name else None

    def names_parts(self, text: str) -> bool:
        """Whether a text is a series, a variant or sizes of them, and nothing more."""
        name = self._pattern.match(text)
        return name is not None and bool(_TAIL.fullmatch(text[name.end() :]))

    def names_only_series(self, text: str) -> bool:
        """Whether a text is a series or a variant, such as `ETP-A B`, with no size."""
        return self.names_parts(text) and not re.search(r"\d", text)

    def starts_a_name(self, word: str) -> bool:
        return any(name.startswith(word) for name in self._named)

    def _scopes(self, name: str, tail: str, recent: str | None, marks: dict[str, bool]) -> list[Scope]:
        codes = re.findall(r"[A-Z]{1,2}", tail)
        series = self._choose(self._named[name], {code[0] for code in codes}, recent)
        if series is None:
            return []
        variants: frozenset[str] | None = frozenset(code[0] for code in codes)
        if not codes:
            names_base = name == _name_key(series.prefix) and "" in series.variants
            variants = frozenset({""}) if names_base else None
        suffix = next((code[1] for code in codes if code[1:] in series.order_suffixes), None)
        sizes = _sizes(tail, series.fractional_sizes) or None
        return [Scope(series.name, variants, sizes, None, suffix, marks["only_unstated"], marks["in_brackets"])]

    def _choose(self, candidates: list[Series], variants: set[str], recent: str | None) -> Series | None:
        """Two generations may share a name: the variants named and the catalog's own parts tell them apart."""
        for fits in (
            lambda series: variants <= series.variants.keys(),
            lambda series: series.name in self._own,
            lambda series: series.name == recent,
        ):
            candidates = [series for series in candidates if fits(series)] or candidates
        return candidates[0] if len(candidates) == 1 else None


def _name_key(name: str) -> str:
    return re.sub("[- ]", "", name)


ANY_SERIES = Mentions()
"""Finds the series that have a maker profile."""

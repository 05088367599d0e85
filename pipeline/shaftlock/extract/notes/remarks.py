"""What notes say in words that every language has: on which side of a figure, and which substance.

    … increases for size 100 or more.           size 100 is a lower bound
    Never allow oil containing molybdenum …     a lubricant's additive is molybdenum

The sentence around them is not understood. They are read only to be compared between catalogs.
"""

import re
from collections.abc import Iterator

from shaftlock.extract.parsers.numbers import with_decimal_points
from shaftlock.extract.parts.topics import Topic
from shaftlock.extract.statements import Cell, Claim, Fragment, Statement
from shaftlock.model import format_condition
from shaftlock.schema import vocabulary

_NUMBER = r"(?<![\d.,])-?\d{1,7}(?:[.,]\d{1,3})?(?!\d)"
_SIZE, _UNIT = vocabulary.term("size_before"), vocabulary.term("bounded_unit")
_FIGURE = f"(?:{_SIZE} ?{_NUMBER}(?: ?{_UNIT})?|{_NUMBER} ?{_UNIT})"
_PARTS_OF_FIGURE = re.compile(f"(?P<number>{_NUMBER}) ?(?P<unit>{_UNIT})?")
_BOUNDS = {
    side: re.compile(vocabulary.term(f"{side}_bound").replace("{figure}", _FIGURE)) for side in ("lower", "upper")
}

_SUBSTANCE = re.compile(vocabulary.any_choice("lubricant_additive"))
_SEPARATOR = f"(?:[-,、・/ ]|{vocabulary.term('list_and')}|{vocabulary.term('alternative')}){{1,6}}"
_SUBSTANCES = f"{_SUBSTANCE.pattern}(?:{_SEPARATOR}{_SUBSTANCE.pattern}){{0,9}}"
_ADDITIVES = re.compile(vocabulary.term("additives").replace("{substances}", _SUBSTANCES))
_LUBRICANT = re.compile(vocabulary.term("lubricant"))


def read_remarks(line: Cell, topic: Topic) -> Iterator[Statement]:
    for scope in topic.whole_series():
        yield from dict.fromkeys((*_bounds(line, scope.series), *_additives(line, scope.series)))


def _bounds(line: Cell, series: str) -> Iterator[Statement]:
    if not _PARTS_OF_FIGURE.search(line.text):
        return
    for side, pattern in _BOUNDS.items():
        for found in pattern.finditer(line.text):
            if figure := _PARTS_OF_FIGURE.search(found[0]):
                number, unit = with_decimal_points(figure["number"]), figure["unit"]
                condition = format_condition(figure=f"{number} {unit}") if unit else format_condition(size=number)
                yield Claim(series, "note_bound", condition, side, Cell(found[0], line.place))
                yield Fragment(line.place, found.span())


def _additives(line: Cell, series: str) -> Iterator[Statement]:
    if not (lubricant := _LUBRICANT.search(line.text)):
        return
    for found in _ADDITIVES.finditer(line.text):
        yield from (Fragment(line.place, each.span()) for each in (lubricant, found))
        for word in _SUBSTANCE.findall(found[0]):
            if substance := vocabulary.choice("lubricant_additive", word):
                yield Claim(series, "lubricant_additive", "", substance, Cell(word, line.place))

"""Figures in running text: titles, notes, worked examples and formulas."""

import re
from collections.abc import Iterable, Iterator

from shaftlock.extract.cells.claims import read_cell
from shaftlock.extract.columns.lengths import UNIT_LINES
from shaftlock.extract.notes.remarks import read_remarks
from shaftlock.extract.notes.sections import EXAMPLE, Section
from shaftlock.extract.notes.summaries import read_summary_line
from shaftlock.extract.parsers.designations import find_known_part
from shaftlock.extract.parsers.markup import has_lost_sign, heading_text
from shaftlock.extract.parsers.numbers import UnreadableError, with_decimal_points
from shaftlock.extract.parsers.phrases import read_phrase
from shaftlock.extract.parsers.values import LOST_SIGN, Style, unit_of
from shaftlock.extract.parts.topics import Topic
from shaftlock.extract.statements import Cell, Claim, Example, Fragment, Statement, Subject
from shaftlock.messages import Message
from shaftlock.model import format_condition, parse_condition
from shaftlock.schema import vocabulary
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.schema.units import SAME, conversion
from shaftlock.schema.vocabulary import NOTE_PATTERNS, NotePattern

GAP = " … "
"""What stands for the words between two fragments, in `raw_text` and in an abridged catalog."""


def _compile(fragments: list[str], gap: str) -> re.Pattern[str]:
    return re.compile(gap.join(f"(?P<fragment{number}>{fragment})" for number, fragment in enumerate(fragments)))


_NOTES = [(note, _compile(note.fragments, note.gap)) for note in NOTE_PATTERNS]
_MADE_TO_ORDER = re.compile(vocabulary.term("made_to_order"))
_SIZE_LIST = vocabulary.term("size_list").replace("{and}", vocabulary.term("list_and"))
_MADE_TO_ORDER_SIZES = _compile([_SIZE_LIST, _MADE_TO_ORDER.pattern], ".{1,6}?")
_MAY_HOLD_FIGURES = re.compile(r"[\d\[]|\b[A-Z]+ ?-")
_CONTEXT_SYMBOL = re.compile(vocabulary.term("context_symbol"))
_LONGEST_MACHINE_NAME = 80


def read_line(
    line: Cell, topic: Topic, section: Section, example_before: Example | None, decimal_mark: str | None
) -> Iterator[Statement]:
    """Read one line of running text, or one cell of a table of running text."""
    if not heading_text(line.raw_text):
        return
    whole = _read_title(line, topic, section)
    if whole is None:
        whole = read_summary_line(line, topic, decimal_mark)
    if whole is not None:
        yield from (*whole, Fragment(line.place))
        return
    yield from (Fragment(line.place, unit.span()) for pattern in UNIT_LINES if (unit := pattern.search(line.text)))
    if _MADE_TO_ORDER.search(line.text) and (sizes := _MADE_TO_ORDER_SIZES.search(line.text)):
        yield from _read_made_to_order(sizes, line, topic)
    if section.example and section.example != example_before:
        yield section.example
        named = find_known_part(line.text)
        spans = filter(None, [EXAMPLE.search(line.text), named and named[1]])
        yield from (Fragment(line.place, found.span()) for found in spans)
    yield from read_remarks(line, topic)
    if _MAY_HOLD_FIGURES.search(line.text):
        matches = _matches(with_decimal_points(line.text), section)
        for note, found in sorted(matches, key=lambda match: match[1].start()):
            yield from _read_note(note, found, line, topic, section)


def with_symbols_in_context(statements: Iterable[Statement]) -> Iterator[Statement]:
    """One symbol may have another unit in another formula, so its claim names the formula's symbol before it."""
    last_cell, before, current = None, "", ""
    for statement in statements:
        if isinstance(statement, Claim) and statement.attribute in ("symbol_unit", "symbol_meaning"):
            symbol = parse_condition(statement.condition)["symbol"]
            if statement.cell is not last_cell:
                last_cell, before, current = statement.cell, current, symbol
            if statement.attribute == "symbol_unit" and _CONTEXT_SYMBOL.fullmatch(before):
                statement = statement._replace(condition=format_condition(symbol=symbol, after=before))
        yield statement


def _read_title(line: Cell, topic: Topic, section: Section) -> list[Statement] | None:
    """What a heading or the name of a machine states. None if the line is neither."""
    heading = heading_text(line.raw_text)
    if section.is_opened_by(heading):
        return []
    if topic.title_scopes(heading) or (topic.titled and _MADE_TO_ORDER.fullmatch(heading)):
        return [Claim(topic.scopes, "made_to_order", "", 1.0, line)] if _MADE_TO_ORDER.search(heading) else []
    if section.machine_class and len(heading) <= _LONGEST_MACHINE_NAME:
        return [Claim(heading, "shock_level", "", vocabulary.SHOCK_LEVELS[section.machine_class], line)]
    return None


def _read_made_to_order(found: re.Match[str], line: Cell, topic: Topic) -> Iterator[Statement]:
    """A note that lists the sizes made to order also says that the other sizes of that variant are not."""
    cell, fragments = _fragments(found, line)
    yield from fragments
    try:
        if has_lost_sign(cell.raw_text):
            raise UnreadableError(LOST_SIGN)
        scopes = topic.find(found["fragment0"])[0]
    except UnreadableError as error:
        yield cell.unreadable(Message("a list of sizes: {cause}", cause=error.cause))
        return
    for scope in scopes:
        named_above = (above.variants for above in topic.scopes if above.series == scope.series)
        listed = scope._replace(variants=scope.variants or next(named_above, None))
        yield Claim((listed,), "made_to_order", "", 1.0, cell)
        yield Claim((listed._replace(sizes=None, only_unstated=True),), "made_to_order", "", 0.0, cell)


def _matches(text: str, section: Section) -> Iterator[tuple[NotePattern, re.Match[str]]]:
    for note, pattern in _NOTES:
        if note.under in (None, section.heading) and (section.example or not note.field.startswith("example_")):
            yield from ((note, found) for found in pattern.finditer(text))


def _read_note(
    note: NotePattern, found: re.Match[str], line: Cell, topic: Topic, section: Section
) -> Iterator[Statement]:
    groups = found.groupdict()
    subjects = _subjects(note.field, groups.get("size_class"), topic, section)
    if not subjects:
        return
    cell, fragments = _fragments(found, line)
    yield from fragments
    text, condition = groups["value"], note.condition
    if symbol := groups.get("symbol"):
        condition = format_condition(symbol=vocabulary.SYMBOL_SPELLINGS.get(symbol, symbol))
    if step := groups.get("step"):
        condition = format_condition(step=step.replace(" ", "").replace("x", "×"))
    if note.field == "symbol_meaning":
        text = read_phrase(text).field or ""
    if note.field == "former_part_id":
        family, letter, *variant = re.findall("[A-Z]+", text)
        text = "-".join([family, letter, "□", *variant])
    to_unit = conversion(groups.get("unit") or "", unit_of(note.field) or "") or SAME
    for subject in subjects:
        yield from read_cell(subject, note.field, condition, cell, Style(to_unit, "."), text)


def _subjects(field: str, size_class: str | None, topic: Topic, section: Section) -> list[Subject]:
    if field.startswith("example_"):
        return [section.example.part_id] if section.example and section.example.part_id else []
    if field == "former_part_id":
        return [topic.scopes] if topic.scopes else []
    series = topic.whole_series()
    if field in ATTRIBUTES and ATTRIBUTES[field].about == "quote":
        return [scope.series for scope in series]
    return [tuple(scope._replace(size_class=size_class) for scope in series)] if series else []


def _fragments(found: re.Match[str], line: Cell) -> tuple[Cell, list[Fragment]]:
    spans = [found.span(name) for name in found.groupdict() if name.startswith("fragment")]
    cell = Cell(GAP.join(line.text[start:end] for start, end in spans), line.place)
    return cell, [Fragment(line.place, span) for span in spans]

"""Figures in running text: titles, notes, worked examples and formulas."""

import re
from collections.abc import Iterator

from shaftlock.extract.context import Context, heading_text
from shaftlock.extract.designations import Scope, find_known_part
from shaftlock.extract.ledger import Cell, Claim, Ledger, Subject
from shaftlock.extract.lengths import UNIT_LINES
from shaftlock.extract.markup import has_lost_sign
from shaftlock.extract.numbers import UnreadableError, with_decimal_points
from shaftlock.extract.phrases import read_phrase
from shaftlock.extract.summaries import read_summary_line
from shaftlock.extract.values import LOST_SIGN, Style, unit_of
from shaftlock.model import Place, format_condition
from shaftlock.schema import vocabulary
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.schema.units import SAME, conversion
from shaftlock.schema.vocabulary import NOTE_PATTERNS, NotePattern

GAP = " … "
"""What stands for the words between two fragments, in `raw_text` and in an abridged catalog."""
SHOCK_LEVELS = {"even": 1.0, "moderate_shock": 2.0, "heavy_shock": 3.0}


def _compile(fragments: list[str], gap: str) -> re.Pattern[str]:
    return re.compile(gap.join(f"(?P<fragment{number}>{fragment})" for number, fragment in enumerate(fragments)))


_NOTES = [(note, _compile(note.fragments, note.gap)) for note in NOTE_PATTERNS]
_SECTIONS = {note.under for note in NOTE_PATTERNS if note.under}
_EXAMPLE = re.compile(vocabulary.term("example"))
_MADE_TO_ORDER = re.compile(vocabulary.term("made_to_order"))
_MADE_TO_ORDER_SIZES = _compile(
    [rf"[A-Z]{{2,}}-[A-Z]-\d(?:[-\dA-Z,.·~*? ]|{vocabulary.term('list_and')})*(?<=[\dA-Z])", _MADE_TO_ORDER.pattern],
    ".{1,6}?",
)
_LONGEST_MACHINE_NAME = 80


def read_line(raw_text: str, place: Place, context: Context, ledger: Ledger) -> None:
    """Read one line of running text, or one cell of a table of running text."""
    line = Cell(raw_text, place)
    heading = heading_text(raw_text)
    if not heading:
        return
    context.last_line = heading
    if _read_title(line, heading, context, ledger) or read_summary_line(line, context, ledger):
        ledger.used[place] = None
        return
    for pattern in UNIT_LINES:
        if unit := pattern.search(line.text):
            _use(ledger, place, [unit.span()])
    if _MADE_TO_ORDER.search(line.text) and (sizes := _MADE_TO_ORDER_SIZES.search(line.text)):
        _read_made_to_order(sizes, line, context, ledger)
    _follow_example(line, context, ledger)
    if re.search(r"[\d\[]|\b[A-Z]+ ?-", line.text):
        for note, found in sorted(
            _matches(with_decimal_points(line.text), context), key=lambda match: match[1].start()
        ):
            _read_note(note, found, line, context, ledger)


def _read_title(line: Cell, heading: str, context: Context, ledger: Ledger) -> bool:
    if machine_class := vocabulary.choice("machine_class", heading):
        context.machine_class = machine_class
    elif heading in _SECTIONS:
        context.section = heading
    elif scopes := context.title_scopes(line.raw_text):
        context.scopes, context.titled, context.in_example = scopes, True, False
        if _MADE_TO_ORDER.search(heading):
            ledger.claims.append(Claim(scopes, "made_to_order", "", 1.0, line))
    elif context.titled and _MADE_TO_ORDER.fullmatch(heading):
        ledger.claims.append(Claim(context.scopes, "made_to_order", "", 1.0, line))
    elif context.machine_class and len(heading) <= _LONGEST_MACHINE_NAME:
        ledger.claims.append(Claim(heading, "shock_level", "", SHOCK_LEVELS[context.machine_class], line))
    else:
        return False
    return True


def _read_made_to_order(found: re.Match[str], line: Cell, context: Context, ledger: Ledger) -> None:
    """A note that lists the sizes made to order also says that the other sizes of that variant are not."""
    cell = _fragments(found, line, ledger)
    try:
        if has_lost_sign(cell.raw_text):
            raise UnreadableError(LOST_SIGN)
        scopes = context.mentions.find(found["fragment0"], context.recent)[0]
    except UnreadableError as cause:
        ledger.unreadable(cell, f"a list of sizes: {cause}")
        return
    for scope in scopes:
        named_above = (above.variants for above in context.scopes if above.series == scope.series)
        listed = scope._replace(variants=scope.variants or next(named_above, None))
        ledger.claims.append(Claim((listed,), "made_to_order", "", 1.0, cell))
        ledger.claims.append(Claim((listed._replace(sizes=None, only_unstated=True),), "made_to_order", "", 0.0, cell))


def _follow_example(line: Cell, context: Context, ledger: Ledger) -> None:
    if start := _EXAMPLE.search(line.text):
        context.in_example, context.example_part = True, None
        ledger.examples.append((line.place, None))
        _use(ledger, line.place, [start.span()])
    if context.in_example and not context.example_part and (named := find_known_part(line.text)):
        context.example_part = named[0].part_id
        ledger.examples[-1] = (ledger.examples[-1][0], context.example_part)
        _use(ledger, line.place, [named[1].span()])


def _matches(text: str, context: Context) -> Iterator[tuple[NotePattern, re.Match[str]]]:
    for note, pattern in _NOTES:
        applies = context.in_example and context.example_part if note.field.startswith("example_") else True
        if applies and note.under in (None, context.section):
            yield from ((note, found) for found in pattern.finditer(text))


def _read_note(note: NotePattern, found: re.Match[str], line: Cell, context: Context, ledger: Ledger) -> None:
    groups = found.groupdict()
    subjects = _subjects(note.field, groups.get("size_class"), context)
    if not subjects:
        return
    cell = _fragments(found, line, ledger)
    text, condition = groups["value"], note.condition
    if symbol := groups.get("symbol"):
        symbol = re.sub("^D[o0]$", "DO", symbol)
        condition = format_condition(symbol=symbol, **({"after": "Mr"} if context.last_symbol == "Mr" else {}))
        context.last_symbol = symbol
    if step := groups.get("step"):
        condition = format_condition(step=step.replace(" ", "").replace("x", "×"))
    if note.field == "symbol_meaning":
        text, condition = read_phrase(text).field or "", format_condition(symbol=symbol or "")
    if note.field == "former_part_id":
        family, letter, *variant = re.findall("[A-Z]+", text)
        text = "-".join([family, letter, "□", *variant])
    to_unit = conversion(groups.get("unit") or "", unit_of(note.field) or "") or SAME
    for attribute, value in ledger.read(note.field, cell, Style(to_unit, "."), text):
        ledger.claims.extend(Claim(subject, attribute, condition, value, cell) for subject in subjects)


def _subjects(field: str, size_class: str | None, context: Context) -> list[Subject]:
    if field.startswith("example_"):
        return [context.example_part or ""]
    if field == "former_part_id":
        return [context.scopes] if context.scopes else []
    series: tuple[Scope, ...] = context.whole_series()
    if field in ATTRIBUTES and ATTRIBUTES[field].about == "quote":
        return [scope.series for scope in series]
    return [tuple(scope._replace(size_class=size_class) for scope in series)] if series else []


def _fragments(found: re.Match[str], line: Cell, ledger: Ledger) -> Cell:
    spans = [found.span(name) for name in found.groupdict() if name.startswith("fragment")]
    _use(ledger, line.place, spans)
    return Cell(GAP.join(line.text[start:end] for start, end in spans), line.place)


def _use(ledger: Ledger, place: Place, spans: list[tuple[int, int]]) -> None:
    used = ledger.used.setdefault(place, [])
    if used is not None:
        used.extend(spans)

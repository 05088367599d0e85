"""A stored number as its format shows it, but always with a decimal point and never grouped in thousands."""

import operator
import re
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal

from openpyxl.styles.colors import COLOR_INDEX
from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format

# Excel keeps 15 significant digits; any beyond them are noise of the binary fraction.
_EXCEL_PRECISION = Context(prec=15)
_ROUNDING = Context(prec=999, rounding=ROUND_HALF_UP)
# Built in, but different in each East Asian locale, so the file never spells them out. `5-6` becomes one of these.
_EAST_ASIAN_DATE_IDS = frozenset([*range(27, 37), *range(50, 59)])
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]')
_PLACEHOLDERS = re.compile(r"general|@|(?:\.?[0#?])[0#?.,]*(?:e[+-]0+)?", re.IGNORECASE)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)(-?\d*\.?\d+)\]")
_COMPARISONS = {"<": "lt", "<=": "le", "=": "eq", "<>": "ne", ">=": "ge", ">": "gt"}
_COLOUR_NAMES = ("black", "white", "red", "green", "blue", "yellow", "magenta", "cyan")
_COLOURS = {f"[color{rank}]": colour[-6:] for rank, colour in enumerate(COLOR_INDEX[8:], start=1)}
_COLOURS |= {f"[{name}]": colour[-6:] for name, colour in zip(_COLOUR_NAMES, COLOR_INDEX, strict=False)}


def exactly(number: float) -> Decimal:
    return _EXCEL_PRECISION.create_decimal(repr(float(number)))


def plain(number: Decimal, digits_before: int = 1) -> str:
    whole, point, fraction = f"{abs(number).normalize():f}".partition(".")
    return "-" * (number < 0) + whole.zfill(digits_before) + point + fraction


def rounded(number: Decimal, decimals: int) -> Decimal:
    return number.quantize(Decimal(1).scaleb(-decimals), context=_ROUNDING)


@dataclass(frozen=True, slots=True)
class _Section:
    """What stands between two semicolons of a format: `"KX-"000` has the words `KX-` and the pattern `000`."""

    patterns: tuple[str, ...] = ("general",)
    words: tuple[str, ...] = ("", "")
    """Before, between and after the patterns."""
    condition: tuple[str, float] | None = None
    colour: str | None = None

    def write(self, number: Decimal) -> tuple[str, str]:
        if not self.patterns:
            return self.words[0].strip(), plain(number)
        before, *between, after = self.words
        pattern = "".join(self.patterns)
        number = number.scaleb(2 * ("%" in after) - 3 * (len(pattern) - len(pattern.rstrip(","))))
        mantissa, is_scientific, _ = pattern.partition("e")
        whole, _, fraction = mantissa.replace(",", "").partition(".")
        if pattern in ("general", "@") or any("/" in words for words in between):
            figures = [plain(number)] * 2
        else:
            shown = rounded(number, len(fraction) - (number.adjusted() if is_scientific else 0))
            figures = [self._spread(plain(each, whole.count("0"))) for each in (shown, number)]
        # Brackets and currency signs say nothing of a figure.
        before, after = (words if re.search(r"[\w%φ±~<>≤≥]", words) else "" for words in (before, after))
        shown_text, unrounded = (f"{before}{figure}{after}".strip() for figure in figures)
        return shown_text, unrounded

    def _spread(self, figure: str) -> str:
        """Put the words that stand between the patterns among the digits, as in `00"x"00`."""
        end = len(figure)
        for pattern, words in zip(self.patterns[:0:-1], self.words[-2:0:-1], strict=True):
            end = max(end - len(pattern), 0)
            figure = figure[:end] + words + figure[end:]
        return figure


@dataclass(frozen=True, slots=True)
class NumberFormat:
    is_date: bool = False
    sections: tuple[_Section, ...] = (_Section(),)
    """For positive numbers, negative ones and nought, unless they have conditions."""
    for_text: _Section | None = None

    def write(self, number: float) -> tuple[str, str]:
        """As it is shown, and the same with all its digits."""
        return self._section_for(number).write(exactly(number))

    def colour_of(self, number: float) -> str | None:
        """A format such as `[White]0` overrules the font."""
        return self._section_for(number).colour

    def write_text(self, text: str) -> str:
        return text.join(self.for_text.words).strip() if self.for_text else text

    def _section_for(self, number: float) -> _Section:
        if self.sections[0].condition:
            for section in self.sections:
                if not section.condition or getattr(operator, section.condition[0])(number, section.condition[1]):
                    return section
            return _Section()
        index = 0 if number > 0 else 1 if number < 0 else 2
        return self.sections[index if index < len(self.sections) else 0]


def number_format(format_id: int, code: str | None) -> NumberFormat:
    if code is None and format_id in _EAST_ASIAN_DATE_IDS:
        return NumberFormat(is_date=True)
    code = code or BUILTIN_FORMATS.get(format_id, "General")
    if is_date_format(code):
        return NumberFormat(is_date=True)
    # Literals are blanked out, not removed, so that a position here is also one in the code.
    symbols = _LITERAL.sub(lambda literal: " " * len(literal[0]), code)
    sections, start = [], 0
    for part in symbols.split(";"):
        sections.append(_section(code[start : start + len(part)], part))
        start += len(part) + 1
    for_text = sections.pop() if len(sections) > 3 or "@" in sections[-1].patterns else None
    return NumberFormat(sections=tuple(sections) or (_Section(),), for_text=for_text)


def _section(code: str, symbols: str) -> _Section:
    patterns = list(_PLACEHOLDERS.finditer(symbols))
    edges = [0, *(edge for pattern in patterns for edge in pattern.span()), len(code)]
    words = (code[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True))
    condition = _CONDITION.search(code)
    return _Section(
        tuple(pattern[0].lower() for pattern in patterns),
        tuple(_LITERAL.sub(lambda literal: literal[1] or literal[2] or "", each) for each in words),
        (_COMPARISONS[condition[1]], float(condition[2])) if condition else None,
        next((colour for name, colour in _COLOURS.items() if name in code.lower()), None),
    )

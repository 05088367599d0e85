"""A stored number as text: every digit that Excel keeps, and what its format adds to the meaning."""

import re
from dataclasses import dataclass
from decimal import Context

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format

# Excel keeps 15 significant digits; any beyond them are noise of the binary fraction.
_EXCEL_PRECISION = Context(prec=15)
# Built in, but different in each East Asian locale, so the file never spells them out. `5-6` becomes one of these.
_EAST_ASIAN_DATE_IDS = frozenset([*range(27, 37), *range(50, 59)])
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]')
_DIGIT_PLACEHOLDERS = re.compile(r"general|[0#?][0#?.,]*(?:e[+-]0+)?", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class NumberFormat:
    is_date: bool = False
    power_of_ten: int = 0
    prefix: str = ""
    suffix: str = ""

    def write(self, stored: str) -> str:
        """Plain decimal notation with a point, neither rounded for display nor grouped in thousands."""
        number = _EXCEL_PRECISION.create_decimal(repr(float(stored))).scaleb(self.power_of_ten).normalize()
        return f"{self.prefix}{number + 0:f}{self.suffix}"


def number_format(format_id: int, code: str | None) -> NumberFormat:
    """Keep a format's words, such as the `M` of `"M"0` or the unit of `0" kN"`, and its scale."""
    if code is None and format_id in _EAST_ASIAN_DATE_IDS:
        return NumberFormat(is_date=True)
    code = code or BUILTIN_FORMATS.get(format_id, "General")
    if is_date_format(code):
        return NumberFormat(is_date=True)

    # Literals are blanked out, not removed, so that a position here is also one in the code.
    symbols = _LITERAL.sub(lambda literal: " " * len(literal[0]), code).partition(";")[0]
    placeholders = list(_DIGIT_PLACEHOLDERS.finditer(symbols))
    if not placeholders:
        return NumberFormat()
    percent = "%" if "%" in symbols else ""
    last = placeholders[-1]
    thousands_dropped = len(last[0]) - len(last[0].rstrip(","))
    return NumberFormat(
        power_of_ten=2 * len(percent) - 3 * thousands_dropped,
        prefix=_words(code[: placeholders[0].start()]).lstrip(),
        suffix=percent + _words(code[last.end() : len(symbols)]).rstrip(),
    )


def _words(code: str) -> str:
    text = "".join(quoted or escaped for quoted, escaped in _LITERAL.findall(code))
    return text if any(map(str.isalnum, text)) else ""

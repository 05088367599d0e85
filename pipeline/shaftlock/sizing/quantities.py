"""Values of a duty as people type them: `1/2in`, `5 kN`, `100 lbf*ft`, `yes`."""

import re
import unicodedata

from shaftlock.errors import InputError
from shaftlock.messages import Message
from shaftlock.sizing.duty import SQL_TYPES, unit_of

Typed = float | str | bool

_PLAIN = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?", re.ASCII)
_NUMBER_AND_UNIT = re.compile(r"(.*?\d) ?(1/min|(?![eE][-+]?\d|[×x*] ?10\^)[^\d\s.,'/^{}+-].*)?")
_YES_OR_NO = dict.fromkeys(("yes", "y", "true", "1"), True) | dict.fromkeys(("no", "n", "false", "0"), False)


def parse_value(parameter: str, text: str, decimal_mark: str | None = ".", implied_unit: str = "") -> Typed:
    """A parameter's value in its own unit. `implied_unit` is that of a bare number, if it is another."""
    if SQL_TYPES[parameter] == "VARCHAR":
        return text if text.isascii() else unicodedata.normalize("NFKC", text)
    if SQL_TYPES[parameter] == "BOOLEAN":
        return _YES_OR_NO[text.lower()] if text.lower() in _YES_OR_NO else _yes_or_no(text)
    if (decimal_mark == "." or "." not in text) and _PLAIN.fullmatch(text):
        number, spelling = float(text), implied_unit
    else:
        number, spelling = _number_and_unit(text, decimal_mark)
    spelling, unit = spelling or implied_unit, unit_of(parameter)
    if not spelling:
        return number
    # Imported only now: it loads the table of units, which a bare number has no need to wait for.
    from shaftlock.schema.units import conversion

    if (convert := conversion(spelling, unit)) is None:
        raise InputError(
            Message('"{text}": {spelling} cannot be turned into {unit}', text=text, spelling=spelling, unit=unit)
            if unit
            else Message('"{text}" must be a bare number', text=text)
        )
    return convert.apply(number)


def figure_and_unit(text: str) -> tuple[str, str] | None:
    """The `5` and `kN` of `5 kN`, neither of them checked."""
    typed = _NUMBER_AND_UNIT.fullmatch(text)
    return (typed[1], typed[2] or "") if typed else None


def _yes_or_no(text: str) -> bool:
    from shaftlock.schema.vocabulary import term

    for answer in ("yes", "no"):
        if re.fullmatch(term(answer), text):
            return answer == "yes"
    raise InputError(Message('"{text}" is neither yes nor no', text=text))


def _number_and_unit(text: str, decimal_mark: str | None) -> tuple[float, str]:
    typed = _NUMBER_AND_UNIT.fullmatch(text.strip())
    if typed and text.isascii() and decimal_mark == "." and _PLAIN.fullmatch(typed[1]):
        return float(typed[1]), typed[2] or ""
    # Imported only now: it loads the vocabularies, which a plain number has no need to wait for.
    from shaftlock.extract.parsers.markup import clean
    from shaftlock.extract.parsers.numbers import AmbiguousNumberError, UnreadableError, parse_number

    if not (typed := _NUMBER_AND_UNIT.fullmatch(clean(text))):
        raise InputError(Message('"{text}" is not a number', text=text))
    try:
        return parse_number(typed[1], decimal_mark), typed[2] or ""
    except UnreadableError as error:
        raise InputError(Message('"{text}" is not a number', text=text)) from error
    except AmbiguousNumberError as error:
        raise InputError(
            Message(
                '"{text}" may hold a decimal mark or a thousands separator: drop the separator, or add a decimal 0',
                text=text,
            )
        ) from error

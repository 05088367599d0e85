"""Loads that stand in a name or a remark, as in `plus 30 kN axial`, where sizing does not read them."""

import re
import unicodedata
from collections.abc import Iterator

from shaftlock.schema import vocabulary
from shaftlock.sizing.duty import SQL_TYPES
from shaftlock.sizing.duty_list.headers import UNITS, takes
from shaftlock.sizing.duty_list.tables import Sheet

_DUTY_WORD = re.compile(f"{vocabulary.term('duty_word')}|{vocabulary.any_choice('load_direction')}")
# The unit is not the start of a longer word, nor of a code such as 12N4.
_UNIT_AFTER_FIGURE = re.compile(r"\d ?([a-zа-я]+(?:[·・.*-][a-zа-я]+)?)(?![a-zа-я\d])", re.IGNORECASE)


def loads_in_remarks(sheet: Sheet) -> Iterator[str]:
    """A note for each column of text that speaks of a load, with the first such cell."""
    for table in sheet.tables:
        for column in (column for column in table.columns if column.name not in (*SQL_TYPES, UNITS)):
            texts = table.texts(column.position)
            telling = set(filter(_speaks_of_a_load, set(texts)))
            if found := [(row.line, text) for row, text in zip(table.body, texts, strict=True) if text in telling]:
                line, text = found[0]
                more = f" So may {len(found) - 1} more under it." if len(found) > 1 else ""
                yield f'row {line}: "{text}" under "{column.header}" is not used, and may bear on the duty.{more}'


def _speaks_of_a_load(text: str) -> bool:
    text = unicodedata.normalize("NFKC", text)
    units = _UNIT_AFTER_FIGURE.findall(text)
    return bool(_DUTY_WORD.search(text)) or any(takes("torque_nm", unit) or takes("thrust_n", unit) for unit in units)

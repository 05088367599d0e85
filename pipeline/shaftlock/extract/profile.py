"""The short profile beside a file whose headers cannot be used: it names the columns."""

import re
from pathlib import Path

from shaftlock.errors import InputError
from shaftlock.extract.headers import Column
from shaftlock.extract.values import unit_of
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.schema.units import conversion
from shaftlock.settings import checked, load_toml

SKIP = "skip"
COLUMN_NAMES = {"part", SKIP, "roughness", "temperature_range"} | {
    name for name, attribute in ATTRIBUTES.items() if attribute.about == "part"
}
_ENTRY = re.compile(r"\s*(\w+)\s*(?:\[(.+)\])?\s*")


class Profile:
    def __init__(self, path: Path) -> None:
        """Load a profile. Where there is no such file, it is empty."""
        content = checked(load_toml(path), str(path), {"maker": str, "tables": list})
        self.path = path
        self.maker: str | None = content.get("maker")
        self.tables: dict[int, list[Column]] = {}
        """The columns of each table, by their number, which is how a table is recognised."""
        for number, table in enumerate(content.get("tables", []), start=1):
            where = f"{path}, table {number}"
            entries = checked(table, where, {"columns": list}, required=("columns",))["columns"]
            columns = [_column(index, entry, f"{where}, column {index + 1}") for index, entry in enumerate(entries)]
            if [column.field for column in columns].count("part") != 1:
                raise InputError(f'{where}: exactly one column must be "part", the designation.')
            if len(columns) in self.tables:
                raise InputError(
                    f"{where}: another table has {len(columns)} columns too, so they cannot be told apart."
                )
            self.tables[len(columns)] = columns


def _column(index: int, entry: object, where: str) -> Column:
    found = _ENTRY.fullmatch(entry) if isinstance(entry, str) else None
    if not found or found[1] not in COLUMN_NAMES:
        raise InputError(f"{where}: {entry!r} is not a column. Use one of {', '.join(sorted(COLUMN_NAMES))}.")
    name, unit = found[1], found[2] or unit_of(found[1])
    if found[2] and not conversion(found[2], unit_of(name) or ""):
        raise InputError(f"{where}: {name} cannot be given in {found[2]}.")
    return Column(index, found[0], name, unit)

"""The tables, views and macros in `warehouse/sql/`, and the comments that go with them."""

import re
import tomllib
from graphlib import TopologicalSorter
from itertools import takewhile
from typing import NamedTuple

from duckdb import DuckDBPyConnection

from shaftlock.database import literal
from shaftlock.resources import SCHEMAS, SQL
from shaftlock.schema.attributes import ATTRIBUTES

_COLUMNS = tomllib.loads((SCHEMAS / "columns.toml").read_text("utf-8"))
_CREATE = re.compile(r"^CREATE (TABLE|VIEW|MACRO)", re.MULTILINE)
_USES = re.compile(r"\b(?:FROM|JOIN|PIVOT)\s+(\w+)|\b(\w+)\(")


class Definition(NamedTuple):
    """One file: it makes the object that it is named after, and its opening comment describes that."""

    name: str
    sql: str

    @property
    def kind(self) -> str:
        kind: str = _CREATE.findall(self.sql)[0]
        return "MACRO TABLE" if kind == "MACRO" and re.search(r"\bAS\s+TABLE\b", self.sql) else kind

    @property
    def comment(self) -> str:
        return " ".join(
            line[2:].strip() for line in takewhile(lambda line: line.startswith("--"), self.sql.split("\n"))
        )


def definitions() -> list[Definition]:
    """Every definition, each after those that it uses."""
    files = {path.stem: path.read_text("utf-8") for path in sorted(SQL.rglob("*.sql"))}
    uses = {
        name: sorted({a or b for a, b in _USES.findall(re.sub("--.*", "", sql))} & files.keys() - {name})
        for name, sql in files.items()
    }
    return [Definition(name, files[name]) for name in TopologicalSorter(uses).static_order()]


def comment_on(connection: DuckDBPyConnection, definition: Definition) -> None:
    name = definition.name
    comments = {f"{definition.kind} {name}": definition.comment}
    if definition.kind in ("TABLE", "VIEW"):
        columns = connection.sql(f"FROM {name}").columns
        comments |= {f'COLUMN {name}."{column}"': _column_comment(name, column) for column in columns}
    connection.execute(";".join(f"COMMENT ON {target} IS {literal(text)}" for target, text in comments.items()))


def _column_comment(relation: str, column: str) -> str:
    section = _COLUMNS.get(relation)
    comment = (section.get(column) if isinstance(section, dict) else None) or _COLUMNS.get(column)
    if isinstance(comment, str):
        return comment
    attribute = ATTRIBUTES[column]
    unit = "" if attribute.unit is None else f" [{attribute.unit or ('count' if attribute.whole else 'ratio')}]"
    return f"{attribute.label[0].upper()}{attribute.label[1:]}{unit}."

"""The tables, views and macros in `warehouse/sql/`, and the comments that go with them."""

import re
import tomllib
from functools import cache
from graphlib import TopologicalSorter
from itertools import takewhile
from typing import NamedTuple

from duckdb import DuckDBPyConnection

from shaftlock.database import literal
from shaftlock.resources import SCHEMAS, SQL
from shaftlock.schema.attributes import ATTRIBUTES

_COLUMNS = tomllib.loads((SCHEMAS / "columns.toml").read_text("utf-8"))
_ALL_COLUMNS = "SELECT table_name, column_name FROM duckdb_columns() WHERE database_name = current_database()"
_QUERY = re.compile(r"^CREATE (?:TABLE|VIEW) \w+ AS\n(.*);", re.MULTILINE | re.DOTALL)
_COLUMN = re.compile(r"^    (\w+) ([A-Z]+(?:\[\])*)", re.MULTILINE)
_CREATE = re.compile(r"^CREATE (TABLE|VIEW|MACRO)", re.MULTILINE)
_USES = re.compile(r"\b(?:FROM|JOIN|PIVOT)\s+(\w+)|\b(\w+)\(")


class Definition(NamedTuple):
    """One file: it makes the object that it is named after, and its opening comment describes that."""

    name: str
    sql: str
    uses: list[str]

    @property
    def is_relation(self) -> bool:
        return self.kind in ("TABLE", "VIEW")

    @property
    def query(self) -> str | None:
        """What a view or a derived table is made from."""
        return next(iter(_QUERY.findall(self.sql)), None)

    @property
    def columns(self) -> dict[str, str]:
        """The type of each column, if it is a table that is filled with rows and not by a query."""
        return dict(_COLUMN.findall(self.sql)) if self.kind == "TABLE" and not self.query else {}

    @property
    def kind(self) -> str:
        kind: str = _CREATE.findall(self.sql)[0]
        return "MACRO TABLE" if kind == "MACRO" and re.search(r"\bAS\s+TABLE\b", self.sql) else kind

    @property
    def comment(self) -> str:
        return " ".join(
            line[2:].strip() for line in takewhile(lambda line: line.startswith("--"), self.sql.split("\n"))
        )


@cache
def definitions() -> list[Definition]:
    """Every definition, each after those that it uses."""
    files = {path.stem: path.read_text("utf-8") for path in sorted(SQL.rglob("*.sql"))}
    uses = {
        name: sorted({a or b for a, b in _USES.findall(re.sub("--.*", "", sql))} & files.keys() - {name})
        for name, sql in files.items()
    }
    return [Definition(name, files[name], uses[name]) for name in TopologicalSorter(uses).static_order()]


def create_all(connection: DuckDBPyConnection) -> None:
    """Make every object, with a comment on it and on each of its columns. The tables are left empty."""
    statements = [
        f"CREATE TABLE {each.name} AS FROM ({each.query}) LIMIT 0;" if each.kind == "TABLE" and each.query else each.sql
        for each in definitions()
    ]
    comments = {f"{definition.kind} {definition.name}": definition.comment for definition in definitions()}
    for relation, column in connection.execute("\n".join([*statements, _ALL_COLUMNS])).fetchall():
        comments[f'COLUMN {relation}."{column}"'] = _column_comment(relation, column)
    connection.execute(";".join(f"COMMENT ON {target} IS {literal(text)}" for target, text in comments.items()))


def _column_comment(relation: str, column: str) -> str:
    section = _COLUMNS.get(relation)
    comment = (section.get(column) if isinstance(section, dict) else None) or _COLUMNS.get(column)
    if isinstance(comment, str):
        return comment
    attribute = ATTRIBUTES[column]
    unit = "" if attribute.unit is None else f" [{attribute.unit or ('count' if attribute.whole else 'ratio')}]"
    return f"{attribute.label[0].upper()}{attribute.label[1:]}{unit}."

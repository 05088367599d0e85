"""The public surface of whichever shaftlock is imported, as named lists of text."""

import inspect
from dataclasses import fields, is_dataclass

import duckdb
import typer

from shaftlock import sizing
from shaftlock.build import build, clean
from shaftlock.cli import app, main

# Each macro with no more arguments than it requires.
_CALLS = (
    "FROM select_bushing(30)",
    "SELECT working.* FROM select_bushing(30)",
    "SELECT max_shaft_bore(30.0, 100.0, 300.0) AS result",
    "SELECT min_hub_od(40.0, 100.0, 300.0) AS result",
    "SELECT min_hub_od_mean_wall(40.0, 100.0, 300.0) AS result",
    "SELECT qualifier('a=b', 'a') AS result",
    "SELECT torque_from_power(2.2, 1500.0) AS result",
)
_NAMES = {
    "relations": "SELECT table_name FROM information_schema.tables WHERE table_name[1] <> '_'",
    "macros": "SELECT function_name FROM duckdb_functions() WHERE NOT internal AND function_name[1] <> '_'",
    "attributes": "SELECT concat(attribute, ' [' || unit || ']') FROM attributes",
    "part ids": "SELECT part_id FROM parts",
    "finding ids": "SELECT finding_id FROM findings",
}


def surface(warehouse):
    """`named` lists may gain entries anywhere, `positional` ones only at the end, and `required` ones nowhere."""
    found = {"named": {}, "positional": {}, "required": {}}
    for kind, name, entries in (*_command_line(), *_python(), *_sql(warehouse)):
        found[kind][name] = list(entries)
    return found


def _command_line():
    commands = typer.main.get_command(app).commands
    yield "named", "commands", commands
    for name, command in commands.items():
        options = [each for each in command.params if each.param_type_name == "option"]
        arguments = [each for each in command.params if each.param_type_name == "argument"]
        yield "named", f"options of {name}", [entry for option in options for entry in _option(option)]
        yield "positional", f"arguments of {name}", [argument.name for argument in arguments]
        yield "required", name, [each.name for each in command.params if each.required]


def _option(option):
    takes = "nothing" if option.is_flag else "values" if option.multiple else "a value"
    yield from (f"{flag} takes {takes}, default {option.default}" for flag in option.opts)
    yield from (f"{option.opts[0]} {choice}" for choice in getattr(option.type, "choices", ()))


def _python():
    yield "named", "shaftlock.sizing", sorted(sizing.__all__)
    for public in (*(getattr(sizing, name) for name in sizing.__all__), build, clean, main):
        if is_dataclass(public):
            yield "positional", f"fields of {public.__name__}", [field.name for field in fields(public)]
        if is_dataclass(public) or inspect.isfunction(public):
            name, parameters = f"{public.__name__}()", inspect.signature(public).parameters.values()
            by_position = [each for each in parameters if each.kind != each.KEYWORD_ONLY]
            yield "positional", f"parameters of {name}", [each.name for each in by_position]
            yield "named", f"keywords of {name}", [_keyword(each) for each in parameters]
            yield "required", name, [each.name for each in parameters if each.default is each.empty]


def _keyword(parameter):
    if parameter.default is parameter.empty:
        return parameter.name
    return f"{parameter.name} = {getattr(parameter.default, '__name__', parameter.default)}"


def _sql(warehouse):
    with duckdb.connect(warehouse, read_only=True) as connection:
        names = {what: sorted(name for (name,) in connection.sql(query).fetchall()) for what, query in _NAMES.items()}
        for what, listed in names.items():
            yield "named", what, listed
        for query in (*(f"FROM {relation}" for relation in names["relations"]), *_CALLS):
            columns = connection.sql(f"DESCRIBE {query}").fetchall()
            # A struct may gain fields; a call above lists them.
            yield "positional", query, [f"{name} {kind.partition('(')[0]}" for name, kind, *_ in columns]
        macros = connection.sql("SELECT function_name, parameters FROM duckdb_functions() WHERE NOT internal")
        for macro, parameters in sorted(macros.fetchall()):
            if macro in names["macros"]:
                yield "positional", f"parameters of the macro {macro}", parameters

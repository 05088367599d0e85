"""What a vocabulary file must be like, so that a mistake in one is named before any catalog is read."""

import re
from collections.abc import Collection, Sequence
from math import prod
from typing import Any

from shaftlock.errors import InputError
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.schema.overlay import SchemaFile
from shaftlock.settings import KeyTypes, checked, compiled, one_of, texts

PIECE = re.compile(r"\{([a-z_]+)\}")
_TABLES = "headers duty_headers conditions choices terms pieces misread symbols symbol_spellings shock_levels"
_SECTIONS: KeyTypes = {"fillers": list, "groups": list, "notes": list, **dict.fromkeys(_TABLES.split(), dict)}
_NOTE: KeyTypes = {"field": str, "fragments": list, "gap": str, "condition": str, "under": str}
_NAMING_FILES = ("en", "ja", "symbols")
"""Between them, these bundled files use every name that the code knows, beyond the attributes."""
_MOST_SPELLINGS = 10_000


def check_vocabulary(file: SchemaFile, files: Sequence[SchemaFile]) -> None:
    path, content = file.path, checked(file.content, str(file.path), _SECTIONS)
    naming = [each.content for each in files if not each.is_own and each.path.stem in _NAMING_FILES]

    def known(section: str) -> set[str]:
        return {name for each in naming for name in each.get(section, {})}

    of_parts = {name for name, attribute in ATTRIBUTES.items() if attribute.about == "part"}
    fields = of_parts | known("headers") | {field for each in naming for field in each.get("symbols", {}).values()}
    for section in ("fillers", "groups"):
        _check_phrases(content.get(section, []), f"{path}, {section}")
    _check_phrases_by_name(content.get("headers", {}), f"{path}, [headers]", fields, "attribute")
    for section, what in (("duty_headers", "parameter"), ("conditions", "condition")):
        _check_phrases_by_name(content.get(section, {}), f"{path}, [{section}]", known(section), what)
    for kind, choices in content.get("choices", {}).items():
        one_of(kind, f"{path}, [choices]", known("choices"), "kind of choice")
        names = {name for each in naming for name in each.get("choices", {}).get(kind, {})}
        # A finish may be anything, but sizing knows each load class and driver.
        _check_phrases_by_name(choices, f"{path}, [choices.{kind}]", None if kind in ATTRIBUTES else names, kind)
    for symbol, field in content.get("symbols", {}).items():
        one_of(field, f"{path}, [symbols] {symbol}", fields, "attribute")
    for name, pattern in content.get("terms", {}).items():
        _check_term(one_of(name, f"{path}, [terms]", known("terms"), "term"), pattern, f"{path}, [terms] {name}")
    _check_small_tables(content, str(path), known("shock_levels"))
    pieces = {name: piece for each in files for name, piece in _table(each.content.get("pieces")).items()}
    noted = {note.get("field") for each in naming for note in each.get("notes", [])}
    for number, note in enumerate(content.get("notes", []), start=1):
        _check_note(note, f"{path}, [[notes]] number {number}", noted | ATTRIBUTES.keys(), pieces)


def _table(section: object) -> dict[str, Any]:
    """Another file's section, which may not have been checked yet."""
    return section if isinstance(section, dict) else {}


def _check_phrases_by_name(table: object, where: str, names: Collection[str] | None, what: str) -> None:
    if not isinstance(table, dict):
        raise InputError(f"{where}: expected a table, with a list of phrases for each {what}.")
    for name, phrases in table.items():
        if names is not None:
            one_of(name, where, names, what)
        _check_phrases(phrases, f"{where} {name}")


def _check_phrases(phrases: object, where: str) -> None:
    for phrase in texts(phrases, where):
        if re.search("[{|}]", re.sub(r"\{[^{}]*\}", "", phrase)):
            raise InputError(f'{where}: in "{phrase}", alternatives must stand in braces, as in "{{a|b}}".')
        choices = [piece.split("|") for piece in re.split("[{}]", phrase)]
        if all(any(not re.search(r"[^\W_]", word) for word in words) for words in choices):
            raise InputError(f'{where}: "{phrase}" may hold no letter at all, and would match an empty cell.')
        if prod(map(len, choices)) > _MOST_SPELLINGS:
            raise InputError(f'{where}: "{phrase}" stands for more than {_MOST_SPELLINGS:,} phrases.')


def _check_term(name: str, pattern: object, where: str) -> None:
    """The terms of all languages are joined into one expression, but for unit lines, which are tried one by one."""
    term = compiled(pattern, where, groups=["unit"] if name == "length_unit" else [])
    if name != "length_unit" and term.groupindex:
        raise InputError(f"{where}: this term cannot have a named group.")
    if term.fullmatch(""):
        raise InputError(f"{where}: it matches an empty text, and so would be found everywhere.")


def _check_small_tables(content: dict[str, Any], path: str, machine_classes: Collection[str]) -> None:
    for name, piece in content.get("pieces", {}).items():
        compiled(piece, f"{path}, [pieces] {name}")
    for section in ("misread", "symbol_spellings"):
        table = content.get(section, {})
        checked(table, f"{path}, [{section}]", dict.fromkeys(table, str))
    for wrong in content.get("misread", {}):
        if len(wrong) != 1:
            raise InputError(f'{path}, [misread]: "{wrong}" is not one character.')
    checked(content.get("shock_levels", {}), f"{path}, [shock_levels]", dict.fromkeys(machine_classes, (int, float)))


def _check_note(entry: object, where: str, fields: Collection[str], pieces: dict[str, Any]) -> None:
    note = checked(entry, where, _NOTE, required=("field", "fragments"))
    field = one_of(note["field"], where, fields, "attribute")
    fragments = [
        PIECE.sub(lambda name: f"(?:{pieces[one_of(name[1], where, pieces, 'piece')]})", fragment)
        for fragment in texts(note["fragments"], f"{where}, fragments")
    ]
    groups = ["value", "symbol"] if field.startswith("symbol_") else ["value"]
    compiled(note.get("gap", "").join(fragments), where, groups)
    if not re.fullmatch(r"(?:\w+=[^;]+(?:;|$))*", note.get("condition", "")):
        raise InputError(f'{where}: `condition` must be like "name=value".')

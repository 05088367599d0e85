"""Every message that the code, the templates and the schemas can give, found without running them."""

import ast
import tomllib

import jinja2

from shaftlock.extract.parsers.values import _RANGES, COMPOUND_FIELDS, label_of
from shaftlock.reconcile.wording import describe_condition
from shaftlock.resources import PACKAGE, SCHEMAS
from shaftlock.schema.attributes import ATTRIBUTES
from shaftlock.validate.checks import ROW_CHECKS

QUALIFIERS = ("load_class", "load_direction", "machine_class", "driver")


def all_messages():
    """Each English template, with the first file that has it."""
    found = {}
    for path in sorted([*PACKAGE.rglob("*.py"), *PACKAGE.rglob("*.html")]):
        for name, arguments in (calls_in_python if path.suffix == ".py" else calls_in_html)(path.read_text("utf-8")):
            if template := template_of(name, arguments):
                found.setdefault(template, path.relative_to(PACKAGE).as_posix())
    return dict.fromkeys(in_schemas(), "schemas") | found


def template_of(function, arguments):
    if function == "counted":
        return arguments[1] and f"{{number}} {arguments[1]}s"
    return arguments[0] if function in ("Message", "say") else None


def calls_in_python(source):
    """The name of each function called, and its arguments: None for one that is no literal."""
    for call in ast.walk(ast.parse(source)) if "Message" in source or "counted" in source else ():
        if isinstance(call, ast.Call) and getattr(call.func, "id", None) in ("Message", "counted"):
            yield call.func.id, [each.value if isinstance(each, ast.Constant) else None for each in call.args]


def calls_in_html(source):
    for call in jinja2.Environment().parse(source).find_all(jinja2.nodes.Call):
        yield getattr(call.node, "name", None), [getattr(argument, "value", None) for argument in call.args]


def in_schemas():
    for attribute in ATTRIBUTES.values():
        yield from (attribute.label, attribute.called, *attribute.codes.values())
    yield from map(label_of, [*COMPOUND_FIELDS, *_RANGES])
    yield from (check.__doc__ for check, _ in ROW_CHECKS.values())
    words = [tomllib.loads(path.read_text("utf-8")) for path in (SCHEMAS / "vocabulary").glob("*.toml")]
    conditions = {note["condition"] for file in words for note in file.get("notes", []) if "condition" in note}
    conditions |= {
        f"{kind}={name}" for file in words for kind in QUALIFIERS for name in file.get("choices", {}).get(kind, ())
    }
    yield from (str(describe_condition(condition)) for condition in sorted(conditions))

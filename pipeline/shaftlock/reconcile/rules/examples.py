"""Worked examples against the tables, and against their own arithmetic."""

import math
import re
from collections.abc import Iterator

from shaftlock.messages import Message
from shaftlock.model import Key, Observation, Place, Severity, Value, parse_condition
from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.evidence.slips import shape_of_slip
from shaftlock.reconcile.results import Finding, Reason, suspect_cell, witness_cell
from shaftlock.reconcile.rules.base import rule
from shaftlock.reconcile.wording import describe, rounded, show
from shaftlock.schema.attributes import ATTRIBUTES, plain

# Examples round their factors to one or two digits.
_ROUNDING = 0.02
_ROUNDING_IN_OTHER_UNIT = 0.005
_TERM = re.compile(r"([×/]?)(\d+(?:\.\d+)?)")

_Term = tuple[str, float]
"""A figure of a product or quotient, after the sign that joins it to the one before."""


def checked_figures(catalog: Catalog) -> list[Place]:
    """The place of each figure that one of these rules had the means to check."""
    carried = {quote for pair in _carried_loads(catalog) for quote in pair}
    return [
        quote.place
        for quote in catalog.quotes
        if quote.key.attribute == "example_result" or quote in carried or _in_tables(catalog, quote)
    ]


def _in_tables(catalog: Catalog, quote: Observation) -> dict[Key, float]:
    """The figures that an example may be quoting. The hub that it calculates is no quotation."""
    attribute = quote.key.attribute.removeprefix("example_")
    if attribute in (quote.key.attribute, "min_hub_od_mm"):
        return {}
    return {key: figure for key in catalog.keys(quote.key.subject, attribute) if (figure := catalog.number(*key))}


def _is_quoted(quoted: float, figure: float) -> bool:
    """More digits than a catalog prints show a conversion from pounds, which carries the rounding of its source."""
    is_converted = any(rounded(value, 7) != value for value in (quoted, figure))
    return math.isclose(quoted, figure, rel_tol=_ROUNDING_IN_OTHER_UNIT if is_converted else 0)


def _carried_loads(catalog: Catalog) -> Iterator[tuple[Observation, Observation]]:
    """Each load that a service factor multiplies, with the combined load that its example last found."""
    found = {}
    for quote in catalog.quotes:
        example = quote.place.source_id, quote.key.subject
        if quote.key.attribute == "example_combined_load_nm":
            found[example] = quote
        elif quote.key.attribute == "example_factored_load_nm" and example in found:
            yield quote, found[example]


def _finding(
    catalog: Catalog, quote: Observation, rule_name: str, text: str, right: Value | None, witnesses: list[Observation]
) -> Finding:
    part = quote.key.subject
    return Finding(
        "example_mismatch",
        Severity.WARNING,
        Message("{part}: a worked example is wrong. {text}", part=part, text=text),
        f"{rule_name} {part}",
        [suspect_cell(quote, right), *map(witness_cell, witnesses)],
        [Reason(rule_name, text)],
        catalog.parts[part].series if part in catalog.parts else None,
    )


@rule
def example_matches_tables(catalog: Catalog) -> Iterator[Finding]:
    """The ratings and dimensions that an example uses are those of the part's tables. The tables stand."""
    for quote in catalog.quotes:
        believed = _in_tables(catalog, quote)
        if believed and not any(_is_quoted(float(quote.value), figure) for figure in believed.values()):
            key = min(believed, key=lambda key: abs(believed[key] - float(quote.value)))
            text = Message(
                "It uses a {name} of {used}; the table says {tabled}.",
                name=describe(key),
                used=show(key, quote.value),
                tabled=show(key, believed[key]),
            )
            table = [observation for observation in catalog.printed[key] if observation.value == believed[key]]
            yield _finding(catalog, quote, "example_matches_tables", text, believed[key], table)


@rule
def example_arithmetic_holds(catalog: Catalog) -> Iterator[Finding]:
    """Each product and quotient in an example has the result that is printed."""
    for quote in catalog.quotes:
        if quote.key.attribute != "example_result":
            continue
        step = parse_condition(quote.key.condition)["step"]
        terms = [(sign, float(figure)) for sign, figure in _TERM.findall(step.replace(",", ""))]
        if _makes(terms, quote):
            continue
        printed = f"{step} = {plain(quote.value)}"
        if slip := _slip_in(catalog, terms, quote):
            wrong, source = slip
            text = Message(
                "In {step}, {wrong} is a slip for {right}, the {name}. The result is right.",
                step=printed,
                wrong=plain(wrong),
                right=plain(source.value),
                name=describe(source.key),
            )
            mended = [f"{sign}{plain(source.value if figure == wrong else figure)}" for sign, figure in terms]
            should_read = f"{''.join(mended)} = {plain(quote.value)}"
            yield _finding(catalog, quote, "example_arithmetic_holds", text, should_read, [source])
        else:
            made = plain(rounded(_result(terms), 5))
            text = Message("It says {step}, but that makes {result}.", step=printed, result=made)
            yield _finding(catalog, quote, "example_arithmetic_holds", text, None, [])


def _result(terms: list[_Term]) -> float:
    return math.prod(figure if sign != "/" else 1 / (figure or math.nan) for sign, figure in terms)


def _makes(terms: list[_Term], quote: Observation) -> bool:
    return abs(_result(terms) - float(quote.value)) <= _ROUNDING * _result(terms)


def _slip_in(catalog: Catalog, terms: list[_Term], quote: Observation) -> tuple[float, Observation] | None:
    """A term that is one slip from a figure of the part's tables, with which the step comes out as printed.

    In `22500 × 0.01 = 255`, for a part with a thrust of 25500 N, it is the 22500.
    """
    keys = (key for attribute in ATTRIBUTES for key in catalog.keys(quote.key.subject, attribute))
    tabled = [each for key in keys for each in catalog.printed[key] if each.value == catalog.number(*key)]
    for position, (sign, figure) in enumerate(terms):
        for source in tabled:
            mended = [*terms[:position], (sign, float(source.value)), *terms[position + 1 :]]
            if shape_of_slip(figure, source.value) and _makes(mended, quote):
                return figure, source
    return None


@rule
def example_carries_its_result(catalog: Catalog) -> Iterator[Finding]:
    """The load that an example multiplies by the service factor is the combined load that it has just found."""
    for quote, combined in _carried_loads(catalog):
        if combined.value != quote.value:
            text = Message(
                "It finds a combined load of {found}, and then applies the service factor to {used}.",
                found=show(quote.key, combined.value),
                used=show(quote.key, quote.value),
            )
            yield _finding(catalog, quote, "example_carries_its_result", text, combined.value, [combined])

"""The constants and labels of printed formulas against what the maker's profile says they must be."""

from collections.abc import Iterator

from shaftlock.messages import Message
from shaftlock.model import Observation, Severity, Value, parse_condition
from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.results import Finding, Reason, suspect_cell
from shaftlock.reconcile.rules.base import rule
from shaftlock.reconcile.wording import describe
from shaftlock.schema.attributes import ATTRIBUTES, plain
from shaftlock.schema.makers import Procedure, Series, series_named
from shaftlock.schema.units import unit_key


def _with_procedure(catalog: Catalog) -> Iterator[tuple[Observation, Series, Procedure]]:
    for quote in catalog.quotes:
        series = series_named(quote.key.subject)
        if series.procedure:
            yield quote, series, series.procedure


def _finding(quote: Observation, series: Series, rule_name: str, text: str, right: Value) -> Finding:
    identity = f"{rule_name} {series.maker} {quote.key.attribute} {quote.key.condition} {plain(quote.value)}"
    cells, evidence = [suspect_cell(quote, right)], [Reason(rule_name, text)]
    return Finding(
        "formula_mismatch",
        Severity.ERROR,
        Message("{subject}: {text}", subject=series.name, text=text),
        identity,
        cells,
        evidence,
        series.name,
    )


@rule
def formula_constants_are_right(catalog: Catalog) -> Iterator[Finding]:
    """Torque from power takes 60000 / 2π, printed as 9550, and each coefficient is the one that the maker uses."""
    for quote, series, procedure in _with_procedure(catalog):
        case = next(iter(parse_condition(quote.key.condition).values()), "")
        right = {
            "power_constant": procedure.power_constant,
            "min_hub_ratio": procedure.min_hub_ratio,
            "hub_coefficient": procedure.hub_coefficient.get(case),
            "hollow_shaft_coefficient": procedure.hollow_shaft_coefficient.get(case),
            "hub_table_coefficient": series.hub_table_coefficient,
        }.get(quote.key.attribute)
        # 9549 and 9550 are the same constant.
        if right and abs(float(quote.value) - right) > 2e-4 * right:
            text = Message(
                "The {name} is printed as {printed}. It must be {right}.",
                name=describe(quote.key),
                printed=plain(quote.value),
                right=plain(right),
            )
            yield _finding(quote, series, "formula_constants_are_right", text, float(right))


@rule
def symbols_are_labelled_right(catalog: Catalog) -> Iterator[Finding]:
    """Each symbol of a formula is labelled with the unit, and the meaning, that make the formula true."""
    for quote, series, procedure in _with_procedure(catalog):
        qualifiers = parse_condition(quote.key.condition)
        symbol, printed = qualifiers.get("symbol", ""), str(quote.value)
        if quote.key.attribute == "symbol_unit":
            right = procedure.symbol_unit.get(f"{symbol} after {qualifiers.get('after')}") or procedure.symbol_unit.get(
                symbol
            )
            if right and unit_key(right) != unit_key(printed):
                text = Message(
                    "In a formula, {symbol} is labelled [{printed}]. It must be [{right}].",
                    symbol=symbol,
                    printed=printed,
                    right=right,
                )
                yield _finding(quote, series, "symbols_are_labelled_right", text, f"[{right}]")
        elif quote.key.attribute == "symbol_meaning" and printed != procedure.symbol_meaning.get(symbol, printed):
            meant = ATTRIBUTES[procedure.symbol_meaning[symbol]].label
            said = ATTRIBUTES[printed].label if printed in ATTRIBUTES else printed
            text = Message(
                "In a formula, {symbol} is called the {said}. It must be the {meant}.",
                symbol=symbol,
                said=said,
                meant=meant,
            )
            yield _finding(quote, series, "symbols_are_labelled_right", text, meant)

"""One part's calculation as text for a terminal."""

from collections.abc import Iterator

from shaftlock.sizing.calculation import Calculation
from shaftlock.sizing.ranking import duty_in_words, listed, wrapped


def explanation(calculation: Calculation) -> Iterator[str]:
    row = calculation.row
    yield wrapped(f"{row.order_code}: {row.maker}, series {row.series}")
    yield duty_in_words(vars(calculation.duty))
    for title, steps in calculation.sections().items():
        yield f"\n{title}"
        for step in steps:
            yield wrapped(step.text, "  ", "  ")
            if step.places:
                yield wrapped(f"at {step.places}", "      ", "   ")
    if row.assumptions:
        yield "\n" + listed("Assumed", row.assumptions)
    yield "\n" + listed(f"Verdict: {row.verdict}", row.reasons)

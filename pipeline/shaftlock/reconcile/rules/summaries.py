"""Summaries of a series against its tables."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from shaftlock.messages import Message
from shaftlock.model import Key, Observation, Part, Severity, parse_condition
from shaftlock.reconcile.catalog import Catalog
from shaftlock.reconcile.results import Finding, Reason, suspect_cell, witness_cell
from shaftlock.reconcile.rules.base import rule
from shaftlock.reconcile.wording import show
from shaftlock.schema.attributes import ATTRIBUTES

_ENDS = {"max": Message("largest"), "min": Message("smallest")}


@rule
def summary_matches_tables(catalog: Catalog) -> Iterator[Finding]:
    """The range that a summary gives for a series is the range of its tables."""
    by_series: dict[str, list[Part]] = defaultdict(list)
    for line in catalog.lines():
        by_series[line[0].series].extend(line)
    for quote in catalog.quotes:
        if not quote.key.attribute.startswith(("summary_min_", "summary_max_")):
            continue
        _, end, attribute = quote.key.attribute.split("_", 2)
        rows = _rows(catalog, quote, attribute, by_series[quote.key.subject])
        believed = {key: figure for row in rows for key in row if (figure := catalog.number(*key))}
        if not believed:
            continue
        extreme = (max if end == "max" else min)(sorted(believed), key=believed.__getitem__)
        # A part with several ratings is summarised by its best.
        best_of_smallest = min(
            max((believed[key] for key in row if key in believed), default=float("inf")) for row in rows
        )
        is_beyond = (float(quote.value) > believed[extreme]) == (end == "max")
        in_doubt = [o.value for row in rows for key in row if key not in believed for o in catalog.printed[key]]
        is_explained = (is_beyond and in_doubt) or quote.value in in_doubt
        if is_explained or quote.value in (believed[extreme], best_of_smallest if end == "min" else None):
            continue
        text = Message(
            "The summary gives {quoted} as the {end} {label}; the tables have {tabled}, for {part}.",
            quoted=show(extreme, quote.value),
            end=_ENDS[end],
            label=ATTRIBUTES[attribute].label,
            tabled=show(extreme, believed[extreme]),
            part=extreme.subject,
        )
        yield Finding(
            "summary_mismatch",
            Severity.WARNING,
            Message("{series}: a summary does not match the tables. {text}", series=quote.key.subject, text=text),
            f"summary {quote.key.subject}",
            [
                suspect_cell(quote, believed[extreme]),
                *(witness_cell(o) for o in catalog.printed[extreme] if o.value == believed[extreme]),
            ],
            [Reason("summary_matches_tables", text)],
            quote.key.subject,
        )


def _rows(catalog: Catalog, quote: Observation, attribute: str, parts: list[Part]) -> list[Sequence[Key]]:
    """The values summarised, by part: of the parts in the summary's own catalog, if it lists any."""
    variant = parse_condition(quote.key.condition).get("variant")
    rows = [catalog.keys(part.part_id, attribute) for part in parts if variant in (None, part.variant or "standard")]
    rows = [row for row in rows if row]
    own = [row for row in rows if any(o.place.source_id == quote.place.source_id for o in catalog.printed[row[0]])]
    return own or rows

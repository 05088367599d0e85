"""A proof as rows for a program, and as text for a person."""

import textwrap
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from shaftlock.display.terminal import table_lines
from shaftlock.messages import Message, counted, listed
from shaftlock.model import Value
from shaftlock.proof.edits import Cause, Edit, Entry, What
from shaftlock.proof.proofreading import Proof
from shaftlock.proof.wording import attribute_in_words, place_in_words, subjects_of, value_in_words
from shaftlock.reconcile.proposals import change_ruling_to_paste

_LONGEST_TEXT = 60
_WIDTH = 110
_MOST_NAMED = 8


class ListedChange(NamedTuple):
    """docs/proofreading.md explains the fields."""

    change: str
    part_id: str | None
    attribute: str | None
    condition: str
    old: Value | None
    new: Value | None
    page: int | None
    line: int
    cause: str
    unsafe: bool | None
    column_index: int | None
    entry: int
    state: str
    lagging: list[str]


def listed_changes(proof: Proof) -> Iterator[ListedChange]:
    for number, entry in enumerate(proof.entries, start=1):
        for edit in entry.edits:
            _, page, line, column = edit.cell.place
            for change in edit.changes:
                is_accepted = entry.state == "open" and edit.in_words(change) in entry.accepted
                yield ListedChange(
                    edit.how,
                    *change,
                    page,
                    line,
                    entry.cause,
                    entry.is_unsafe(edit, change),
                    None if edit.what in (What.ROW, What.ORDER) else column,
                    number,
                    "accepted" if is_accepted else entry.state,
                    entry.lagging[change],
                )


def entry_lines(proof: Proof) -> Iterator[str]:
    indented = textwrap.TextWrapper(_WIDTH, "   ", "   ", break_on_hyphens=False)
    for number, entry in enumerate(proof.entries, start=1):
        flags = [entry.cause, *["UNSAFE"] * entry.unsafe, *["(accepted)"] * (entry.state == "accepted")]
        yield f"{number}. {'  '.join(flags)}"
        yield indented.fill(" ".join([entry.summary, *remarks(entry, proof)]))
        rows = [list(map(_shortened, _edit_row(entry, edit))) for edit in entry.edits]
        yield from (f"     {line}" for line in table_lines(("at", "part", "what", "old", "new", ""), rows))
        yield ""


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + "…"


def _edit_row(entry: Entry, edit: Edit) -> tuple[str, ...]:
    change = edit.first
    what = f"row {edit.how}" if edit.what == What.ROW else attribute_in_words(change)
    old, new = (value_in_words(change, value) for value in (change.old, change.new))
    is_unsafe = any(entry.is_unsafe(edit, each) for each in edit.changes)
    place = ("" if edit.new else "was ") + place_in_words(edit.cell.place)
    return place, listed(subjects_of([edit]), most=2), what, old, new, "unsafe" * is_unsafe


def remarks(entry: Entry, proof: Proof) -> Iterator[Message]:
    if entry.left_behind:
        places = listed(place_in_words(cell.place) for cell in entry.left_behind)
        yield Message("The draft still has the old value at {places}.", places=places)
    if sources := sorted({source for own in entry.lagging.values() for source in own}):
        names = listed([f"{source} ({proof.baseline.languages[source]})" for source in sources], most=_MOST_NAMED)
        if entry.state != "open" or entry.cause in (Cause.RERATED, Cause.UNEXPLAINED):
            yield Message("Now lagging: {catalogs}.", catalogs=names)
        else:
            yield Message("If it is meant, these lag: {catalogs}.", catalogs=names)
    if entry.state == "accepted":
        yield Message("Accepted: {reason}", reason=" ".join(dict.fromkeys(entry.accepted.values())))


def warning_lines(proof: Proof) -> list[str]:
    return [f"{proof.draft.path}, {place_in_words(notice.place)}: {notice.summary}" for notice in proof.warnings]


def tally(proof: Proof) -> Message:
    if not proof.entries:
        return Message("No changes against {source}.", source=proof.draft.source_id)
    states = Counter(entry.state for entry in proof.entries)
    return Message(
        "{changes} against {source}, of {causes}: {open} open ({unsafe} unsafe), {accepted} accepted, {corrections}.",
        changes=counted(sum(len(entry.edits) for entry in proof.entries), "change"),
        source=proof.draft.source_id,
        causes=counted(len(proof.entries), "cause"),
        open=states["open"],
        unsafe=sum(entry.unsafe for entry in proof.open_entries),
        accepted=states["accepted"],
        corrections=counted(states["correction"], "correction"),
    )


def ruling_for(entry: Entry, proof: Proof) -> str:
    return change_ruling_to_paste(proof.draft.source_id, entry.unaccepted)


def rulings_to_paste(proof: Proof) -> str:
    """All of it is TOML, with the explanations as comments."""
    rulings = [
        f"# {number}. {entry.cause}{', UNSAFE' * entry.unsafe}\n{ruling_for(entry, proof)}"
        for number, entry in enumerate(proof.entries, start=1)
        if entry.state == "open"
    ]
    advice = f"# Mend the draft. Or, for a change that is meant, paste its ruling into {proof.rulings_path}\n"
    return "\n".join([advice, *rulings]) if rulings else ""

"""A PDF draft with a highlight and a comment on each edit, in the catalog's language."""

from collections.abc import Iterator

from shaftlock.messages import Message, listed
from shaftlock.proof.edition import Cell
from shaftlock.proof.edits import Cause, Edit, Entry, What
from shaftlock.proof.proofreading import Proof
from shaftlock.proof.show.listing import remarks
from shaftlock.proof.wording import CAUSES, about, change_in_words, subjects_of
from shaftlock.read.document import Box, Table
from shaftlock.read.pdf.annotation import GREEN, RED, YELLOW, Remark, annotated_copy, box_of


def annotated_draft(proof: Proof) -> bytes:
    boxes: dict[tuple[int | None, int], tuple[Box, ...]] = {}
    for block in proof.document.blocks:
        if isinstance(block, Table):
            boxes |= {(row.page, row.line): row.boxes for row in block.rows}
        elif block.box:
            boxes[block.page, block.line] = (block.box,)
    found = []
    for number, entry in enumerate(proof.entries, start=1):
        for edit, cell in _marked(entry, proof):
            _, page, line, column = cell.place if cell else (None, 1, 0, None)
            is_one_cell = edit.new is not None and edit.what not in (What.ROW, What.ORDER)
            box = box_of(boxes.get((page, line), ()), column if is_one_cell else None)
            subject = f"{number}. {CAUSES[entry.cause].translated(proof.translations)}"
            found.append(Remark(page or 1, box, subject, *_comment(entry, edit, proof)))
    return annotated_copy(proof.draft.path, found)


def _marked(entry: Entry, proof: Proof) -> Iterator[tuple[Edit, Cell | None]]:
    """What is gone is told on the row beside the gap, and a new unit also on the header."""
    for edit in entry.edits:
        yield edit, edit.new or _beside_the_gap(edit, proof)
    first = entry.edits[0].new
    if entry.cause == Cause.UNIT_CHANGED and first and first.row and first.is_in_a_body:
        for row in first.row.table.header[-1:]:
            yield from ((entry.edits[0], cell) for cell in row.cells if cell.index == first.index)


def _beside_the_gap(edit: Edit, proof: Proof) -> Cell | None:
    gone = edit.cell.row
    if not gone:
        return None
    kept = [(earlier, later) for later, earlier in proof.pairs.items() if earlier.table is gone.table]
    nearest = min(kept, key=lambda pair: abs(pair[0].position - gone.position), default=None)
    return nearest[1].cells[0] if nearest else None


def _comment(entry: Entry, edit: Edit, proof: Proof) -> tuple[str, tuple[int, int, int]]:
    is_unsafe = any(entry.is_unsafe(edit, change) for change in edit.changes)
    own = about(listed(subjects_of([edit])), change_in_words(edit))
    lines = [
        *[Message("UNSAFE")] * is_unsafe,
        *[own] * (own not in entry.summary),
        entry.summary,
        *remarks(entry, proof),
    ]
    lines += [Message("(Translated by an AI model.)")] * bool(proof.translations)
    text = "\n".join(line.translated(proof.translations) for line in lines)
    return text, GREEN if entry.state != "open" else RED if is_unsafe else YELLOW

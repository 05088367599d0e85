"""One draft, taken through the steps of a proof. Nothing is written."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from shaftlock.display.progress import Say, quiet
from shaftlock.extract.columns.profile import Profile
from shaftlock.messages import Translations
from shaftlock.model import Notice, Severity
from shaftlock.proof.baseline import Baseline, load_baseline
from shaftlock.proof.compare import find_edits
from shaftlock.proof.compare.pairing import Pairs, pair_rows
from shaftlock.proof.edition import Edition, form_of, read_edition
from shaftlock.proof.edits import Entry
from shaftlock.proof.explain import explain
from shaftlock.proof.explain.lagging import OtherCatalogs, left_behind
from shaftlock.read import read_document
from shaftlock.read.document import Document
from shaftlock.reconcile.rulings import load_accepted_changes
from shaftlock.schema.translations import message_catalogs
from shaftlock.sources import Source, source_at


@dataclass(frozen=True)
class Proof:
    draft: Source
    document: Document
    baseline: Baseline
    pairs: Pairs
    entries: list[Entry]
    warnings: list[Notice]
    """What could not be read in the draft, and could in the earlier edition or was not there."""

    @property
    def rulings_path(self) -> Path:
        return self.baseline.source.path.with_name("decisions.toml")

    @property
    def translations(self) -> Translations:
        """Into the catalog's language. There are none for English."""
        return message_catalogs().get((self.draft.language or "").partition("-")[0], {})

    @property
    def open_entries(self) -> list[Entry]:
        return [entry for entry in self.entries if entry.state == "open"]


def proofread(path: Path, against: str, warehouse: Path, raw: Path, say: Say = quiet) -> Proof:
    baseline = load_baseline(warehouse, against, raw)
    accepted = load_accepted_changes(raw / "decisions.toml").get(against, {})
    draft = _as_source(source_at(path), baseline.source)
    document = read_document(path, encoding=draft.encoding, progress=lambda done, pages: say(f"Page {done} of {pages}"))
    say("Comparing")
    return hold_against(draft, document, baseline, accepted)


def hold_against(draft: Source, document: Document, baseline: Baseline, accepted: Mapping[str, str]) -> Proof:
    """Both editions are extracted now and alike, so no difference comes of a new release or a new vocabulary."""
    profile = Profile(baseline.source.profile_path)
    old = read_edition(baseline.source, baseline.document, profile, baseline.part_ids)
    own_profile = Profile(draft.profile_path) if draft.profile_path.is_file() else profile
    new = read_edition(draft, document, own_profile, baseline.part_ids)
    pairs = pair_rows(old.rows, new.rows)
    entries = explain(find_edits(old, new, pairs), old, new, baseline)

    others = OtherCatalogs(baseline, old, new)
    for entry in entries:
        changes = [(edit, change) for edit in entry.edits for change in edit.changes]
        entry.lagging = {change: others.lagging(edit, change) for edit, change in changes}
        entry.left_behind = left_behind(entry.edits, new)
        in_words = (edit.in_words(change) for edit, change in changes)
        entry.accepted = {words: accepted[words] for words in in_words if words in accepted}
    return Proof(draft, document, baseline, pairs, entries, _new_warnings(old, new))


def _as_source(draft: Source, earlier: Source) -> Source:
    """The draft under the name and settings of the source that it is held against, but for any settings of its own."""
    return replace(
        earlier,
        path=draft.path,
        sha256=draft.sha256,
        encoding=draft.encoding or earlier.encoding,
        decimal_mark=draft.decimal_mark or earlier.decimal_mark,
    )


def _new_warnings(old: Edition, new: Edition) -> list[Notice]:
    known = Counter((notice.kind, form_of(notice.raw_text)) for notice in old.notices)
    warnings = []
    for notice in new.notices:
        known[name := (notice.kind, form_of(notice.raw_text))] -= 1
        if known[name] < 0 and notice.severity != Severity.INFO:
            warnings.append(notice)
    return list({notice.summary: notice for notice in reversed(warnings)}.values())[::-1]

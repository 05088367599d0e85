"""The texts of the warehouse that the report shows, in the other languages."""

from collections.abc import Iterator

from shaftlock.extract import Extraction
from shaftlock.messages import Message
from shaftlock.reconcile import Reconciliation
from shaftlock.schema.translations import message_catalogs


def translations(extraction: Extraction, reconciled: Reconciliation) -> Iterator[dict[str, object]]:
    texts = [
        *(finding.summary for finding in reconciled.findings),
        *(reason.text for finding in reconciled.findings for reason in finding.evidence),
        *(cell.should_read for finding in reconciled.findings for cell in finding.cells),
        *(table.set_aside for catalog in extraction.catalogs for table in catalog.tables),
    ]
    for message in dict.fromkeys(text for text in texts if isinstance(text, Message)):
        for language, wordings in message_catalogs().items():
            yield {"english": message, "language": language, "translation": message.translated(wordings)}

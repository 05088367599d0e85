"""All that runs at the same time as something else, for speed. No result depends on it.

    this process   read, extract    import DuckDB, Jinja   reconcile              load, report
    its threads                                            load what is printed   export
    validator      import pandera   validate
    auditor        import Great Expectations                                                     audit

The imports take longer than the work, so this module loads no library and the workers start first of all.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from importlib import import_module
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING

from shaftlock.worker import Worker

if TYPE_CHECKING:
    from shaftlock.build.overlap.writing import WarehouseWriter
    from shaftlock.extract import Extraction
    from shaftlock.model import Breach, Observation
    from shaftlock.read.document import Document

_STAGED_AT_ONCE = 40_000


class Overlap:
    """The stages that run elsewhere, each behind a plain call."""

    def __init__(self, *, audit: bool) -> None:
        self._auditor = Worker("shaftlock.audit", "audit") if audit else None
        self._validator = Worker("shaftlock.validate.staging", "stage")

    def validate(self, observations: Sequence["Observation"], staging: Path) -> list["Breach"]:
        breaches: list[Breach] = []
        batches = _batches(observations)
        batch = next(batches)
        while batch:
            self._validator.send(batch, staging)
            import_module("shaftlock.build.overlap.writing")  # While the validator works.
            batch = next(batches, [])
            breaches += self._validator.receive()
        self._validator.close()
        return breaches

    def new_warehouse(
        self, extraction: "Extraction", documents: Mapping[str, "Document"], work: Path
    ) -> AbstractContextManager["WarehouseWriter"]:
        from shaftlock.build.overlap.writing import new_warehouse

        return new_warehouse(extraction, documents, work)

    def audit(self, warehouse: Path, docs: Path) -> list[str]:
        assert self._auditor
        self._auditor.send(warehouse, docs)
        failures: list[str] = self._auditor.receive()
        return failures

    def close(self) -> None:
        for worker in filter(None, [self._auditor, self._validator]):
            worker.close()


def _batches(observations: Sequence["Observation"]) -> Iterator[list[tuple[object, ...]]]:
    """Whole sources, a few at a time to bound the memory, as plain tuples, which pickle several times faster."""
    batch: list[tuple[object, ...]] = []
    for _, own in groupby(observations, key=lambda observation: observation.place.source_id):
        if len(batch) >= _STAGED_AT_ONCE:
            yield batch
            batch = []
        batch += [(tuple(key), value, raw_text, tuple(place)) for key, value, raw_text, place in own]
    yield batch

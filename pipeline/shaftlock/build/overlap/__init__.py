"""All that runs at the same time as something else, for speed. No result depends on it.

A large folder goes to a pool, whose workers take one catalog, and then one group, at a time. For a small one, the
imports take longer than the work, and only they are spread:

    this process   read, extract                    reconcile   load           report
    its threads    make the empty warehouse                     import Jinja   export
    validator      import pandera        validate
    auditor        import Great Expectations                                   audit

So this module loads no library, and the workers start first of all.
"""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from shaftlock.build.overlap.pool import Pool
from shaftlock.calls import Result
from shaftlock.display.progress import Say
from shaftlock.model import Breach, Observation
from shaftlock.sources import Source
from shaftlock.worker import Worker, cores

Pending = Callable[[], Result]
"""Work that may be under way. Calling it gives the result."""

# From either on, the work outweighs the second that each worker of a pool takes to start.
_MANY_CATALOGS, _MANY_BYTES = 10, 1_000_000


class Overlap:
    """The stages that run elsewhere, each behind a plain call."""

    def __init__(self, sources: Sequence[Source], *, audit: bool) -> None:
        is_large = len(sources) >= _MANY_CATALOGS or sum(each.path.stat().st_size for each in sources) >= _MANY_BYTES
        workers = min(cores(), len(sources)) if is_large else 1
        self._auditor = Worker("shaftlock.audit", "audit") if audit else None
        self._pool = Pool(workers) if workers > 1 else None
        self._validator = None if self._pool else Worker("shaftlock.validate.staging", "stage")
        self.validate = _validate_here if self._pool else self._validate_aside

    def map(self, step: Callable[..., Result], items: Sequence[object], *arguments: object, say: Say) -> list[Result]:
        """`step(item, *arguments, say)` for each item."""
        if self._pool:
            return self._pool.map(step, items, *arguments, say=say)
        return [step(item, *arguments, say) for item in items]

    def _validate_aside(self, observations: Sequence[Observation], staging: Path) -> Pending[list[Breach]]:
        assert self._validator
        # Plain tuples pickle several times faster.
        plain = [(tuple(key), value, text, tuple(place)) for key, value, text, place in observations]
        self._validator.send(plain, staging)
        return self._validator.receive

    def audit(self, warehouse: Path, docs: Path) -> Pending[list[str]]:
        """A large warehouse is audited only when the result is asked for, since the exports need the memory."""
        assert self._auditor
        if self._pool:
            return partial(self._auditor.call, warehouse, docs)
        self._auditor.send(warehouse, docs)
        return self._auditor.receive

    def close_digitizers(self) -> None:
        """Loading needs their memory."""
        for worker in filter(None, [self._pool, self._validator]):
            worker.close()

    def close(self) -> None:
        self.close_digitizers()
        if self._auditor:
            self._auditor.close()


def _validate_here(observations: Sequence[Observation], staging: Path) -> Pending[list[Breach]]:
    from shaftlock.validate.staging import stage

    return partial(stage, observations, staging)

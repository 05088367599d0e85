"""A build from the outside: whether one is needed, one at a time, and published whole or not at all."""

import logging
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from dataclasses import replace
from pathlib import Path

from shaftlock.build.cache import DOCUMENT, GROUPS, NAMES, SCANNED_PAGES
from shaftlock.build.freshness import Summary, fingerprint, fresh_summary, program_digest, write_stamp
from shaftlock.build.publishing import GENERATED, publish, recover, remove
from shaftlock.display.progress import Say, quiet
from shaftlock.errors import InputError, Problems
from shaftlock.resources import FAILED_AUDIT
from shaftlock.schema.overlay import call_with_schemas, passed_over, schemas_beside
from shaftlock.sources import RawFolder, bundled_catalogs, survey

_WORK_PREFIX = ".work-"
_LOCK = ".lock"
_STAGED = ("observations.parquet", "ratings.parquet", DOCUMENT, NAMES, SCANNED_PAGES)
_log = logging.getLogger(__name__)


def build(raw: Path, out: Path, *, audit: bool = True, say: Say = quiet) -> tuple[Summary, bool]:
    """Bring `out/staging` and `out/warehouse` up to date. Returns the summary, and whether there was work to do.

    A `schemas/` beside `raw` is laid over the bundled one.
    """
    folder, schemas = survey(raw), schemas_beside(raw)
    _log.info("catalogs in %s: %s", raw, ", ".join(source.path.name for source in folder.sources))
    program = program_digest(raw)
    inputs = fingerprint(raw, folder.sources, program)
    fresh = None if folder.problems else fresh_summary(out, inputs, audit=audit)
    problems = Problems(folder.problems)
    with problems.noted(), _stopped_by_the_system(out):
        summary = fresh or call_with_schemas(schemas, _rebuild, folder, program, inputs, out, audit, say=say)
    problems.raise_if_any()
    present = {source.source_id for source in folder.sources}
    left_out = [path.stem for path in bundled_catalogs() if path.stem not in present]
    warnings = [*folder.warnings, *summary.warnings, *passed_over(schemas)]
    return replace(summary, warnings=warnings, left_out=left_out), not fresh


@contextmanager
def _stopped_by_the_system(out: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        place = error.filename or out
        raise InputError(
            f"{place}: the build stopped: {error.strerror or error}. The last outputs are unchanged."
        ) from error


def _rebuild(folder: RawFolder, program: str, inputs: str, out: Path, audit: bool, say: Say) -> Summary:
    from shaftlock.build.overlap import Overlap

    staging = out / "staging"
    with closing(Overlap(folder.sources, audit=audit)) as overlap, ExitStack() as stack:
        # Not at the top: `clean` needs no library, and a build with nothing to do needs no stage.
        from filelock import FileLock

        from shaftlock.build.stages import run_stages
        from shaftlock.build.steps import Bench

        staging.mkdir(parents=True, exist_ok=True)
        say("Waiting for another build")
        stack.enter_context(FileLock(staging / _LOCK))
        recover(out / "warehouse")
        for left_over in staging.glob(f"{_WORK_PREFIX}*"):
            remove(left_over)
        work = Path(tempfile.mkdtemp(prefix=_WORK_PREFIX, dir=staging))
        stack.callback(remove, work)
        summary = run_stages(folder, Bench(staging, work, program), overlap, audit=audit, say=say)
        say("Publishing")
        write_stamp(work, inputs, summary)
        _replace_staging(work / "staging", staging, keep=[source.source_id for source in folder.sources])
        publish(work / "warehouse", out / "warehouse")
        return summary


def clean(out: Path) -> None:
    """Remove what builds made in `out`, and nothing else."""
    recover(out / "warehouse")
    for name in GENERATED:
        remove(out / "warehouse" / name)
    for pattern in (f"{_WORK_PREFIX}*", FAILED_AUDIT, GROUPS, _LOCK):
        for path in (out / "staging").glob(pattern):
            remove(path)
    _drop_staged(out / "staging", keep=())


def _replace_staging(new: Path, staging: Path, keep: Sequence[str]) -> None:
    """Move the staged tables in, and drop those of catalogs that are gone."""
    _drop_staged(staging, keep)
    for path in new.glob("*/*"):
        (staging / path.parent.name).mkdir(exist_ok=True)
        path.replace(staging / path.relative_to(new))


def _drop_staged(staging: Path, keep: Sequence[str]) -> None:
    """Nobody else's files are touched."""
    for folder in staging.glob("[!.]*"):
        staged = [folder / name for name in _STAGED if (folder / name).exists()]
        if staged and folder.name not in keep:
            for path in staged:
                remove(path)
            if not any(folder.iterdir()):
                folder.rmdir()

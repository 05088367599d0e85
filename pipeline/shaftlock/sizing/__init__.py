"""Sizing from Python. All the arithmetic is in the warehouse's macro `select_bushing`, which this calls."""

from pathlib import Path

from shaftlock.database import serving
from shaftlock.errors import InputError
from shaftlock.resources import DEFAULT_WAREHOUSE
from shaftlock.sizing.duty import Duty
from shaftlock.sizing.selection import Candidate, candidates

__all__ = ["Candidate", "Duty", "InputError", "select_bushing"]


def select_bushing(duty: Duty, db: Path | str = DEFAULT_WAREHOUSE) -> list[Candidate]:
    """Every part of the duty's bore, best first. Raises InputError for an impossible duty or a missing warehouse."""
    with serving(Path(db)) as connection:
        return candidates(connection, duty)

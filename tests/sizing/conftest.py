import pytest

from shaftlock.sizing import Duty
from shaftlock.sizing.selection import candidates


@pytest.fixture
def select(command, warehouse):
    return lambda options, *more: command("select", *options.split(), *more, "--db", warehouse)


@pytest.fixture
def judge(db):
    """The macro's row for one part, on a shaft of the part's bore."""

    def row_of(part_id, **parameters):
        ((bore,),) = db.execute("SELECT bore_mm FROM parts WHERE part_id = ?", [part_id]).fetchall()
        return next(row for row in candidates(db, Duty(bore, **parameters)) if row.part_id == part_id)

    return row_of

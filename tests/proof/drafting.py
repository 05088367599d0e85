"""Drafts to proofread."""

import json
from types import SimpleNamespace

from shaftlock.resources import RAW


class Draft:
    """A bundled catalog as lines of cells, to be edited. Lines and columns count from 1, as places do."""

    def __init__(self, source_id):
        self.source_id = source_id
        self.lines = [line.split("\t") for line in (RAW / f"{source_id}.txt").read_text("utf-8").split("\n")]

    def __getitem__(self, place):
        line, column = place
        return self.lines[line - 1][column - 1]

    def __setitem__(self, place, text):
        line, column = place
        self.lines[line - 1][column - 1] = text

    def swap(self, one, other):
        self[one], self[other] = self[other], self[one]

    def write(self, path):
        path.write_text("\n".join(map("\t".join, self.lines)), "utf-8")
        return path


def proofread(command, draft, against, warehouse, *options):
    """The finished command, with its rows."""
    done = command("proof", draft, "--against", against, "--db", warehouse, "--format", "json", *options)
    assert done.returncode in (0, 1), done.stderr
    done.rows = [SimpleNamespace(**row) for row in json.loads(done.stdout)]
    return done


def told(rows, *fields):
    return [tuple(getattr(row, field) for field in fields) for row in rows]

"""`shaftlock serve`."""

import gc
from typing import Annotated

import typer

from shaftlock.cli.options import Database
from shaftlock.display.terminal import shown
from shaftlock.resources import DEFAULT_WAREHOUSE


def serve(
    port: Annotated[int, typer.Option(metavar="N", min=0, max=65535, help="The port; 0 takes a free one.")] = 8000,
    db: Database = DEFAULT_WAREHOUSE,
) -> None:
    """Size and browse in a browser, on this computer only."""
    from shaftlock.web.server import serve as run_server

    gc.enable()  # Unlike the other commands, this one runs for days.
    run_server(db, port, lambda address: print(shown(f"Serving {db} at {address} (Ctrl-C ends it)"), flush=True))

"""The command line. Exit status: 0 done, 1 a gate failed, 2 bad input or usage, 130 Ctrl-C.

Each command is a module, which imports what it needs only when it runs, so that start-up stays short.
"""

import gc
import os
import sys
from typing import Annotated

import typer

from shaftlock.cli import abridge, build, conflicts, diff, init, inspect, process, proof, select, serve, show, sql
from shaftlock.cli.options import Verbose
from shaftlock.display.terminal import shown
from shaftlock.errors import AuditError, InputError

app = typer.Typer(
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command()(build.build)
app.command()(conflicts.conflicts)
app.command()(select.select)
app.command()(show.show)
app.command()(sql.sql)
app.command()(diff.diff)
app.command()(inspect.inspect)
app.command()(abridge.abridge)
app.command()(init.init)
app.command()(proof.proof)
app.command()(serve.serve)


def _print_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        print(f"shaftlock {version('shaftlock')}")
        raise typer.Exit


Version = Annotated[bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version.")]


@app.callback()
def before_the_command(verbose: Verbose = False, version: Version = False) -> None:
    """Catalogs of keyless shaft-hub bushings as a checked, queryable dataset."""


def main() -> None:
    # A command makes many small objects that stay alive, so looking for garbage among them only costs time.
    gc.disable()
    # Threads that only drive DuckDB need the interpreter often and briefly, and would wait 5 ms for it each time.
    sys.setswitchinterval(0.0002)
    # The arrays are small, and NumPy's idle threads would take time from the other processes.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    sys.stdout, sys.stderr = process.prepared(sys.stdout), process.prepared(sys.stderr)
    process.watch_for_ctrl_c()
    try:
        run()
    finally:
        gc.freeze()


def run() -> None:
    try:
        app(prog_name="shaftlock")
    except (Exception, KeyboardInterrupt) as error:
        if process.interrupts:
            sys.exit(process.INTERRUPTED)
        if not isinstance(error, InputError | AuditError | OSError):
            raise
        print(f"error: {shown(error)}", file=sys.stderr)
        sys.exit(1 if isinstance(error, AuditError) else 2)

"""Options that several commands share."""

import logging
from pathlib import Path
from typing import Annotated

import typer

from shaftlock.cli.printing import Format
from shaftlock.display.terminal import shown


class _StageFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        stage = record.name.removeprefix("shaftlock.").partition(".")[0]
        return shown(f"{stage}: {record.getMessage()}")


def _log_to_stderr(context: typer.Context, verbose: bool) -> bool:
    logger, handler = logging.getLogger("shaftlock"), logging.StreamHandler()
    if verbose and not logger.handlers:
        handler.setFormatter(_StageFormatter())
        logger.addHandler(handler)
        logger.setLevel(logging.INFO)
        context.call_on_close(lambda: logger.removeHandler(handler))
        context.call_on_close(lambda: logger.setLevel(logging.NOTSET))
    return verbose


Verbose = Annotated[
    bool, typer.Option("--verbose", callback=_log_to_stderr, help="Log what each stage decided, on standard error.")
]
Database = Annotated[Path, typer.Option("--db", metavar="FILE", help="The warehouse to read.")]
OutputFormat = Annotated[Format, typer.Option("--format", help="How to print the result.")]

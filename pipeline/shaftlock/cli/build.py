"""`shaftlock build`."""

import shlex
import sys
from pathlib import Path
from typing import Annotated

import typer

from shaftlock.cli.options import Verbose
from shaftlock.display.progress import terminal_progress
from shaftlock.display.terminal import shown
from shaftlock.resources import DEFAULT_WAREHOUSE, RAW


def build(
    raw: Annotated[
        Path | None, typer.Option(metavar="DIR", help="The catalogs. Default: ./raw, or else the bundled ones.")
    ] = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where staging/ and warehouse/ go.")] = Path(),
    no_audit: Annotated[bool, typer.Option("--no-audit", help="Publish without the audit.")] = False,
    verbose: Verbose = False,
) -> None:
    """Digitize the catalogs into a warehouse, exports and a report."""
    from shaftlock.build import build as run_build

    if raw is None:
        raw = Path("raw") if Path("raw").is_dir() else RAW
    with terminal_progress() as say:
        summary, was_needed = run_build(raw, out, audit=not no_audit, say=say)
    warehouse = out / DEFAULT_WAREHOUSE.parent
    lines = {
        "sources": summary.sources,
        "parts": summary.parts,
        "values": f"{summary.facts:,} served, from {summary.observations:,} printed",
        "findings": ", ".join(f"{count} {severity}" for severity, count in summary.findings.items()),
        "warehouse": out / DEFAULT_WAREHOUSE,
        "exports": warehouse / "export",
        "report": warehouse / "report" / "index.html",
        "audit": f"passed: {warehouse / 'audit' / 'index.html'}" if summary.audited else "not run",
    }
    if summary.left_out:
        lines["left out"] = f"the bundled {', '.join(summary.left_out)}. {_how_to_get_the_bundled(raw)}"
    for warning in summary.warnings:
        print(f"warning: {shown(warning)}", file=sys.stderr)
    print("Built." if was_needed else "Up to date: nothing has changed.")
    for name, text in lines.items():
        print(f"  {name:<10} {text}")
    for number, (source_id, figures) in enumerate(summary.figures.items()):
        print(f"  {'' if number else 'read':<10} {shown(source_id)}: {_share_read(**figures)}")


def _share_read(read: int, unread: int) -> str:
    if not unread:
        return f"all {read:,} figures in tables read"
    # Rounded down, so that 100% is never said of a file with something left.
    share = 100 * read // (read + unread)
    return f"{share}% of {read + unread:,} figures in tables read; the rest is in the table unread"


def _how_to_get_the_bundled(raw: Path) -> str:
    if raw.name != "raw":
        return f"To build them too, copy them from {RAW}."
    return f"To build them too, run `{shlex.join(['shaftlock', 'init', str(raw.parent)]).removesuffix(' .')}`."

"""`shaftlock build`."""

from pathlib import Path
from typing import Annotated

import typer

from shaftlock.cli.options import Verbose
from shaftlock.display.progress import terminal_progress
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
    print("Built." if was_needed else "Up to date: nothing has changed.")
    for name, text in lines.items():
        print(f"  {name:<10} {text}")

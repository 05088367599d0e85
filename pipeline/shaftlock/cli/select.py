"""`shaftlock select`."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from shaftlock.cli.options import Database, OutputFormat
from shaftlock.cli.printing import Format, print_relation, print_rows
from shaftlock.display.terminal import shown
from shaftlock.errors import InputError
from shaftlock.resources import DEFAULT_WAREHOUSE

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

    from shaftlock.sizing import Candidate, Duty

_BATCH_TABLE = ("row", "label", "order_code", "verdict", "utilization", "min_hub_od_mm", "reasons")


def _option(flags: str, metavar: str, meaning: str) -> Any:
    return typer.Option(*flags.split(), metavar=metavar, help=meaning)


Text = str | None


def select(
    context: typer.Context,
    shaft_mm: Annotated[Text, _option("--shaft", "MM", "Such as 30 or 1/2in. Left out: the smallest that do.")] = None,
    torque_nm: Annotated[Text, _option("--torque", "N·M", 'Torque, such as 250 or "100 lbf*ft".')] = None,
    thrust_n: Annotated[Text, _option("--thrust", "N", "Axial force, such as 8000 or 5kN.")] = None,
    radial_load_n: Annotated[Text, _option("--radial-load --radial", "N", "Radial force.")] = None,
    power_kw: Annotated[Text, _option("--power", "KW", "Power, such as 2.2 or 3hp, in place of the torque.")] = None,
    speed_rpm: Annotated[Text, _option("--speed", "RPM", "Speed, with the power.")] = None,
    load_class: Annotated[Text, _option("--load-class", "NAME", "constant (default), small, medium or large.")] = None,
    driver: Annotated[
        Text, _option("--driver", "NAME", "electric (default), multi_cylinder or single_cylinder.")
    ] = None,
    service_factor: Annotated[Text, _option("--service-factor", "K", "Replaces load class and driver.")] = None,
    load_direction: Annotated[
        Text, _option("--load-direction", "NAME", "steady (default), pulsating or reversing.")
    ] = None,
    temperature_c: Annotated[Text, _option("--temperature", "°C", "Operating temperature. Default: 20.")] = None,
    temperature_factor: Annotated[Text, _option("--temperature-factor", "K", "From the maker's chart.")] = None,
    hub_material: Annotated[Text, _option("--hub-material", "NAME", "A grade, such as S45C, C45 or 1045.")] = None,
    hub_yield_mpa: Annotated[Text, _option("--hub-yield", "MPA", "Yield stress of the hub.")] = None,
    hub_od_mm: Annotated[Text, _option("--hub-od", "MM", "Outer diameter of the hub.")] = None,
    hub_length_mm: Annotated[Text, _option("--hub-length", "MM", "Length of the hub.")] = None,
    shaft_bore_mm: Annotated[Text, _option("--shaft-bore", "MM", "Bore of a hollow shaft.")] = None,
    shaft_yield_mpa: Annotated[Text, _option("--shaft-yield", "MPA", "Yield stress of the shaft.")] = None,
    shaft_tolerance: Annotated[Text, _option("--shaft-tolerance", "CLASS", "ISO class, such as h7.")] = None,
    keyway: Annotated[bool, typer.Option("--keyway", help="The shaft has an open keyway.")] = False,
    oil_pressure_mpa: Annotated[Text, _option("--oil-pressure", "MPA", "Mounting pressure. Default: 100.")] = None,
    mounting_cycles: Annotated[Text, _option("--mounting-cycles", "COUNT", "How often it is mounted.")] = None,
    maker: Annotated[list[str] | None, _option("--maker", "NAME", "Only this maker. May be repeated.")] = None,
    series: Annotated[list[str] | None, _option("--series", "NAME", "Only this series. May be repeated.")] = None,
    stainless: Annotated[bool, typer.Option("--stainless", help="Only stainless parts.")] = False,
    plated: Annotated[bool, typer.Option("--plated", help="Only plated parts; with --stainless, either.")] = False,
    max_diameter: Annotated[Text, _option("--max-diameter", "MM", "Largest diameter, flange included.")] = None,
    max_length: Annotated[Text, _option("--max-length", "MM", "Largest overall length.")] = None,
    explain: Annotated[Text, _option("--explain", "PART", "Print the calculation for one part.")] = None,
    batch: Annotated[
        Path | None, _option("--batch", "FILE", "Size each row of a CSV file or workbook; - is standard input.")
    ] = None,
    every_part: Annotated[bool, typer.Option("--all", help="With --batch, every part and not only the best.")] = False,
    db: Database = DEFAULT_WAREHOUSE,
    output_format: OutputFormat = Format.TABLE,
    bending_moment_nm: Annotated[Text, _option("--bending", "N·M", "Bending moment on the joint.")] = None,
    hub_fixed: Annotated[bool, typer.Option("--hub-fixed", help="The hub cannot move on tightening.")] = False,
    kind: Annotated[Text, _option("--kind", "KIND", "bushing (default), shrink_disc or coupling.")] = None,
    record: Annotated[
        Path | None, _option("--record", "OUT.html", "Write a page to file, for the best part or that of --explain.")
    ] = None,
) -> None:
    """Rank the bushings of one bore for a duty, with reasons."""
    from shaftlock.database import serving
    from shaftlock.sizing.duty import Duty
    from shaftlock.sizing.request import parse_request
    from shaftlock.sizing.selection import plan_quickly

    if explain and output_format != Format.TABLE:
        raise InputError("--explain prints text, and does not go with --format.")
    request = parse_request(_typed(context))
    given = request.given
    _check_usage(given, is_batch=batch is not None, is_for_one_part=bool(explain or record))
    for option, remark in request.remarks.items():
        print(shown(f"note: --{option}: {remark}"), file=sys.stderr)
    with serving(db) as connection:
        plan_quickly(connection)
        wanted = request.wanted(connection)
        if record:
            _write_record(connection, Duty(**given), wanted, explain, record)
        if batch:
            _print_batch(connection, batch, given, wanted, every_part, output_format)
        elif explain:
            from shaftlock.sizing.calculation import calculate
            from shaftlock.sizing.explanation import explanation

            print(*explanation(calculate(connection, Duty(**given), explain)), sep="\n")
        elif "shaft_mm" in given:
            _print_ranking(connection, Duty(**given), wanted, output_format)
        else:
            _print_smallest(connection, given, wanted, output_format)


def _typed(context: typer.Context) -> dict[str, list[str]]:
    """The texts of each option that was given."""
    values = {option.opts[0].removeprefix("--"): context.params[option.name or ""] for option in context.command.params}
    return {
        option: list(value) if isinstance(value, list | tuple) else [str(value)]
        for option, value in values.items()
        if value not in (None, False)
    }


def _check_usage(given: dict[str, Any], *, is_batch: bool, is_for_one_part: bool) -> None:
    from shaftlock.sizing.duty import LOADS

    if is_for_one_part and (is_batch or "shaft_mm" not in given):
        raise InputError("--explain and --record are for one duty: they need --shaft, and do not go with --batch.")
    if not (is_batch or given.keys() & {"shaft_mm", *LOADS}):
        raise InputError(
            "Give a shaft diameter with --shaft, a load to find one for, or a list of duties with --batch."
        )


def _print_ranking(connection: "DuckDBPyConnection", duty: "Duty", wanted: str, output_format: Format) -> None:
    from shaftlock.sizing import ranking, shafts
    from shaftlock.sizing.selection import EVERYTHING, candidates

    parts = candidates(connection, duty, wanted)
    _print_parts(vars(duty), parts, [], output_format)
    if not parts or parts[0].verdict != "pass":
        fitting = shafts.nearest_that_fit(connection, duty, wanted)
        bores = shafts.nearest_bores(connection, duty, wanted)
        advice = ranking.advice(duty, parts, fitting, bores, filtered=wanted != EVERYTHING)
        if output_format == Format.TABLE:
            print(advice)
        elif not ranking.fits(parts):
            print(advice, file=sys.stderr)
    if output_format == Format.TABLE and ranking.fits(parts) and parts[0].assumptions:
        print("", ranking.listed(f"Assumed for {parts[0].order_code}:", parts[0].assumptions), sep="\n")


def _print_smallest(
    connection: "DuckDBPyConnection", given: dict[str, Any], wanted: str, output_format: Format
) -> None:
    from shaftlock.sizing.shafts import smallest

    found = smallest(connection, given, wanted)
    _print_parts(given, [each.part for each in found], [each.shaft_mm for each in found], output_format)
    if output_format == Format.TABLE:
        print("The strength of the shaft itself is not checked." if found else "Nothing fits, on any shaft.")
    elif not found:
        print("Nothing fits, on any shaft.", file=sys.stderr)


def _print_parts(given: dict[str, Any], parts: list["Candidate"], shafts: list[float], output_format: Format) -> None:
    from shaftlock.sizing import ranking
    from shaftlock.sizing.selection import COLUMNS

    if output_format != Format.TABLE:
        print_rows(COLUMNS, (tuple(vars(part).values()) for part in parts), output_format)
        return
    print(ranking.duty_in_words(given), end="\n\n")
    if parts:
        print(*ranking.ranking(parts, shafts), "", ranking.tally(parts), sep="\n")


def _write_record(connection: "DuckDBPyConnection", duty: "Duty", wanted: str, part: str | None, path: Path) -> None:
    from shaftlock.sizing.calculation import calculate
    from shaftlock.sizing.record import record_page
    from shaftlock.sizing.selection import candidates

    if path.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"--record: {path} must end in .html.")
    if not (part := part or next((each.part_id for each in candidates(connection, duty, wanted)), None)):
        raise InputError(f"--record: there is no part to record for a shaft of {shown(duty.shaft_mm)} mm.")
    calculation = calculate(connection, duty, part)
    path.write_text(record_page(connection, calculation), "utf-8", "replace")
    print(shown(f"Wrote {path}: {calculation.row.order_code}, {calculation.row.verdict}."), file=sys.stderr)


def _standard_input() -> bytes:
    from shaftlock.read.limits import MAX_FILE_BYTES

    return sys.stdin.buffer.read(MAX_FILE_BYTES + 1) if sys.stdin else b""


def _print_batch(
    connection: "DuckDBPyConnection",
    path: Path,
    defaults: dict[str, Any],
    wanted: str,
    every_part: bool,
    output_format: Format,
) -> None:
    from shaftlock.display.progress import terminal_progress
    from shaftlock.schema.overlay import call_with_schemas, schemas_for
    from shaftlock.sizing.batch import BATCH_COLUMNS, batch_columns, size_batch
    from shaftlock.sizing.duty import LOADS
    from shaftlock.sizing.duty_list import read_duties, read_piped_duties
    from shaftlock.sizing.ranking import rounded_up

    piped = _standard_input() if path == Path("-") else None
    with terminal_progress() as say:
        read, source = (read_duties, path) if piped is None else (read_piped_duties, piped)
        duties = call_with_schemas(schemas_for(path), read, source, say=say)
        say(f"Sizing {Path(duties.name).name}")
        sized = size_batch(connection, duties, defaults, wanted, every_part=every_part)
    columns = batch_columns(duties)
    if output_format == Format.TABLE:
        picked = [BATCH_COLUMNS.index(name) for name in _BATCH_TABLE] + list(range(len(BATCH_COLUMNS), len(columns)))
        brief = [
            [rounded_up(row[i], 2) if isinstance(row[i], float) else row[i] for i in picked] for row in sized.fetchall()
        ]
        print_rows([columns[i] for i in picked], brief, output_format)
    else:
        print_relation(columns, sized, output_format)
    for note in duties.notes:
        print(shown(f"note: {note}"), file=sys.stderr)
    if not (duties.has_loads or defaults.keys() & LOADS):
        print(shown(f"note: {duties.name} has no column of loads, so no load was checked."), file=sys.stderr)
    if bad := sized.filter("verdict = 'error'").select("row, reasons").fetchall():
        for number, why in bad:
            print(shown(f"error: {duties.name}, row {number}: {why}."), file=sys.stderr)
        raise typer.Exit(2)

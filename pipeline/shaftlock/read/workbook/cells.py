"""A cell of any workbook: what it shows, and the cause if that is not the figure that its author meant."""

from collections.abc import Iterable
from datetime import datetime
from typing import NamedTuple

from openpyxl.utils.datetime import from_excel

from shaftlock.messages import Message
from shaftlock.read.runs import COLOURLESS, HIDDEN, SMALLEST_TYPE, STRUCK, Run, Script, blends_in, seen
from shaftlock.read.workbook.number_formats import NumberFormat

FORMATTED_AWAY = Message("hidden by its number format")


class Font(NamedTuple):
    is_struck: bool = False
    script: Script | None = None
    colour: str | None = None
    size: float | None = None


class CellStyle(NamedTuple):
    number_format: NumberFormat = NumberFormat()
    font: Font = Font()
    fill: str | None = None
    """None if it is not known."""

    def run(self, text: str, font: Font | None = None) -> Run:
        is_struck, script, colour, size = font or self.font
        if size is not None and size < SMALLEST_TYPE:
            return Run(text, unseen=HIDDEN)
        return Run(text, script, COLOURLESS if blends_in(colour, self.fill) else STRUCK if is_struck else None)


class Cell(NamedTuple):
    """A doubtful cell is never left empty, nor does it look like a number."""

    text: str
    left_out: tuple[tuple[str, str], ...] = ()
    doubt: str | None = None
    unrounded: str | None = None
    """The number with all its digits, if its format shows fewer."""


def text_cell(runs: Iterable[tuple[str, Font | None]], style: CellStyle) -> Cell:
    """A run with no font has that of its cell."""
    text, left_out = seen([style.run(*run) for run in runs])
    if text and not (shown := style.number_format.write_text(text)):
        return Cell("", ((text, FORMATTED_AWAY),))
    return Cell(text and shown, left_out)


def number_cell(number: float, style: CellStyle, epoch: datetime) -> Cell:
    if style.number_format.is_date:
        try:
            moment = from_excel(number, epoch)
        except OverflowError:
            return Cell(
                "#####", doubt=Message("holds {number:g}, formatted as a date. Format it as a number.", number=number)
            )
        return date_cell(moment.isoformat())
    if colour := style.number_format.colour_of(number):
        style = style._replace(font=style.font._replace(colour=colour))
    return figure_cell(*style.number_format.write(number), style)


def figure_cell(shown: str, unrounded: str, style: CellStyle) -> Cell:
    if not shown:
        return Cell("", ((unrounded, FORMATTED_AWAY),), unrounded=unrounded)
    run = style.run(shown)
    text, left_out = seen([run]) if run.script or run.unseen else (shown, ())
    return Cell(text, left_out, unrounded=unrounded if text and shown != unrounded else None)


def date_cell(iso: str) -> Cell:
    text = iso.removesuffix("T00:00:00").replace("T", " ")
    doubt = Message(
        "is the date or time {text}. Excel makes dates of entries such as 5-6 and 3/4: retype those as text.", text=text
    )
    return Cell(text, doubt=doubt)


def error_cell(error: str) -> Cell:
    return Cell(error, doubt=Message("holds the error {error}.", error=error))


def uncalculated_cell(formula: str) -> Cell:
    return Cell(
        f"={formula}", doubt=Message("is a formula with no saved result. Open the workbook in Excel and save it.")
    )

"""What a person sees of a page, and what else the page holds."""

from contextlib import closing
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from statistics import median

import pypdfium2

from shaftlock.messages import Message
from shaftlock.read.pdf.content.canvas import Canvas, Source
from shaftlock.read.pdf.content.drawing import Shapes
from shaftlock.read.pdf.geometry import Rect
from shaftlock.read.pdf.page import Glyph
from shaftlock.read.pdf.shown import open_as_shown
from shaftlock.read.pdf.tolerances import Count, Pixels, Ratio
from shaftlock.read.pdf.visible.glyphs import UnmatchedTextError, showing_glyphs
from shaftlock.read.pdf.visible.ink import marked, showing_rules, showing_shades
from shaftlock.read.pdf.visible.renderer import Picture, Renderer
from shaftlock.read.runs import SMALLEST_TYPE


@dataclass(frozen=True)
class View:
    glyphs: list[Glyph]
    shapes: Shapes
    hidden: list[Glyph]
    is_text_layer: bool = False
    """Whether glyphs that do not show are read all the same, as the transcript of a scan."""
    doubt: str | None = None


class Viewer:
    """A PDF as pdfium shows it."""

    def __init__(self, path: Path) -> None:
        self._path = path

    @cached_property
    def _document(self) -> pypdfium2.PdfDocument:
        return open_as_shown(self._path)

    def view(self, number: int, canvas: Canvas) -> View:
        """What shows of a page's canvas. If that cannot be told, it is all of it, with a doubt."""
        if not canvas.glyphs:
            return View([], canvas.shapes, [])
        try:
            with closing(self._document[number - 1]) as page:
                return _view(canvas, page)
        except (pypdfium2.PdfiumError, UnmatchedTextError):
            on_the_page = [glyph for glyph in canvas.glyphs if canvas.box.holds_centre_of(glyph.box)]
            doubt = Message("it cannot be drawn as it is read, so hidden text may be among its figures; check them")
            return View(on_the_page, canvas.shapes, [], doubt=doubt)


def _view(canvas: Canvas, page: pypdfium2.PdfPage) -> View:
    sizes = [glyph.size for glyph in canvas.glyphs]
    smallest = min(sizes)
    scale = min(max(Pixels.AN_EM / smallest, Pixels.FEWEST_A_POINT), Pixels.MOST_A_POINT)
    showing, bare = showing_glyphs(canvas, Renderer(page, canvas.box, scale))
    if smallest < SMALLEST_TYPE:  # A page that is small as a whole is read, as a viewer enlarges it.
        legible = min(SMALLEST_TYPE, Ratio.SPECK_TYPE * median(sizes))
        showing = {glyph for glyph in showing if glyph.size >= legible or glyph.text == " "}
    layer = _text_layer(canvas, showing, bare)
    showing |= layer
    showing -= {glyph for note in canvas.undrawn_notes for glyph in showing if note.box.holds_centre_of(glyph.box)}

    glyphs: list[Glyph] = []
    hidden: list[Glyph] = []
    for glyph in canvas.glyphs:
        (glyphs if glyph in showing else hidden).append(glyph)
    rules, shades = showing_rules(canvas.shapes.rules, bare), showing_shades(canvas.shapes.shades, bare)
    return View(glyphs, replace(canvas.shapes, rules=rules, shades=shades), hidden, bool(layer))


def _text_layer(canvas: Canvas, showing: set[Glyph], bare: Picture) -> set[Glyph]:
    """The transcript of a scan: nearly all the text on a picture, set without ink or laid beneath the picture."""
    if not canvas.images or showing.issuperset(canvas.glyphs):
        return set()
    on_pictures = [glyph for glyph in canvas.glyphs if _stands_in(glyph, canvas.images)]
    unseen = [glyph for glyph in on_pictures if glyph not in showing]
    letters = [glyph for glyph in unseen if glyph.text.isalnum()]
    is_beneath_scan = canvas.pictured_share > Ratio.SCAN and sum(marked(letters, bare)) > Ratio.TEXT_LAYER * len(
        letters
    )
    layer = unseen if is_beneath_scan else [glyph for glyph in unseen if canvas.sources[glyph.show] == Source.NO_INK]

    typed = [glyph.box for glyph in on_pictures if glyph in showing and glyph.text != " "]
    if len(layer) < Count.SHORTEST_TEXT_LAYER or len(layer) < Ratio.TEXT_LAYER * (len(layer) + len(typed)):
        return set()
    # A correction that is typed onto a scan takes the place of what was recognised there.
    return {glyph for glyph in layer if not _stands_in(glyph, typed)}


def _stands_in(glyph: Glyph, areas: list[Rect]) -> bool:
    box = glyph.box
    return any(area.holds_centre_of(box) for area in areas)

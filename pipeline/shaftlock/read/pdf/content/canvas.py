"""What a page paints, whether or not it shows."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any, NamedTuple

from pdfminer.pdfdevice import PDFDevice
from pdfminer.pdftypes import PDFStream
from pdfminer.utils import apply_matrix_pt

from shaftlock.read.pdf.content.drawing import Point, Shapes, bounds
from shaftlock.read.pdf.geometry import Rect
from shaftlock.read.pdf.page import Glyph
from shaftlock.read.pdf.tolerances import Points, Ratio


class Source(Enum):
    """How a text comes onto the page."""

    INK = auto()
    NO_INK = auto()
    STENCIL = auto()
    """Its outlines clip what is painted next, such as a gradient."""
    ANNOTATION = auto()


class Note(NamedTuple):
    text: str
    box: Rect


@dataclass
class Canvas(PDFDevice):
    """What has been painted, in the coordinates of the page as it is displayed."""

    box: Rect
    clip: Rect
    glyphs: list[Glyph] = field(default_factory=list)
    shapes: Shapes = field(default_factory=Shapes)
    images: list[Rect] = field(default_factory=list)
    sources: list[Source] = field(default_factory=list)
    """One for each operator that shows text."""
    undrawn_notes: list[Note] = field(default_factory=list)
    """Text written over the page, whose look the file leaves to the viewer."""
    text_objects: int = 0
    content_bytes: int = 0

    @property
    def page_texts(self) -> int:
        return len(self.sources) - self.sources.count(Source.ANNOTATION)

    @property
    def pictured_share(self) -> float:
        return sum(image.width * image.height for image in self.images) / (self.box.width * self.box.height)

    def paint_path(self, graphicstate: Any, stroke: bool, fill: bool, evenodd: bool, path: Sequence[Any]) -> None:
        shaded = fill and not _is_white(graphicstate.ncolor)
        for points, is_curved in self.subpaths(path):
            self.shapes.add(points, self.clip, curved=is_curved, stroked=stroke, filled=fill, shaded=shaded)

    def render_image(self, name: str, stream: PDFStream | None) -> None:
        box = bounds(self.subpaths([("m", 0, 0), ("l", 1, 1)])[0][0])
        if not box.touches(self.clip):
            return
        self.images.append(box.cut_to(self.clip))
        if min(box.width, box.height) <= Points.SAME_EDGE:  # Some typesetters draw a rule as a stretched pixel.
            self.shapes.rules.add(box.cut_to(self.clip))

    def subpaths(self, path: Sequence[Any]) -> list[tuple[list[Point], bool]]:
        """The corners of each part of a path, and whether curves join any of them."""
        assert self.ctm is not None
        parts: list[tuple[list[Point], bool]] = []
        for segment in path:
            if segment[0] == "m":
                parts.append(([], False))
            if not parts:
                continue
            points = parts[-1][0]
            points.append(points[0] if segment[0] == "h" else apply_matrix_pt(self.ctm, segment[-2:]))
            if segment[0] in "cvy":
                parts[-1] = points, True
        return parts


def _is_white(colour: object) -> bool:
    match colour:
        case (0, 0, 0, 0):
            return True
        case (float() | int() as red, float() | int() as green, float() | int() as blue):
            return min(red, green, blue) > Ratio.WHITE
    return colour == 1

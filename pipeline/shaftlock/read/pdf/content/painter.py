"""Run a page's content, and note each glyph and shape that it paints."""

# ruff: noqa: N802, N815 (pdfminer names its methods after the PDF operators)

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from pdfminer.pdfdevice import PDFDevice
from pdfminer.pdfinterp import PDFPageInterpreter
from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import PDFStream, resolve1
from pdfminer.utils import Matrix, apply_matrix_pt, decode_text, mult_matrix

from shaftlock.read.pdf.content.drawing import Point, Shapes, bounds
from shaftlock.read.pdf.content.fonts import Typefaces, plain_text
from shaftlock.read.pdf.content.operations import operations
from shaftlock.read.pdf.content.streams import DamageError
from shaftlock.read.pdf.geometry import Rect
from shaftlock.read.pdf.page import UNMAPPED, Glyph
from shaftlock.read.pdf.tolerances import Ems, Points, Ratio
from shaftlock.read.refusal import RefusalError

MAX_PAGE_CONTENT_BYTES = 8 * 2**20
MAX_PAGE_GLYPHS = 100_000
_FORM_COST_BYTES = 200
"""Charged for each use of a form, so that tiny forms nested many times over reach the limit too."""
_INVISIBLE_RENDER_MODE = 3
_SPACE_CODE = 32


@dataclass
class Canvas(PDFDevice):
    """What has been painted, in the coordinates of the page as it is displayed."""

    box: Rect
    clip: Rect
    glyphs: list[Glyph] = field(default_factory=list)
    shapes: Shapes = field(default_factory=Shapes)
    images: list[Rect] = field(default_factory=list)
    invisible_glyphs: int = 0
    text_objects: int = 0
    content_bytes: int = 0

    def paint_path(self, graphicstate: Any, stroke: bool, fill: bool, evenodd: bool, path: Sequence[Any]) -> None:
        shaded = fill and not _is_white(graphicstate.ncolor)
        for points, is_curved in self.subpaths(path):
            self.shapes.add(points, self.clip, curved=is_curved, stroked=stroke, filled=fill, shaded=shaded)

    def render_image(self, name: str, stream: PDFStream | None) -> None:
        self.images.append(bounds(self.subpaths([("m", 0, 0), ("l", 1, 1)])[0][0]))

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


class Painter(PDFPageInterpreter):
    """pdfminer's interpreter, with a faster parser, clipping, and the `ActualText` that overrides glyphs."""

    rsrcmgr: Typefaces
    device: Canvas

    def execute(self, streams: Sequence[object]) -> None:
        content = self._content(streams)
        outer_clip = self.device.clip
        self._clips: list[Rect] = []
        self._marks: list[tuple[int, object]] = []
        handlers: dict[bytes, tuple[Callable[..., None], int] | None] = {}
        for operator, self.argstack in operations(content):
            if operator not in handlers:
                handlers[operator] = self._handler(operator)
            if (handler := handlers[operator]) and len(self.argstack) >= handler[1]:
                handler[0](*self.pop(handler[1]))
        self.device.clip = outer_clip

    def _content(self, streams: Sequence[object]) -> bytes:
        parts = []
        for stream in map(resolve1, streams):
            if not isinstance(stream, PDFStream):
                raise DamageError("its content is missing from the file")
            parts.append(stream.get_data())
            self.device.content_bytes += len(parts[-1]) + _FORM_COST_BYTES
            if self.device.content_bytes > MAX_PAGE_CONTENT_BYTES:
                raise RefusalError(f"its content is beyond the limit of {MAX_PAGE_CONTENT_BYTES // 2**20} MiB a page")
        return b"\n".join(parts)

    def _handler(self, operator: bytes) -> tuple[Callable[..., None], int] | None:
        """The method for an operator, by pdfminer's naming, and the number of its operands."""
        name = operator.decode().replace("*", "_a").replace('"', "_w").replace("'", "_q")
        method = getattr(self, f"do_{name}", None)
        return (method, method.__code__.co_argcount - 1) if method else None

    def do_q(self) -> None:
        super().do_q()
        self._clips.append(self.device.clip)

    def do_Q(self) -> None:
        super().do_Q()
        if self._clips:
            self.device.clip = self._clips.pop()

    def do_W(self) -> None:
        parts = self.device.subpaths(self.curpath)
        if parts and not any(is_curved for _, is_curved in parts):
            self.device.clip = self.device.clip.cut_to(bounds([point for points, _ in parts for point in points]))

    do_W_a = do_W

    def do_Do(self, xobjid_arg: Any) -> None:
        super().do_Do(xobjid_arg)
        self.device.set_ctm(self.ctm)

    def do_ID(self) -> None:
        self.device.render_image("", None)

    def do_BT(self) -> None:
        self.textstate.matrix, self.textstate.linematrix = (1, 0, 0, 1, 0, 0), (0, 0)
        self.device.text_objects += 1

    def do_BMC(self, tag: Any) -> None:
        self.do_BDC(tag, None)

    def do_BDC(self, tag: Any, props: Any) -> None:
        self._marks.append((len(self.device.glyphs), props.get("ActualText") if isinstance(props, dict) else None))

    def do_EMC(self) -> None:
        first, actual = self._marks.pop() if self._marks else (0, None)
        marked = self.device.glyphs[first:] if isinstance(actual, bytes) else []
        # A mark that covers several lines cannot be given one place, and its glyphs speak for themselves.
        if isinstance(actual, bytes) and marked and abs(marked[0].baseline - marked[-1].baseline) < Points.LEVEL:
            is_unmapped = any(UNMAPPED in glyph.text for glyph in marked)
            text = plain_text(decode_text(actual)) or (UNMAPPED if is_unmapped else "")
            self.device.glyphs[first:] = [marked[0]._replace(text=text, end=max(glyph.end for glyph in marked))]

    def do_TJ(self, seq: Any) -> None:
        state, canvas = self.textstate, self.device
        face = self.rsrcmgr.of_font[state.font or self.rsrcmgr.get_font(None, {})]
        turn, (along, _, _, across, left, baseline) = _upright(mult_matrix(state.matrix, self.ctm))
        size, scale = state.fontsize, state.scaling / 100
        height = abs(size * across) * face.em
        baseline += state.rise * across
        word_space = 0 if face.font.is_multibyte() else state.wordspace
        is_vertical = face.font.is_vertical()
        pen, drop = state.linematrix
        first = len(canvas.glyphs)
        for item in seq:
            if not isinstance(item, bytes):
                pen -= item * size * scale / 1000
                continue
            for code, text, advance in face.glyphs(item):
                start = left + pen * along
                if is_vertical:
                    drop -= size
                    start, step = left - height / 2, 0.0
                else:
                    step = advance * size + state.charspace + (word_space if code == _SPACE_CODE else 0)
                # Letter spacing belongs to the glyph, but spacing as wide as a glyph is a way to reach the next cell.
                width = (
                    step if 0 < state.charspace < Ems.WIDEST_LETTER_SPACING * size and text != " " else advance * size
                )
                end = start + width * scale * along
                canvas.glyphs.append(
                    Glyph(text, start, end, baseline + drop * across, height, turn, canvas.text_objects)
                )
                pen += step * scale
            if len(canvas.glyphs) > MAX_PAGE_GLYPHS:
                raise RefusalError(f"it has more than the limit of {MAX_PAGE_GLYPHS:,} characters a page")
        state.linematrix = pen, drop
        # Only whole lines are dropped: a number with its last digits clipped must not become a smaller number.
        clip = canvas.clip.turned(turn) if turn else canvas.clip
        middle = baseline + drop * across - Ems.GLYPH_MIDDLE * height
        if turn < 0 or not (height and clip.top - Points.SLACK <= middle <= clip.bottom + Points.SLACK):
            del canvas.glyphs[first:]
        elif state.render == _INVISIBLE_RENDER_MODE:
            canvas.invisible_glyphs += len(canvas.glyphs) - first


def paint(page: PDFPage, typefaces: Typefaces) -> Canvas:
    """Everything on the visible part of a page."""
    media, crop = (bounds([box[:2], box[2:]]) for box in (page.mediabox, page.cropbox))
    left, low, right, high = media.cut_to(crop)
    flipped = Rect(left, -high, right, -low)  # In the file, y grows upwards.
    quarters = page.rotate // 90 % 4
    shown = flipped.turned(-quarters)
    a, b, c, d = ((1, 0, 0, -1), (0, 1, 1, 0), (-1, 0, 0, 1), (0, -1, -1, 0))[quarters]
    box = Rect(0, 0, shown.width, shown.height)
    canvas = Canvas(box, clip=box)
    Painter(typefaces, canvas).render_contents(page.resources, page.contents, (a, b, c, d, -shown.left, -shown.top))
    return canvas


def _upright(matrix: Matrix) -> tuple[int, Matrix]:
    """The quarter turns clockwise of text set with a matrix, and the matrix as seen with the text upright.

    Slanted text (a watermark, a label in a drawing) has -1 turns.
    """
    a, b, c, d, e, f = matrix
    for turn in range(4):
        if a > 0 and abs(b) <= Ratio.STEEPEST_TEXT * a:
            return turn, (a, b, c, d, e, f)
        a, b, c, d, e, f = b, -a, d, -c, f, -e
    return -1, matrix


def _is_white(colour: object) -> bool:
    match colour:
        case (0, 0, 0, 0):
            return True
        case (float() | int() as red, float() | int() as green, float() | int() as blue):
            return min(red, green, blue) > Ratio.WHITE
    return colour == 1

"""Run a page's content, and note each glyph and shape that it paints."""

# ruff: noqa: N802, N815 (pdfminer names its methods after the PDF operators)

from collections.abc import Callable, Sequence
from typing import Any

from pdfminer.pdfinterp import PDFPageInterpreter
from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import PDFStream, dict_value, resolve1
from pdfminer.psparser import literal_name
from pdfminer.utils import Matrix, decode_text, mult_matrix

from shaftlock.messages import Message
from shaftlock.read.pdf.content.annotations import appearances, matrix_of, placed
from shaftlock.read.pdf.content.canvas import Canvas, Source
from shaftlock.read.pdf.content.drawing import bounds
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
_SOURCE_BY_RENDER_MODE = {3: Source.NO_INK, 7: Source.STENCIL}
_SPACE_CODE = 32


class Painter(PDFPageInterpreter):
    """pdfminer's interpreter, with a faster parser, clipping, and the `ActualText` that overrides glyphs."""

    rsrcmgr: Typefaces
    device: Canvas

    def execute(self, streams: Sequence[object]) -> None:
        content = self._content(streams)
        self._clips: list[Rect] = []
        self._marks: list[tuple[int, object]] = []
        handlers: dict[bytes, tuple[Callable[..., None], int] | None] = {}
        for operator, self.argstack in operations(content):
            if operator not in handlers:
                handlers[operator] = self._handler(operator)
            if (handler := handlers[operator]) and len(self.argstack) >= handler[1]:
                handler[0](*self.pop(handler[1]))

    def _content(self, streams: Sequence[object]) -> bytes:
        parts = []
        for stream in map(resolve1, streams):
            if not isinstance(stream, PDFStream):
                raise DamageError(Message("its content is missing from the file"))
            parts.append(stream.get_data())
            self.device.content_bytes += len(parts[-1]) + _FORM_COST_BYTES
            if self.device.content_bytes > MAX_PAGE_CONTENT_BYTES:
                raise RefusalError(
                    Message(
                        "its content is beyond the limit of {limit} MiB a page", limit=MAX_PAGE_CONTENT_BYTES // 2**20
                    )
                )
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
        item = resolve1(self.xobjmap.get(literal_name(xobjid_arg)))
        kind = literal_name(item.get("Subtype")) if isinstance(item, PDFStream) else None
        if kind == "Form":
            self.paint_form(item, self.ctm)
        elif kind == "Image":
            self.device.render_image("", item)

    def do_F(self) -> None:
        self.do_f()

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

    def do__w(self, aw: Any, ac: Any, s: Any) -> None:
        """The operator `"`. pdfminer forgets that it begins a new line."""
        self.do_Tw(aw)
        self.do_Tc(ac)
        self.do__q(s)

    def do_TJ(self, seq: Any) -> None:
        state, canvas = self.textstate, self.device
        face = self.rsrcmgr.of_font[state.font or self.rsrcmgr.get_font(None, {})]
        matrix, size, scale = mult_matrix(state.matrix, self.ctm), state.fontsize, state.scaling / 100
        # A negative size turns the type upside down, and the matrix may turn it back.
        sign = -1 if size * scale < 0 else 1
        turn, (along, _, _, across, left, baseline) = _upright(matrix, sign)
        height = abs(size * across) * face.em
        baseline += state.rise * across
        word_space = 0 if face.is_multibyte else state.wordspace
        # Letter spacing belongs to the glyph, but spacing as wide as a glyph is a way to reach the next cell.
        spacing = state.charspace if 0 < state.charspace < Ems.WIDEST_LETTER_SPACING * size else 0
        pen, drop = state.linematrix
        glyphs, text_object, show = [], canvas.text_objects, len(canvas.sources)
        for item in seq:
            if not isinstance(item, bytes):
                if face.is_vertical:
                    drop -= item * size / 1000
                else:
                    pen -= item * size * scale / 1000
                continue
            for code, text, advance, has_font in face.glyphs(item):
                if face.is_vertical:
                    start, end = left - height / 2, left + height / 2
                    level = baseline + drop * across + Ems.VERTICAL_ORIGIN * height
                    drop -= advance * size - state.charspace
                else:
                    start, level = left + pen * along, baseline
                    end = start + (advance * size + (0 if text == " " else spacing)) * scale * along
                    pen += (advance * size + state.charspace + (word_space if code == _SPACE_CODE else 0)) * scale
                glyphs.append(Glyph(text, start, end, level, height, turn, text_object, show, has_font))
            if len(canvas.glyphs) + len(glyphs) > MAX_PAGE_GLYPHS:
                raise RefusalError(
                    Message("it has more than the limit of {limit:,} characters a page", limit=MAX_PAGE_GLYPHS)
                )
        state.linematrix = pen, drop
        if glyphs:
            canvas.sources.append(_SOURCE_BY_RENDER_MODE.get(state.render, Source.INK))
        if turn >= 0 and height:
            canvas.glyphs += glyphs

    def paint_form(self, form: PDFStream, ctm: Matrix) -> None:
        """Run a form, clipped to its box."""
        canvas, outer_clip = self.device, self.device.clip
        matrix = mult_matrix(matrix_of(form), ctm)
        if "BBox" in form:
            canvas.clip = outer_clip.cut_to(placed(form["BBox"], matrix))
        inner = Painter(self.rsrcmgr, canvas)
        inner.init_resources(dict_value(form.get("Resources")) or self.resources)
        inner.init_state(matrix)
        inner.textstate, inner.graphicstate = self.textstate.copy(), self.graphicstate.copy()
        inner.execute([form])
        canvas.clip = outer_clip
        canvas.set_ctm(self.ctm)


def paint(page: PDFPage, typefaces: Typefaces) -> Canvas:
    """Everything that a page and its annotations paint."""
    media, crop = (bounds([box[:2], box[2:]]) for box in (page.mediabox, page.cropbox))
    left, low, right, high = media.cut_to(crop)
    flipped = Rect(left, -high, right, -low)  # In the file, y grows upwards.
    quarters = page.rotate // 90 % 4
    shown = flipped.turned(-quarters)
    a, b, c, d = ((1, 0, 0, -1), (0, 1, 1, 0), (-1, 0, 0, 1), (0, -1, -1, 0))[quarters]
    box = Rect(0, 0, shown.width, shown.height)
    canvas = Canvas(box, clip=box)
    painter, ctm = Painter(typefaces, canvas), (a, b, c, d, -shown.left, -shown.top)
    painter.render_contents(page.resources, page.contents, ctm)

    page_texts = len(canvas.sources)
    canvas.clip = box
    painter.init_state(ctm)
    for form, matrix in appearances(page, ctm, canvas):
        painter.paint_form(form, matrix)
    canvas.sources[page_texts:] = [Source.ANNOTATION] * (len(canvas.sources) - page_texts)
    return canvas


def _upright(matrix: Matrix, sign: int) -> tuple[int, Matrix]:
    """The quarter turns clockwise of text set with a matrix, and the matrix as seen with the text upright.

    Slanted text (a watermark, a label in a drawing) has -1 turns.
    """
    a, b, c, d, e, f = matrix
    for turn in range(4):
        if a * sign > 0 and abs(b) <= Ratio.STEEPEST_TEXT * abs(a):
            return turn, (a, b, c, d, e, f)
        a, b, c, d, e, f = b, -a, d, -c, f, -e
    return -1, matrix

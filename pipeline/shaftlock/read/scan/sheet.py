"""What OCR found on one page, as plain data that can be cached."""

from typing import NamedTuple

from shaftlock.read.document import Box


class Words(NamedTuple):
    """Words on one line of one cell."""

    text: str
    box: Box
    size: float
    turn: int
    confidence: float


class Sheet(NamedTuple):
    """Boxes are in points on the page after it was straightened and turned upright."""

    width: float
    height: float
    words: list[Words]
    rules: list[Box]
    shade_edges: list[Box]
    figures: list[Box]
    to_displayed: tuple[float, float, float, float, float, float]
    """The two rows of the affine map back to the page as it is displayed."""

    def displayed(self, box: Box) -> Box:
        a, b, c, d, e, f = self.to_displayed
        corners = [(x, y) for x in box[::2] for y in box[1::2]]
        xs, ys = [a * x + b * y + c for x, y in corners], [d * x + e * y + f for x, y in corners]
        return round(min(xs), 2), round(min(ys), 2), round(max(xs), 2), round(max(ys), 2)

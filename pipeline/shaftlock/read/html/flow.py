"""The running text of a web page or of one of its cells, with the inline markup that changes what a figure means."""

import re

from shaftlock.read.document import Table, Text

_COLLAPSIBLE_SPACE = re.compile(r"[ \t\n\f]+")
_HIDDEN = "hidden"
# Without these, 10<sup>3</sup> would read as 103, and a struck-out or hidden figure would join its neighbour.
_ROLE_BY_TAG = {"sup": "sup", "sub": "sub", "del": "del", "s": "del", "strike": "del", "rt": _HIDDEN, "rp": _HIDDEN}
_ROLE_BY_STYLE = {
    "display:none": _HIDDEN,
    "vertical-align:super": "sup",
    "vertical-align:sub": "sub",
    "line-through": "del",
}
_EMPTY_MARKUP = re.compile(r"<(sup|sub|del)>(\s*)</\1>")

INLINE_TAGS = frozenset({*_ROLE_BY_TAG, "a", "b", "em", "font", "i", "ruby", "small", "span", "strong"})


class Flow:
    """Paragraphs and tables in reading order."""

    def __init__(self) -> None:
        self.blocks: list[Text | Table] = []
        self._pieces: list[str] = []
        self._first_line: int | None = None
        self._open_tags: list[str] = []
        self._open_roles: list[str | None] = []

    def write(self, text: str, line: int) -> None:
        if _HIDDEN in self._open_roles:
            return
        if self._first_line is None and text.strip():
            self._first_line = line + text.removesuffix(text.lstrip()).count("\n")
        self._pieces.append(text)

    def start_inline(self, tag: str, attributes: dict[str, str | None]) -> None:
        style = "".join((attributes.get("style") or "").lower().split())
        styled = next((role for declaration, role in _ROLE_BY_STYLE.items() if declaration in style), None)
        role = _HIDDEN if "hidden" in attributes or styled == _HIDDEN else _ROLE_BY_TAG.get(tag, styled)
        self._open_tags.append(tag)
        self._open_roles.append(None if role in self._open_roles else role)
        self._mark("<{}>")

    def end_inline(self, tag: str) -> None:
        """End the innermost such element, and any left open inside it."""
        if tag in self._open_tags:
            while self._end_innermost() != tag:
                pass

    def end_paragraph(self) -> None:
        while self._open_tags:
            self._end_innermost()
        if self._first_line is not None:
            text = _COLLAPSIBLE_SPACE.sub(" ", _EMPTY_MARKUP.sub(r"\2", "".join(self._pieces)))
            self.blocks.append(Text(text.strip(), self._first_line))
        self._pieces, self._first_line = [], None

    def _end_innermost(self) -> str:
        self._mark("</{}>")
        self._open_roles.pop()
        return self._open_tags.pop()

    def _mark(self, template: str) -> None:
        if self._open_roles[-1] and _HIDDEN not in self._open_roles:
            self._pieces.append(template.format(self._open_roles[-1]))

"""Markup to a tree of elements that know their lines, which no parser of HTML5 for Python keeps."""

from html.parser import HTMLParser
from typing import NamedTuple
from xml.etree.ElementTree import Element

from shaftlock.read.limits import MAX_TABLE_NESTING
from shaftlock.read.refusal import RefusalError, check_limit

SECTIONS = frozenset({"thead", "tbody", "tfoot"})
CELLS = frozenset({"td", "th"})
PARAGRAPHS = frozenset(
    {"address", "article", "aside", "blockquote", "center", "dd", "div", "dl", "dt", "figcaption", "figure", "footer"}
    | {"h1", "h2", "h3", "h4", "h5", "h6", "header", "hr", "li", "main", "nav", "ol", "p", "pre", "section", "ul"}
    | {"caption", "details", "summary"}
)
_EMPTY = frozenset({"area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "wbr"})
NO_TEXT = frozenset({"script", "style", "template", "title", "xml", "rt", "rp", "desc", "iframe", "audio", "video"})
"""Their content is no part of the text, so nobody needs telling that it was left out."""
_PARENTS = {
    **dict.fromkeys((*SECTIONS, "caption", "colgroup"), ("table",)),
    **dict.fromkeys(CELLS, ("tr", *SECTIONS, "table")),
    "tr": (*SECTIONS, "table"),
    "col": ("colgroup", "table"),
}
"""A part of a table ends all that is open inside the nearest of these."""
_ENDS = {
    "li": ({"li"}, {"ul", "ol"}),
    **dict.fromkeys(("dd", "dt"), ({"dd", "dt"}, {"dl"})),
    **dict.fromkeys(("rt", "rp"), ({"rt", "rp"}, {"ruby"})),
    "option": ({"option"}, {"select"}),
}
"""The elements that a start tag ends, unless one of the second kind stands between."""
_DEEPEST = 200
"""Old pages leave thousands of tags open. Like a browser, the tree then stops growing deeper."""


class Words(NamedTuple):
    text: str
    line: int


class Node(Element):
    def __init__(self, tag: str, attributes: dict[str, str], line: int) -> None:
        super().__init__(tag, attributes)
        self.line = line
        self.content: list[Node | Words] = []


def parse(text: str, first_line: int = 1) -> Node:
    parser = _Parser(first_line)
    try:
        parser.feed(text)
        parser.close()
    except AssertionError as error:  # How html.parser reports a malformed `<![`.
        raise RefusalError(f"the markup is broken ({error}).", f"line {parser.line}") from error
    if table := next((node.line for node in reversed(parser.open) if node.tag == "table"), None):
        raise RefusalError("this table has no </table>: the file is cut short.", f"line {table}")
    return parser.open[0]


class _Parser(HTMLParser):
    """Supplies the tags that a page may leave out, since style sheets count on them."""

    def __init__(self, first_line: int) -> None:
        super().__init__()
        self._lines_before = first_line - 1
        self.open = [Node("html", {}, first_line), Node("body", {}, first_line)]
        self.open[0].append(self.open[1])
        self.open[0].content.append(self.open[1])

    @property
    def line(self) -> int:
        return self._lines_before + self.getpos()[0]

    def handle_data(self, data: str) -> None:
        node = self.open[-1]
        node.content.append(Words(data, self.line))
        node.text = node.text or data  # For the selector :empty.

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        attributes = {name: value or "" for name, value in reversed(attrs)}
        if tag in ("html", "body"):
            self.open[tag == "body"].attrib.update(attributes)
        elif tag in _PARENTS:
            self._start_table_part(tag, attributes)
        elif tag != "head":
            self._end_implied(tag)
            self._start(tag, attributes)

    def handle_endtag(self, tag: str) -> None:
        if tag in ("body", "html"):
            del self.open[2:]
        else:
            self._end({tag}, within=set() if tag == "table" else {"table"})

    def _start_table_part(self, tag: str, attributes: dict[str, str]) -> None:
        if (parent := self._depth_of(set(_PARENTS[tag]), set())) is None:
            return
        del self.open[parent + 1 :]
        if tag in ("tr", *CELLS) and self.open[-1].tag == "table":
            self._start("tbody", {})
        if tag in CELLS and self.open[-1].tag != "tr":
            self._start("tr", {})
        self._start(tag, attributes)

    def _end_implied(self, tag: str) -> None:
        if tag == "table":
            self._end({"table"}, within={*CELLS, "caption"})
            depth = sum(node.tag == "table" for node in self.open) + 1
            check_limit(depth, MAX_TABLE_NESTING, "tables inside one another", f"line {self.line}")
        if tag in PARAGRAPHS or tag == "table":
            self._end({"p"}, within={"table"})
        if tag in _ENDS:
            ended, within = _ENDS[tag]
            self._end(ended, within | {"table"})

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        node = Node(tag, attributes, self.line)
        self.open[-1].append(node)
        self.open[-1].content.append(node)
        if tag not in _EMPTY and (len(self.open) < _DEEPEST or tag in (*_PARENTS, *NO_TEXT, "table")):
            self.open.append(node)

    def _end(self, tags: set[str], within: set[str]) -> None:
        if depth := self._depth_of(tags, within):
            del self.open[depth:]

    def _depth_of(self, tags: set[str], within: set[str]) -> int | None:
        """Where the innermost of `tags` is open, unless one of `within` is open inside it."""
        for depth in reversed(range(len(self.open))):
            if self.open[depth].tag in tags:
                return depth
            if self.open[depth].tag in within:
                break
        return None

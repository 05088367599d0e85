"""The markup within Markdown that hides, strikes out or raises text, read as in a web page."""

import re
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

from shaftlock.read.document import LeftOut, Table, Text
from shaftlock.read.runs import HIDDEN

if TYPE_CHECKING:
    from shaftlock.read.html.cascade import Cascade

_STYLES = re.compile(r"<style\b(?:(?!<style\b).)*?</style>", re.IGNORECASE | re.DOTALL)
_COMMENT = re.compile(r"<!--((?:(?!<!--).)*?)-->", re.DOTALL)
_WRAPPER = re.compile(r"^[ \t]*(<(div|section|details|del|s)\b[^<>]*>)(?=[ \t]*(?:<summary|$))", re.I | re.MULTILINE)
_TILDES = re.compile(r"~~(?=\S)([^~]+)(?<=\S)~~")
_CHANGES_LOOK = re.compile(r"<(?:s|del|strike)>|<[a-z]+\s[^<>]*\b(?:style|class|id|hidden|color)\b[^<>]*>", re.I)
_BARE_LESS_THAN = re.compile(r"<(?!/?[a-zA-Z]+(?:\s[^<>]*)?/?>)")


class Markup:
    """The styles of one file, and what they have left out so far. The libraries are loaded only if it has any."""

    def __init__(self, text: str) -> None:
        self.left_out: list[LeftOut] = []
        self._styles = "".join(_STYLES.findall(text))

    def without_hidden_lines(self, text: str) -> str:
        """Empty the lines of comments, and of elements that are wrapped around Markdown and hide it."""
        text = _STYLES.sub(lambda styles: "\n" * styles[0].count("\n"), text)
        for comment in reversed(list(_COMMENT.finditer(text))):
            # Converters leave remarks such as <!-- image -->, which nobody misses.
            text = self._blanked(text, *comment.span(), HIDDEN if "|" in comment[1] or "<t" in comment[1] else None)
        start = 0
        while wrapper := _WRAPPER.search(text, start):
            start = wrapper.end()
            if hidden := self._read(f"{wrapper[1]}text", 1)[1]:
                text = self._blanked(text, start, _end_of(wrapper[2], text, start), hidden[0].cause)
        return text

    def read_html(self, html: str, first_line: int) -> list[Text | Table]:
        blocks, left_out = self._read(html, first_line)
        self.left_out += left_out
        return list(blocks)

    def as_seen(self, block: Text | Table) -> Text | Table:
        if isinstance(block, Text):
            return replace(block, text=self._seen(block.text, block.line))
        return Table(tuple(replace(row, cells=tuple(self._seen(c, row.line) for c in row.cells)) for row in block.rows))

    def _seen(self, text: str, line: int) -> str:
        html = _TILDES.sub(r"<del>\1</del>", text)
        if not _CHANGES_LOOK.search(html):
            return text
        blocks = self.read_html(_BARE_LESS_THAN.sub("&lt;", html), line)
        return " ".join(block.text for block in blocks if isinstance(block, Text))

    def _blanked(self, text: str, start: int, end: int, cause: str | None) -> str:
        if cause and (words := text[start:end].strip()):
            self.left_out.append(LeftOut(words, cause, text.count("\n", 0, start) + 1))
        return text[:start] + "\n" * text.count("\n", start, end) + text[end:]

    def _read(self, html: str, first_line: int) -> tuple[tuple[Text | Table, ...], tuple[LeftOut, ...]]:
        from shaftlock.read.html import read_html

        document = read_html(html, first_line, self._cascade)
        return document.blocks, document.left_out

    @cached_property
    def _cascade(self) -> "Cascade":
        from shaftlock.read.html.cascade import Cascade
        from shaftlock.read.html.tree import parse

        return Cascade(parse(self._styles))


def _end_of(tag: str, text: str, start: int) -> int:
    """Where the end tag stands of an element whose content begins at `start`."""
    depth = 1
    for found in re.compile(rf"<(/?){tag}\b", re.IGNORECASE).finditer(text, start):
        depth += -1 if found[1] else 1
        if not depth:
            return found.start()
    return len(text)

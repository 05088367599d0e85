"""Which declarations of a page's CSS hold for an element, on a desktop screen."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple

import cssselect2
import tinycss2

from shaftlock.read.html.tree import Node

Style = dict[str, str]

_BROWSER = """
    [hidden], [popover], dialog:not([open]), noscript, datalist { display: none }
    [hidden="until-found"] { content-visibility: hidden }
    option + option:not([selected]), select:has([selected]) option:not([selected]) { display: none }
    s, strike, del { text-decoration: line-through }
    small { font-size: smaller }
    a[href] { color: blue }
"""
_USUAL_IN_LINKED_SHEETS = """
    .sr-only, .visually-hidden, .screen-reader-text, [class="hidden"], [class="d-none"] { display: none }
"""
_PROPERTY_OF_ATTRIBUTE = {"color": "color", "text": "color", "bgcolor": "background", "background": "background-image"}
_SAME_PROPERTY = {
    "text-decoration-line": "text-decoration",
    "background-color": "background",
    "-webkit-text-fill-color": "color",
}
_BARE_HEX = re.compile(r"^[0-9a-f]{6}$")
_LONGEST_SELECTOR = 1_000
"""Of one with rules nested in it. Each level may double it."""
_SCREEN_PIXELS, _EM_PIXELS = 1280, 16
_WIDTH = re.compile(r"\( ?(min-|max-)?(?:device-)?width ?(:|[<>]=?) ?(\d*\.?\d+)(px|r?em) ?\)")


class _Declaration(NamedTuple):
    name: str
    value: str
    is_important: bool


class Cascade:
    def __init__(self, root: Node) -> None:
        sheets = [node for node in root.iter("style") if _media_applies(node.get("media", ""))]
        css = "\n".join(node.text or "" for node in sheets)
        self.is_partial = "@import" in css or any("stylesheet" in node.get("rel", "") for node in root.iter("link"))
        """Whether the page links a style sheet, which is not read."""
        self._browser = _matcher(_BROWSER + (_USUAL_IN_LINKED_SHEETS if self.is_partial else ""))
        self._page = _matcher(css)

    def style_of(self, element: Any) -> Style:
        attributes = element.etree_element.attrib
        declarations = [
            *_matching(self._browser, element),
            *(
                _Declaration(css, _BARE_HEX.sub(r"#\g<0>", attributes[name].lower()), False)
                for name, css in _PROPERTY_OF_ATTRIBUTE.items()
                if name in attributes
            ),
            *_matching(self._page, element),
            *_inline(attributes.get("style", "")),
        ]
        return {name: value for name, value, _ in sorted(declarations, key=lambda each: each.is_important)}


def _matching(matcher: Any, element: Any) -> Iterator[_Declaration]:
    for _, _, pseudo_element, declarations in matcher.match(element):
        if not pseudo_element:
            yield from declarations


def _matcher(css: str) -> Any:
    matcher = cssselect2.Matcher()
    for selectors, declarations in _rules(tinycss2.parse_stylesheet(css)):
        with suppress(cssselect2.SelectorError):  # A browser, too, skips a rule that it cannot read.
            for selector in cssselect2.compile_selector_list(selectors):
                matcher.add_selector(selector, declarations)
    return matcher


def _rules(block: list[Any], selectors: str = "") -> Iterator[tuple[str, list[_Declaration]]]:
    """The selectors and declarations of a block that stands under `selectors`, and of the rules nested in it."""
    if selectors and (declarations := _declarations(block)):
        yield selectors, declarations
    for rule in block if len(selectors) < _LONGEST_SELECTOR else ():
        if rule.type == "qualified-rule":
            own = tinycss2.serialize(rule.prelude)
            if selectors:
                own = own.replace("&", f":is({selectors})") if "&" in own else f":is({selectors}) :is({own})"
            yield from _rules(tinycss2.parse_blocks_contents(rule.content), own)
        elif rule.type == "at-rule" and rule.content and _applies(rule.lower_at_keyword, _text(rule.prelude)):
            yield from _rules(tinycss2.parse_blocks_contents(rule.content), selectors)


def _applies(keyword: str, condition: str) -> bool:
    if keyword == "media":
        return _media_applies(condition)
    return keyword == "layer" or (keyword == "supports" and not condition.startswith("not"))


def _media_applies(queries: str) -> bool:
    """Such as `screen and (min-width: 600px), print`."""
    for query in " ".join(queries.lower().split()).split(","):
        terms = query.strip().removeprefix("only ")
        if all(map(_term_applies, terms.removeprefix("not ").split(" and "))) != terms.startswith("not "):
            return True
    return False


def _term_applies(term: str) -> bool:
    if not (width := _WIDTH.fullmatch(term)):
        return term in ("", "all", "screen")
    bound, sign, number, unit = width.groups()
    pixels = float(number) * (1 if unit == "px" else _EM_PIXELS)
    return pixels <= _SCREEN_PIXELS if bound == "min-" or ">" in sign else pixels >= _SCREEN_PIXELS


@lru_cache(maxsize=1_024)
def _inline(style: str) -> list[_Declaration]:
    return _declarations(tinycss2.parse_blocks_contents(style))


def _declarations(block: list[Any]) -> list[_Declaration]:
    return [
        _Declaration(_SAME_PROPERTY.get(each.lower_name, each.lower_name), _text(each.value), each.important)
        for each in block
        if each.type == "declaration"
    ]


def _text(tokens: Iterable[Any]) -> str:
    return " ".join(tinycss2.serialize(token for token in tokens if token.type != "comment").lower().split())

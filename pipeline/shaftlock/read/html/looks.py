"""How the text of an element looks, as far as that changes what a figure means."""

import re
from dataclasses import dataclass, field

import tinycss2
from tinycss2.color3 import RGBA
from tinycss2.color4 import Color, parse_color

from shaftlock.read.html.cascade import Style
from shaftlock.read.html.tree import CELLS, PARAGRAPHS, SECTIONS
from shaftlock.read.runs import COLOURLESS, FAINTEST, HIDDEN, SMALLEST_TYPE, STRUCK, Run, Script, look_alike

_BLOCKS = CELLS | PARAGRAPHS | SECTIONS | {"html", "body", "table", "tr"}
_LENGTH = re.compile(r"([-+]?\d*\.?\d+)([a-z%]*)")
_EM = 16
_PIXELS = {"pt": 4 / 3, "em": _EM, "rem": _EM, "ex": _EM / 2, "%": _EM / 100, "vw": 12.8, "mm": 3.8, "cm": 38, "in": 96}
_NAMED_SIZES = {"xx-small": 9, "x-small": 10, "small": 13}
_LEAST_SHIFT, _FAR_AWAY = 2, -999
"""In pixels."""
_COLLAPSED = re.compile(
    r"rect\((?:[01](?:px)?[, ]*){4}\)|inset\((?:50|100)%\)|circle\(0\w*\)|(?:scale[xy]?|opacity)\(0%?\)"
)
_TRANSLATION = re.compile(r"translate([xy]?)\( ?([^,() ]+)(?:, ?([^,() ]+))?")
_VARIABLE = re.compile(r"var\( ?(--[\w-]+) ?(?:, ?([^()]*))?\)")
_DEEPEST_VARIABLE, _LONGEST_VALUE = 4, 200
_BLOCK_DISPLAYS = ("block", "flex", "grid", "list-item", "table")
_WHITE, _BLACK = RGBA(1, 1, 1, 1), RGBA(0, 0, 0, 1)


@dataclass(frozen=True, slots=True)
class Look:
    is_gone: bool = False
    """Whether it takes no room either. Nothing inside it can show."""
    is_blanked: bool = False
    """Whether it keeps its room, though nothing inside it can show."""
    is_invisible: bool = False
    """Like the type size and the colours, this is inherited, and an element inside may set it back."""
    is_struck: bool = False
    script: Script | None = None
    size: float = _EM
    colour: RGBA | None = _BLACK
    background: RGBA | None = _WHITE
    """None if it is not known."""
    is_block: bool = True
    variables: Style = field(default_factory=dict)

    def run(self, text: str) -> Run:
        if self.is_gone or self.is_blanked or self.is_invisible or self.size < SMALLEST_TYPE * _PIXELS["pt"]:
            return Run(text, unseen=HIDDEN)
        if self.colour and _blends_in(self.colour, self.background):
            return Run(text, unseen=COLOURLESS)
        return Run(text, self.script, STRUCK if self.is_struck else None)

    def inside(self, tag: str, style: Style) -> "Look":
        """The look of an element within this one."""
        variables = (
            self.variables | own if (own := {n: v for n, v in style.items() if n.startswith("--")}) else self.variables
        )
        style = {name: _substituted(value, variables) for name, value in style.items()}
        is_block = style["display"].startswith(_BLOCK_DISPLAYS) if "display" in style else tag in _BLOCKS
        size = _type_size(style, self.size)
        visibility = style.get("visibility", "inherit")
        is_collapsed_row = visibility == "collapse" and tag in ("tr", *SECTIONS)
        return Look(
            self.is_gone or style.get("display") == "none" or is_collapsed_row,
            self.is_blanked
            or _is_blanked(style, has_box=is_block or "-" in style.get("display", "") or "position" in style),
            self.is_invisible if visibility in ("inherit", "unset") else visibility in ("hidden", "collapse"),
            self.is_struck or "line-through" in style.get("text-decoration", ""),
            None if is_block and tag in _BLOCKS else self.script or _script(tag, style, is_smaller=size < self.size),
            size,
            self.colour if style.get("color", "inherit") == "inherit" else _colour(style["color"]),
            _background(style, self.background),
            is_block,
            variables,
        )


def _substituted(value: str, variables: Style) -> str:
    for _ in range(_DEEPEST_VARIABLE):
        if len(value) < _LONGEST_VALUE and "var(" in value:
            value = _VARIABLE.sub(lambda use: variables.get(use[1], use[2] or "unknown"), value)
    return value


def _moved(style: Style) -> tuple[float, float]:
    """How far to the right and down a transform takes an element."""
    if not (move := _TRANSLATION.search(style.get("transform", ""))):
        return 0, 0
    first, second = (_pixels(length) or 0 for length in move.group(2, 3))
    return (0, first) if move[1] == "y" else (first, second)


def _pixels(value: str | None) -> float | None:
    length = _LENGTH.fullmatch(value or "")
    return float(length[1]) * _PIXELS.get(length[2], 1) if length else None


def _is_at_most(style: Style, limit: float, *names: str) -> bool:
    return any(length is not None and length <= limit for length in map(_pixels, map(style.get, names)))


def _type_size(style: Style, inherited: float) -> float:
    value = style.get("font-size") or ("0" if style.get("font", "").startswith("0/") else "")
    if value == "smaller":
        return inherited / 1.2
    if (pixels := _pixels(value)) is None:
        return _NAMED_SIZES.get(value, _EM if value or "font" in style else inherited)
    return pixels * inherited / _EM if value.endswith(("%", "em", "ex")) and not value.endswith("rem") else pixels


def _is_blanked(style: Style, *, has_box: bool) -> bool:
    is_placed = style.get("position") in ("absolute", "fixed", "relative")
    is_cut = has_box and style.get("overflow", style.get("overflow-y")) in ("hidden", "clip")
    return (
        _is_at_most(style, FAINTEST, "opacity")
        or _is_at_most(style, _FAR_AWAY, "text-indent", "margin-left", *(("left", "top") if is_placed else ()))
        or (is_cut and _is_at_most(style, 1, "width", "height", "max-width", "max-height"))
        or any(_COLLAPSED.fullmatch(style.get(name, "")) for name in ("clip", "clip-path", "transform", "filter"))
        or min(_moved(style)) <= _FAR_AWAY
        or style.get("content-visibility") == "hidden"
    )


def _script(tag: str, style: Style, *, is_smaller: bool) -> Script | None:
    alignment = style.get("vertical-align", "")
    named = {tag, alignment, style.get("font-variant-position")}
    rise = (_pixels(alignment) or 0) - _moved(style)[1]
    # A button or a label is often nudged too, but a footnote mark is also small, or moved far.
    if style.get("position") == "relative":
        rise += (_pixels(style.get("bottom")) or 0) - (_pixels(style.get("top")) or 0)
    least = _LEAST_SHIFT if is_smaller else 2 * _LEAST_SHIFT
    if named & {"sup", "super"} or rise >= least or (is_smaller and alignment in ("top", "text-top")):
        return "sup"
    return "sub" if "sub" in named or rise <= -least else None


def _colour(value: str) -> RGBA | None:
    colour = parse_color(value)
    return RGBA(*colour.to("srgb")) if isinstance(colour, Color) and colour.space in ("srgb", "hsl", "hwb") else None


def _background(style: Style, behind: RGBA | None) -> RGBA | None:
    if style.get("background-image", "none") != "none" or style.get("position") in ("absolute", "fixed"):
        return None
    value = style.get("background", "none")
    colour = _colour(value) if len(tinycss2.parse_component_value_list(value)) == 1 else None
    if value in ("none", "inherit") or (colour and not colour.alpha):
        return behind
    return colour if colour and colour.alpha == 1 else None


def _blends_in(colour: RGBA, background: RGBA | None) -> bool:
    if colour.alpha <= FAINTEST:
        return True
    return background is not None and look_alike(colour[:3], background[:3])

"""One spelling for text that comes with HTML, LaTeX, Markdown or full-width forms.

A superscript is written `^{…}` first, because Unicode normalisation would flatten 10⁻³ into 10-3.
"""

import html
import re
import unicodedata
from functools import lru_cache

_LONGEST_TEXT = 4_000
"""What follows is not read. Longer lines are pictures in base64 or the like, and patterns would be slow on them."""
_SUPERSCRIPTS = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾]+")
_LATEX_SIGNS = {
    "times": "×", "cdot": "·", "sim": "~", "phi": "φ", "mu": "μ", "pm": "±", "delta": "δ", "sigma": "σ",
    "geq": "≥", "leq": "≤", "approx": "≈", "doteq": "≐", "sqrt": "√", "max": "max", "min": "min",
}  # fmt: skip
_LOOKALIKES = str.maketrans(
    dict.fromkeys("・•∙⋅", "·")
    | dict.fromkeys("−–—―‐‑", "-")
    | dict.fromkeys("〜∼", "~")
    | dict.fromkeys("Φϕ⌀Øø∅", "φ")
    | dict.fromkeys("“”", '"')
    | dict.fromkeys("\u200b\u200c\u200d\u2060\ufeff\u00ad", None)
    | {"⁄": "/", "’": "'", "✕": "×", "≧": "≥", "≦": "≤", "®": None}
)
_REWRITES = [
    (re.compile(r" ?<sup>\s*+(.{0,80}?)\s*</sup>"), r"^{\1}"),
    (re.compile(r" ?<sub>|</sub>|</?(?:b|i|em|strong)>|\*\*"), ""),
    (re.compile(r"</?(?:p|br) ?/?>"), " "),
    (re.compile(r"\[((?:[^][]|\[[^][]*\])++)\]\((?:https?:|[#/]|\S+\.(?:html?|md|pdf))[^\s()]*\)"), r"\1"),
    (re.compile(r"`([^`]+)`|^(?:\*([^*]+)\*|__?([^_].*?)__?)$"), r"\1\2\3"),
    (re.compile(r"\\([*_|#])"), r"\1"),
    (re.compile(r"([¼-¾⅐-⅞])"), r" \1"),
    (re.compile("″"), '"'),
    (re.compile(r"^(\d+\.) (?=\d+$)"), r"\1"),
]
# A code page that lacks a sign gets a question mark or a flat digit for it. In these places only one sign can be meant.
_LOST_SIGNS = [
    (re.compile(r"(?<![A-Za-z])(k?N|k?gf?|ft|in|lbf?) ?\? ?(?=(?:[cm]?m|lb[fs]?|ft|in)(?![A-Za-z]))"), r"\1·"),
    (re.compile(r"(?<=[/·])([cm]?m|in) ?\?"), r"\1^{2}"),
    (re.compile(r"min ?\?[?1]"), "min^{-1}"),
    (re.compile(r"(?<=[\d\[(]) ?\? ?(?=[CF]\b)"), "°"),
    (re.compile(r"(?<=[A-Z]-)\?(?![\d?])"), "□"),
    (re.compile(r"(?<=[- ][A-Z]) ?\? ?(?=[A-Z]\b)|(?<=[-·][A-Z]{2})\?(?=[A-Z]{2}\b)"), "·"),
]
_RAISED_FRACTION = re.compile(r"(?<![A-Za-z])\^\{(\d{1,2})\} ?/ ?(2|4|8|16|32|64)\b")
_FLAT_POWER = re.compile(r"(?<=[/·])(?:[cm]?m|in) ?2(?!\.?\d)|(?<![A-Za-z])min ?-1(?!\d)")
_NEEDS_CLEANING = re.compile(r"[^ -~]|[<*\\$&^?_`]|\]\(|\.\.\.|[mn] ?[-2]|\d\. \d")
_LATEX_COMMAND = re.compile(rf"\\(?:{'|'.join(_LATEX_SIGNS)}|text|frac|circ)(?![a-z])")
_SUBSCRIPT = re.compile(r"(?<!\w)([A-Za-zδσ])_(?:\{([\w.]{1,5})\}|(max|min|[A-Za-z\d])(?!\w))")
_LATEX_REWRITES = [
    (re.compile(r"\^\{?\\circ\}?"), "°"),
    (re.compile(r"\\(?:begin|end)\{\w+\}(?:\{l\})?|\\\\|&|\\quad"), " "),
    (re.compile(r"\\text\{([^{}]*)\}"), r"\1"),
    (re.compile(r"\^(\d)"), r"^{\1}"),
]


def _latex(formula: str) -> str:
    formula = re.sub(r"\\([a-z]+)", lambda word: _LATEX_SIGNS.get(word[1], word[0]), formula)
    for pattern, replacement in _LATEX_REWRITES:
        formula = pattern.sub(replacement, formula)
    formula = re.sub(r"_\{([^{}]*)\}|_", r"\1", formula)
    formula = re.sub(r"\\frac\{([\d.]+)\}\{([\d.]+)\}", r"\1/\2", formula)
    return re.sub(r"\\(?:frac|left|right)", "", re.sub(r"\\frac\{([^{}]*)\}", r"\1 /", formula))


@lru_cache(maxsize=65_536)
def clean(text: str) -> str:
    """Printed text in the one spelling that the rest of extraction reads."""
    text = " ".join(text[:_LONGEST_TEXT].split())
    if not _NEEDS_CLEANING.search(text):
        return text
    for pattern, replacement in _REWRITES:
        # `sub` prepares its replacement even where nothing matches, which takes longer than the search.
        text = pattern.sub(replacement, text) if pattern.search(text) else text
    text = re.sub(r"\$\$?([^$]+)\$\$?", lambda formula: _latex(formula[1]), html.unescape(text))
    # A converter may have dropped the dollar signs around a formula.
    text = _latex(text) if _LATEX_COMMAND.search(text) else _SUBSCRIPT.sub(r"\1\2\3", text)
    text = _SUPERSCRIPTS.sub(lambda raised: "^{" + raised[0] + "}", text)
    text = unicodedata.normalize("NFKC", text.replace("™", "")).translate(_LOOKALIKES).replace("...", "…")
    for pattern, replacement in _LOST_SIGNS if "?" in text else ():
        text = pattern.sub(replacement, text)
    text = _FLAT_POWER.sub(lambda flat: re.sub(r" ?(-?\d)", r"^{\1}", flat[0]), text)
    text = _RAISED_FRACTION.sub(r" \1/\2", text)
    text = re.sub(r"\^(-?\d+)", r"^{\1}", text)
    return " ".join(text.split()).replace(" ^{", "^{")


def heading_text(text: str) -> str:
    return clean(text).strip("#■●◆»•·-* ")


def has_lost_sign(text: str) -> bool:
    """Whether a text holds what a program writes for a character that it cannot save or decode."""
    return "?" in text or "\ufffd" in text

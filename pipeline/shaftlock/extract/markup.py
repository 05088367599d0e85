"""One spelling for text that comes with HTML, LaTeX, Markdown or full-width forms.

A superscript is written `^{…}` first, because Unicode normalisation would flatten 10⁻³ into 10-3.
"""

import html
import re
import unicodedata
from functools import lru_cache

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
    | {"⁄": "/", "’": "'", "✕": "×"}
)
_REWRITES = [
    (re.compile(r"\s*<sup>\s*(.*?)\s*</sup>"), r"^{\1}"),
    (re.compile(r"\s*<sub>|</sub>|</?(?:b|i|em|strong)>|\*\*"), ""),
    (re.compile(r"</?(?:p|br) ?/?>"), " "),
    (re.compile(r"\\([*_|#])"), r"\1"),
    (re.compile(r"([¼-¾⅐-⅞])"), r" \1"),
    (re.compile("″"), '"'),
]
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
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    text = re.sub(r"\$\$?([^$]+)\$\$?", lambda formula: _latex(formula[1]), html.unescape(text))
    text = _SUPERSCRIPTS.sub(lambda raised: "^{" + raised[0] + "}", text)
    text = unicodedata.normalize("NFKC", text).translate(_LOOKALIKES).replace("...", "…")
    text = re.sub(r"\^(-?\d+)", r"^{\1}", text)
    return " ".join(text.split()).replace(" ^{", "^{")

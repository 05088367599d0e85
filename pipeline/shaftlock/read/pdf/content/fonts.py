"""What the codes of a font stand for. A code that the file does not explain is U+FFFD, never a guess."""

import re
import string
import unicodedata
from collections.abc import Iterator, Mapping
from statistics import median
from typing import Any

from pdfminer.encodingdb import name2unicode
from pdfminer.pdffont import PDFFont, PDFType3Font, PDFUnicodeNotDefined
from pdfminer.pdfinterp import PDFResourceManager
from pdfminer.pdftypes import list_value, resolve1
from pdfminer.psparser import literal_name

from shaftlock.read.pdf.page import UNMAPPED
from shaftlock.read.pdf.tolerances import Ems

# Fonts share one glyph between a radical and its ideograph, and files often name the radical.
# NFKC mends the Kangxi block, but of the supplement block only two.
_SUPPLEMENT_RADICALS = str.maketrans(
    "⺁⺇⺎⺏⺐⺒⺓⺛⺞⺠⻁⻄⻅⻆⻉⻋⻑⻒⻓⻔⻗⻘⻙⻚⻛⻜⻝⻡⻢⻣⻤⻥⻦⻧⻨⻩⻪⻫⻬⻭⻮⻯⻰⻲",
    "厂几兀尣尢巳幺旡歺民虎西见角贝车長镸长门雨青韦页风飞食首马骨鬼鱼鸟卤麦黄黾斉齐歯齿竜龙亀",
)
_RADICALS_AND_LIGATURES = (range(0x2E80, 0x2FE0), range(0xF900, 0xFB07))
_UNICODE_ENCODING = re.compile(r"Uni\w+-(?:UCS2|UTF16)(?:-HW)?-[HV]")
_NO_CODE = -1
_PRIVATE_BULLETS = "\uf0a7\uf0b7"

# Two of the standard fonts have encodings of their own, for which pdfminer would give Latin letters.
_BUILT_IN_ENCODINGS = {
    "Symbol": {
        **{ord(same): same for same in string.digits + " !#%&()+,./:;<=>?[]_{|}°±"},
        **dict(zip(string.ascii_lowercase.encode(), "αβχδεφγηιϕκλμνοπθρστυϖωξψζ", strict=True)),
        **dict(zip(string.ascii_uppercase.encode(), "ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ", strict=True)),
        **dict(zip(b"-~\xa3\xb3\xb4\xb7\xb8\xd6\xd7", "−∼≤≥×•÷√⋅", strict=True)),
    },
    "ZapfDingbats": dict(zip(b" lmnu", " ●○■◆", strict=True)),
}


class Typeface(dict[int, tuple[str, float]]):
    """For each code of a font, its text and its advance at size 1."""

    def __init__(self, font: PDFFont, spec: Mapping[str, Any]) -> None:
        self.font = font
        self.em = _em(font)
        self._is_missing = not spec
        self._is_unicode = _UNICODE_ENCODING.fullmatch(literal_name(resolve1(spec.get("Encoding")))) is not None
        self._unknown_codes = _codes_with_unknown_names(spec)
        has_own_encoding = isinstance(resolve1(spec.get("Encoding")), dict)
        self._built_in = None if has_own_encoding else _BUILT_IN_ENCODINGS.get(literal_name(spec.get("BaseFont")))

    def glyphs(self, data: bytes) -> Iterator[tuple[int, str, float]]:
        """The code, the text and the advance of each glyph in a string."""
        if self._is_unicode:
            for character in data.decode("utf-16-be", errors="replace"):
                code = next(self._codes(character.encode("utf-16-be")))
                yield code, plain_text(character), self[code][1]
        else:
            for code in self._codes(data):
                yield code, *self[code]

    def _codes(self, data: bytes) -> Iterator[int]:
        tree = getattr(getattr(self.font, "cmap", None), "code2cid", None)
        if tree is None:
            yield from self.font.decode(data)
            return
        # pdfminer walks the same tree, but passes over a code that is not in it.
        node = tree
        for byte in data:
            node = node.get(byte, _NO_CODE)
            if isinstance(node, int):
                yield node
                node = tree
        if node is not tree:
            yield _NO_CODE

    def __missing__(self, code: int) -> tuple[str, float]:
        text = plain_text(self._text(code))
        self[code] = text, abs(self.font.char_width(code))
        return self[code]

    def _text(self, code: int) -> str:
        declared = getattr(getattr(self.font, "unicode_map", None), "cid2unichr", {})
        if code in declared:
            return str(declared[code]) or UNMAPPED
        if self._is_missing or code == _NO_CODE or code in self._unknown_codes:
            return UNMAPPED
        if self._built_in:
            return self._built_in.get(code, UNMAPPED)
        try:
            return self.font.to_unichr(code)
        except PDFUnicodeNotDefined:
            return UNMAPPED


class Typefaces(PDFResourceManager):
    """pdfminer's font store, with a Typeface beside each font."""

    def __init__(self) -> None:
        super().__init__()
        self.of_font: dict[PDFFont, Typeface] = {}

    def get_font(self, objid: object, spec: Mapping[str, object]) -> PDFFont:
        font = super().get_font(objid, spec)
        if font not in self.of_font:
            self.of_font[font] = Typeface(font, spec)
        return font


def plain_text(text: str) -> str:
    """The text with ideographs for radicals, letters for ligatures, and U+FFFD for what means nothing."""
    return "".join(map(_plain_character, text))


def _plain_character(character: str) -> str:
    if character.isspace():
        return " "
    if character in _PRIVATE_BULLETS:
        return "•"
    if character == "\N{SOFT HYPHEN}":  # drawn, so it is a hyphen like any other
        return "-"
    if any(ord(character) in block for block in _RADICALS_AND_LIGATURES):
        return unicodedata.normalize("NFKC", character).translate(_SUPPLEMENT_RADICALS)
    category = unicodedata.category(character)
    if category == "Cf":
        return ""
    return UNMAPPED if category.startswith("C") else character


def _codes_with_unknown_names(spec: Mapping[str, Any]) -> set[int]:
    """Codes given to glyphs with names such as `g17`. pdfminer would read them by the standard encoding."""
    encoding = resolve1(spec.get("Encoding"))
    unknown, code = set(), 0
    for entry in list_value(encoding.get("Differences", [])) if isinstance(encoding, dict) else []:
        if isinstance(entry, int):
            code = entry
            continue
        try:
            name2unicode(literal_name(entry))
        except (KeyError, ValueError):
            unknown.add(code)
        code += 1
    return unknown


def _em(font: PDFFont) -> float:
    """The height of the type at size 1. Only a Type 3 font may choose its own, and then its advances tell."""
    if not isinstance(font, PDFType3Font):
        return 1
    advances = [abs(font.char_width(code)) for code in range(256) if font.widths.get(code)]
    advance = median(advances or [Ems.USUAL_GLYPH])
    return 1 if Ems.NARROWEST_GLYPH <= advance <= Ems.WIDEST_GLYPH else advance / Ems.USUAL_GLYPH

"""What the codes of a font stand for. A code that the file does not explain is U+FFFD, never a guess."""

import re
import string
import unicodedata
from collections.abc import Iterator, Mapping
from statistics import median
from typing import Any, NamedTuple

from pdfminer.encodingdb import name2unicode
from pdfminer.pdffont import PDFFont, PDFType3Font, PDFUnicodeNotDefined
from pdfminer.pdfinterp import PDFResourceManager
from pdfminer.pdftypes import int_value, list_value, resolve1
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
_SYMBOL_FONT = re.compile(r"(?:[A-Z]{6}\+)?(?:Symbol(?:MT|PS|Std)?|StandardSym\w*)(?:[,-]\w+)?")
_PRIVATE_SYMBOLS = range(0xF000, 0xF100)  # Word lists a symbol here, under its code.
_PRIVATE_BULLETS = "\uf0a7\uf0b7"

# Two of the standard fonts have encodings of their own, for which pdfminer would give Latin letters.
_BUILT_IN_ENCODINGS = {
    "Symbol": {
        **{ord(same): same for same in string.digits + " !#%&()+,./:;<=>?[]_{|}°±"},
        **dict(zip(string.ascii_lowercase.encode(), "αβχδεφγηιϕκλμνοπθρστυϖωξψζ", strict=True)),
        **dict(zip(string.ascii_uppercase.encode(), "ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ", strict=True)),
        **dict(zip(b"*-~\xa2\xa3\xb2\xb3\xb4\xb7\xb8\xb9\xbb\xc6\xd6\xd7", "*−∼′≤″≥×•÷≠≈∅√⋅", strict=True)),
    },
    "ZapfDingbats": dict(zip(b" lmnu", " ●○■◆", strict=True)),
}
# The names that Linotype's fonts of mathematical signs give their glyphs.
_PI_NAMES = {
    "H11001": "+", "H11002": "−", "H11003": "×", "H11005": "=", "H11006": "±", "H11015": "≈", "H11021": "<",
    "H11022": ">", "H11034": "°", "H11349": "≤", "H11350": "≥", "H9262": "μ", "H9278": "φ",
}  # fmt: skip
# Glyphs of the Japanese collection for which pdfminer has no character.
_JAPAN1_VARIANTS = {
    **dict(enumerate(map(chr, range(ord(" "), ord("z") + 1)), start=9444)),  # italic
    **dict(enumerate("0123456789 -=,()./:;", start=9738)),  # a quarter wide
    **dict(enumerate("0123456789 -=,()./:;", start=9758)),  # a third wide
    **dict.fromkeys((230, 632, 9673), "0"),  # slashed
}


class Character(NamedTuple):
    code: int
    text: str
    advance: float
    """At size 1."""
    has_font: bool


class Typeface(dict[int, Character]):
    """What each code of a font stands for."""

    def __init__(self, font: PDFFont, spec: Mapping[str, Any]) -> None:
        self.font = font
        self.em = _em(font)
        self.is_multibyte, self.is_vertical = font.is_multibyte(), font.is_vertical()
        self._is_missing = not spec
        self._is_embedded = isinstance(font, PDFType3Font) or any(key.startswith("FontFile") for key in font.descriptor)
        self._collection = str(getattr(font, "cidcoding", ""))
        self._is_symbol = _SYMBOL_FONT.fullmatch(literal_name(resolve1(spec.get("BaseFont")))) is not None
        self._is_unicode = _UNICODE_ENCODING.fullmatch(literal_name(resolve1(spec.get("Encoding")))) is not None
        self._odd_names = _odd_names(spec)
        has_own_encoding = isinstance(resolve1(spec.get("Encoding")), dict)
        family = "Symbol" if self._is_symbol and not self.is_multibyte else literal_name(spec.get("BaseFont"))
        self._built_in = None if has_own_encoding else _BUILT_IN_ENCODINGS.get(family)
        self._widths = dict(
            enumerate(map(resolve1, list_value(spec.get("Widths", []))), int_value(spec.get("FirstChar", 0)))
        )
        self._strings: dict[bytes, list[Character]] = {}

    def glyphs(self, data: bytes) -> list[Character]:
        """The glyphs of a string. Each string is decoded once, as a catalog repeats most of them."""
        if data not in self._strings:
            self._strings[data] = list(self._decode(data))
        return self._strings[data]

    def _decode(self, data: bytes) -> Iterator[Character]:
        if self._is_unicode:
            for text in data.decode("utf-16-be", errors="replace"):
                yield self._character(next(self._codes(text.encode("utf-16-be"))), plain_text(text))
        else:
            yield from (self[code] for code in self._codes(data))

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

    def __missing__(self, code: int) -> Character:
        self[code] = self._character(code, self._text(code))
        return self[code]

    def _character(self, code: int, text: str) -> Character:
        # A viewer has its own Latin fonts, which it can use if it is told which character a code stands for.
        can_stand_in = text.isascii() and not self._collection.endswith("Identity")
        return Character(code, text, abs(self._advance(code, text)), self._is_embedded or can_stand_in)

    def _advance(self, code: int, text: str) -> float:
        """For the standard fonts pdfminer passes over the widths in the file, and looks its own up by a wrong name."""
        widths: Mapping[Any, float] = self.font.widths
        width = self._widths.get(code) or widths.get(text)
        return width * self.font.hscale if width else self.font.char_width(code)

    def _text(self, code: int) -> str:
        declared = getattr(getattr(self.font, "unicode_map", None), "cid2unichr", {}).get(code)
        if declared is None:
            return self._encoded(code)
        if self._is_symbol and len(declared) == 1 and ord(declared) in _PRIVATE_SYMBOLS:
            return _BUILT_IN_ENCODINGS["Symbol"].get(ord(declared) - _PRIVATE_SYMBOLS.start, UNMAPPED)
        text = plain_text(declared) if declared else UNMAPPED
        # Where the table means nothing, the encoding may. But a font of signs keeps them at the codes of digits.
        if text == UNMAPPED and not ((encoded := self._encoded(code)).isalnum() and encoded.isascii()):
            return encoded
        return text

    def _encoded(self, code: int) -> str:
        """What the font's encoding, or its collection of glyphs, says of a code."""
        if self._is_missing or code == _NO_CODE:
            return UNMAPPED
        if code in self._odd_names:
            return _PI_NAMES.get(self._odd_names[code], UNMAPPED)
        if self._built_in:
            return self._built_in.get(code, UNMAPPED)
        if self._collection == "Adobe-Japan1" and code in _JAPAN1_VARIANTS:
            return _JAPAN1_VARIANTS[code]
        if not self.is_multibyte:
            return plain_text(getattr(self.font, "cid2unicode", {}).get(code, UNMAPPED))
        try:
            return plain_text(self.font.to_unichr(code)) or UNMAPPED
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


def _odd_names(spec: Mapping[str, Any]) -> dict[int, str]:
    """Codes given to glyphs with names such as `g17`. pdfminer would read them by the standard encoding."""
    encoding = resolve1(spec.get("Encoding"))
    names, code = {}, 0
    for entry in list_value(encoding.get("Differences", [])) if isinstance(encoding, dict) else []:
        if isinstance(entry, int):
            code = entry
            continue
        try:
            name2unicode(literal_name(entry))
        except (KeyError, ValueError):
            names[code] = literal_name(entry)
        code += 1
    return names


def _em(font: PDFFont) -> float:
    """The height of the type at size 1. Only a Type 3 font may choose its own, and then its advances tell."""
    if not isinstance(font, PDFType3Font):
        return 1
    advances = [abs(font.char_width(code)) for code in range(256) if font.widths.get(code)]
    advance = median(advances or [Ems.USUAL_GLYPH])
    return 1 if Ems.NARROWEST_GLYPH <= advance <= Ems.WIDEST_GLYPH else advance / Ems.USUAL_GLYPH

"""Bytes to text, in whatever encoding an editor or a spreadsheet saved them."""

import codecs
import logging
import re
from contextlib import suppress

from shaftlock.read.refusal import RefusalError
from shaftlock.read.text.code_pages import likely_readings

_log = logging.getLogger(__name__)

# UTF-32 LE goes first, because its mark begins with that of UTF-16 LE.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
    "\ufeff".encode("gb18030"): "gb18030",
}
# Files labelled with the narrow name are written with the wider code page, and browsers read them so.
_SUPERSETS = {
    "shift_jis": "cp932",
    "euc_jp": "euc_jis_2004",
    "gb2312": "gb18030",
    "gbk": "gb18030",
    "big5": "cp950",
    "iso8859-1": "cp1252",
}
_JIS_ESCAPE = b"\x1b$B"
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0e-\x19\ufffd]")
_SAMPLE_SIZE = 2**16
_DETECTED = "Unicode, Shift_JIS, EUC-JP, GB18030, Big5, EUC-KR, Windows-1252 or a Russian code page"
_REMEDY = "Set `encoding` for this file in sources.toml, or save it as UTF-8."


def decode(data: bytes, encoding: str | None = None, *, declared: str | None = None) -> str:
    """The text of a file, with every line ending in a line feed.

    A byte-order mark is believed first, then the user's `encoding`. What the file has `declared` counts only if it is
    not UTF-8, since an editor that converts a page leaves its declaration behind.
    """
    marked = next((codec for mark, codec in _BYTE_ORDER_MARKS.items() if data.startswith(mark)), None)
    codec = marked or encoding or _detect(data, declared)
    _log.info("encoding: %s (%s)", codec, "byte-order mark" if marked else "as set" if encoding else "detected")
    text = _decode_as(data, codec)
    before, zero, _ = text.partition("\0")
    if zero:
        raise RefusalError("this is not text, or is damaged: it holds a zero byte.", _line_after(before))
    return _unify_line_ends(text.lstrip("\ufeff").removesuffix("\x1a"))


def _detect(data: bytes, declared: str | None) -> str:
    if wide := _unmarked_wide_codec(data[:_SAMPLE_SIZE]):
        return wide
    if _is_binary(data[:_SAMPLE_SIZE].decode("latin-1")):
        raise RefusalError("this is binary data, not text.")
    if _JIS_ESCAPE in data:
        return "iso2022_jp"
    if _is_mostly_utf8(data):
        return "utf-8"
    # ASCII markup could not have declared UTF-16 truthfully.
    if declared and not declared.lower().startswith("utf"):
        with suppress(RefusalError):
            _decode_as(data, declared)
            return declared
    return _legacy_encoding(data)


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        codec = codecs.lookup(encoding).name
        return data.decode(_SUPERSETS.get(codec, codec))
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(codec, errors="replace")
        cause = f"this is not valid {encoding}: the file is damaged, cut short or in another encoding. {_REMEDY}"
        raise RefusalError(cause, _line_after(before)) from error
    except (LookupError, ValueError) as error:
        raise RefusalError(f'"{encoding}" is not a known `encoding`. Try "utf-8", "cp932" or "gb18030".') from error


def _unmarked_wide_codec(sample: bytes) -> str | None:
    """UTF-16 and UTF-32 pad ASCII with zero bytes, and every table has ASCII: digits, delimiters and line ends."""
    if b"\0" not in sample:
        return None
    likeness = {}
    for codec in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
        text = sample.decode(codec, errors="replace")
        ascii_share = sum(map(str.isascii, text)) / len(text)
        if ascii_share > 0.02 and not _is_binary(text):
            likeness[codec] = (text.count("\n"), ascii_share)
    return max(likeness, key=likeness.__getitem__, default=None)


def _is_binary(sample: str) -> bool:
    # Text copied out of a PDF has a stray control character here and there.
    return len(_UNPRINTABLE.findall(sample)) > 1 + len(sample) / 50


def _is_mostly_utf8(data: bytes) -> bool:
    """Damaged UTF-8 must not pass for a code page: that would garble every sign in it."""
    text = data.decode("utf-8", errors="replace")
    damaged = text.count("\ufffd") - data.count("\ufffd".encode())
    intact = len(text) - len(text.encode("ascii", errors="ignore")) - damaged
    return not damaged or intact > 2 * damaged


def _legacy_encoding(data: bytes) -> str:
    readings = likely_readings(data)
    if len(readings) == 1 and not readings[0].is_guess:
        return readings[0].encoding
    first_foreign = next(number for number, line in enumerate(data.splitlines(), start=1) if not line.isascii())
    if readings:
        choices = " or ".join(f'"{reading.encoding}" ({_excerpt(reading.text)})' for reading in readings)
        other = ", or that of another alphabet" if readings[0].is_guess else ""
        cause = f"the encoding could be {choices}{other}."
    else:
        cause = f"the text is damaged, or it is not {_DETECTED}."
    raise RefusalError(f"{cause} {_REMEDY}", f"line {first_foreign}")


def _excerpt(text: str) -> str:
    start = next(index for index, character in enumerate(text) if not character.isascii())
    return " ".join(text[max(start - 8, 0) : start + 12].split())


def _unify_line_ends(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _line_after(before: str) -> str:
    line_ends = _unify_line_ends(before).count("\n")
    return f"line {line_ends + 1}"

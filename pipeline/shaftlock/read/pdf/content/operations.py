"""Split a content stream into operators and operands.

pdfminer's general parser takes most of the time that pdfplumber spends on a page. Content streams use only a
small part of the PDF syntax, which one regular expression covers.
"""

import re
from collections.abc import Iterator
from typing import Any

from pdfminer.psparser import LIT, literal_name

from shaftlock.messages import Message
from shaftlock.read.pdf.content.streams import DamageError

_TOKEN = re.compile(
    rb"""[\s\0]*(?:
      (?P<number>[-+]?(?:\d+\.?\d*|\.\d+))
    | (?P<word>[A-Za-z'"][A-Za-z01*]*)
    | <(?P<hex>[\s\dA-Fa-f]*)>
    | /(?P<name>[^\s\0()<>\[\]{}/%]*)
    | (?P<string>\()
    | (?P<open>\[|<<)
    | (?P<close>\]|>>)
    | %[^\r\n]* | . | \Z
    )""",
    re.VERBOSE | re.DOTALL,
)
_STRING_PART = re.compile(rb"\\.|[()]", re.DOTALL)
_ESCAPE = re.compile(rb"\\([0-7]{1,3}|\r\n|.)", re.DOTALL)
_ESCAPED = {b"n": b"\n", b"r": b"\r", b"t": b"\t", b"b": b"\b", b"f": b"\f", b"\n": b"", b"\r": b"", b"\r\n": b""}
_NAME_ESCAPE = re.compile(rb"#([\dA-Fa-f]{2})")
_END_OF_IMAGE = re.compile(rb"[\s>]EI(?=\s[\s -~]{0,8}\Z|\s[\s -~]{8}|\Z)")
_CONSTANTS = {b"true": True, b"false": False, b"null": None}


def operations(content: bytes) -> Iterator[tuple[bytes, list[Any]]]:
    """Each operator with its operands. An inline image is the operator `ID`, without its data."""
    operands: list[Any] = []
    enclosing: list[list[Any]] = []
    position = 0
    while position < len(content) and (token := _TOKEN.match(content, position)):
        position, kind = token.end(), token.lastgroup
        if kind == "number":
            operands.append(float(token[kind]))
        elif kind == "word" and token[kind] not in _CONSTANTS:
            yield token[kind], operands
            operands = []
            if token[kind] == b"ID":
                end = _END_OF_IMAGE.search(content, position)
                position = end.end() if end else len(content)
        elif kind == "string":
            text, position = _string(content, position)
            operands.append(text)
        elif kind == "open":
            enclosing.append(operands)
            operands = []
        elif kind == "close":
            items, operands = operands, enclosing.pop() if enclosing else []
            operands.append(items if token[kind] == b"]" else _dictionary(items))
        elif kind:
            operands.append(_atom(kind, token[kind]))


def _atom(kind: str, text: bytes) -> object:
    if kind == "hex":
        digits = b"".join(text.split()).decode()
        return bytes.fromhex(digits + "0" * (len(digits) % 2))
    if kind == "name":
        name = _NAME_ESCAPE.sub(lambda escape: bytes([int(escape[1], 16)]), text)
        try:
            return LIT(name.decode())
        except UnicodeDecodeError:
            return LIT(name)
    return _CONSTANTS[text]


def _dictionary(items: list[Any]) -> dict[str, Any]:
    return {literal_name(key): value for key, value in zip(items[::2], items[1::2], strict=False)}


def _string(content: bytes, start: int) -> tuple[bytes, int]:
    """The string that opens just before `start`, and the position after it."""
    depth = 1
    for part in _STRING_PART.finditer(content, start):
        depth += (part[0] == b"(") - (part[0] == b")")
        if depth == 0:
            return _ESCAPE.sub(_unescape, content[start : part.start()]), part.end()
    raise DamageError(Message("its content is damaged (a string is never closed)"))


def _unescape(escape: re.Match[bytes]) -> bytes:
    code = escape[1]
    return bytes([int(code, 8) % 256]) if code[0] in b"01234567" else _ESCAPED.get(code, code)

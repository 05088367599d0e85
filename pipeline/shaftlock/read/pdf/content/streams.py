"""Decompress a PDF's streams with a limit on their size, and with no mending of damaged ones.

Left alone, pdfminer inflates without limit, and of a damaged stream it silently keeps what it can.
"""

import io
import zlib

from pdfminer import pdftypes
from pdfminer.ascii85 import ascii85decode, asciihexdecode
from pdfminer.lzw import LZWDecoder
from pdfminer.pdftypes import PDFStream
from pdfminer.runlength import rldecode

from shaftlock.messages import Message
from shaftlock.read.refusal import RefusalError

MAX_STREAM_BYTES = 32 * 2**20
_ZLIB_HEADER_BYTES = 2
_RUN_LENGTH_EXPANSION = 64
_unguarded_decode = PDFStream.decode


class DamageError(Exception):
    """A page cannot be read, though the others may. The message is the cause."""


def guard_streams() -> None:
    """Make pdfminer check every stream before decoding it. This holds for the whole process: call it in a worker."""
    PDFStream.decode = _guarded_decode  # type: ignore[method-assign,assignment]


def _guarded_decode(stream: PDFStream) -> None:
    data = stream.rawdata or b""
    if stream.decipher and stream.objid is not None and stream.genno is not None:
        data = stream.decipher(stream.objid, stream.genno, data, stream.attrs)
    for name, _ in stream.get_filters():
        data = _expand(name, data)
    _unguarded_decode(stream)


def _expand(filter_name: object, data: bytes) -> bytes:
    if filter_name in pdftypes.LITERALS_FLATE_DECODE:
        return _inflate(data)
    if filter_name in pdftypes.LITERALS_LZW_DECODE:
        expanded = bytearray()
        for chunk in LZWDecoder(io.BytesIO(data)).run():
            expanded += chunk
            _check_size(len(expanded))
        return bytes(expanded)
    if filter_name in pdftypes.LITERALS_RUNLENGTH_DECODE:
        _check_size(len(data) * _RUN_LENGTH_EXPANSION)
        return rldecode(data)
    if filter_name in pdftypes.LITERALS_ASCII85_DECODE:
        return ascii85decode(data)
    if filter_name in pdftypes.LITERALS_ASCIIHEX_DECODE:
        return asciihexdecode(data)
    return data


def _inflate(data: bytes) -> bytes:
    if not data.strip():
        return b""
    # Some writers leave the checksum out, so it is compared here, and only where there is one.
    inflater = zlib.decompressobj(-zlib.MAX_WBITS)
    try:
        expanded = inflater.decompress(data[_ZLIB_HEADER_BYTES:], MAX_STREAM_BYTES + 1)
    except zlib.error as error:
        raise DamageError(Message("its compressed data is damaged")) from error
    _check_size(len(expanded))
    checksum = inflater.unused_data[:4]
    if not inflater.eof or (len(checksum) == 4 and checksum != zlib.adler32(expanded).to_bytes(4)):
        raise DamageError(Message("its compressed data is damaged"))
    return expanded


def _check_size(size: int) -> None:
    if size > MAX_STREAM_BYTES:
        raise RefusalError(
            Message("a compressed stream expands beyond the limit of {limit} MiB", limit=MAX_STREAM_BYTES // 2**20)
        )

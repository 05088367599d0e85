"""What the worker does: draw a page, and read it unless the cache has it."""

import hashlib
from functools import cache
from importlib.metadata import version
from pathlib import Path

from PIL.Image import Image

from shaftlock.read.scan.pictures import picture_of
from shaftlock.read.scan.sheet import Sheet, Words
from shaftlock.sealing import read_sealed, write_sealed


def read_page(path: Path, page: int, cache_folder: Path | None) -> tuple[Sheet, Path | None]:
    """The sheet, and where it is kept.

    The cache goes by what a page shows, so it outlasts a stopped build and a change to the file's other pages.
    """
    picture, pixels_per_point = picture_of(path, page)
    kept = cache_folder / f"{_digest(picture, pixels_per_point)}.json" if cache_folder else None
    if kept and (stored := read_sealed(kept, kept.name)):
        sheet = Sheet(*stored)
        return sheet._replace(words=[Words(*words) for words in sheet.words]), kept
    from shaftlock.read.scan.optics import read_picture  # Takes seconds, which a cached page need not pay.

    sheet = read_picture(picture, pixels_per_point)
    if kept:
        write_sealed(kept, kept.name, sheet)
    return sheet, kept


def _digest(picture: Image, pixels_per_point: float) -> str:
    digest = hashlib.sha256(_method() + repr((picture.size, picture.mode, pixels_per_point)).encode())
    digest.update(picture.tobytes())
    return digest.hexdigest()


@cache
def _method() -> bytes:
    code = sorted([*Path(__file__).with_name("optics").glob("*.py"), Path(__file__).with_name("sheet.py")])
    return version("rapidocr").encode() + b"".join(path.read_bytes() for path in code)

"""Office files, which are zipped XML, opened within the limits."""

import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from zipfile import BadZipFile, ZipFile

from shaftlock.read.limits import MAX_UNZIPPED_BYTES
from shaftlock.read.refusal import ZIP, RefusalError, check_limit, refuse_foreign_format


def open_archive(data: bytes, kind: str) -> ZipFile:
    """`kind` is what the file's suffix says that it is, such as "an Excel workbook"."""
    if not data.startswith(ZIP):
        refuse_foreign_format(data)
        raise RefusalError(f"this is not {kind}. If it is CSV or HTML, give it that suffix.")
    archive = ZipFile(BytesIO(data))
    # The declared sizes can be trusted, because zipfile never inflates a member beyond its own.
    check_limit(sum(member.file_size for member in archive.infolist()), MAX_UNZIPPED_BYTES, "bytes when unzipped")
    return archive


@contextmanager
def refusing_damage(noun: str, place: str | None = None) -> Iterator[None]:
    try:
        yield
    except RefusalError:
        raise
    # zipfile raises RuntimeError for an encrypted member or an unknown compression.
    except (BadZipFile, zlib.error, EOFError, OSError, RuntimeError) as error:
        raise RefusalError(f"the {noun} is damaged or cut short ({error}).", place) from error
    except Exception as error:  # On a damaged file the libraries may raise anything.
        raise RefusalError(f"the {noun}'s content is damaged ({error}).", place) from error

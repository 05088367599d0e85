"""How a reader says that it cannot go on."""

from shaftlock.errors import InputError

ZIP = b"PK\x03\x04"
OLE = b"\xd0\xcf\x11\xe0"
_ADVICE_BY_SIGNATURE = {
    OLE: "an old Office file (.xls, .doc) or one with a password. Give it its own suffix, or save it with none.",
    ZIP: "a zipped file (.xlsx, .docx, .ods, .zip) under another name. Give it its own suffix.",
    b"%PDF-": "a PDF under another name. Let its name end in .pdf.",
    b"{\\rtf": "a rich text (.rtf) file. Save it as HTML or PDF.",
}


class RefusalError(InputError):
    """A cause and its place. Readers see only content, so `read_document` adds the file's name."""

    def __init__(self, cause: str, place: str | None = None) -> None:
        super().__init__(cause)
        self.cause = cause
        self.place = place


def check_limit(count: int, limit: int, things: str, place: str | None = None) -> None:
    """Refuse a count beyond its limit."""
    if count > limit:
        raise RefusalError(f"{count:,} {things}, where the limit is {limit:,}.", place)


def refuse_foreign_format(data: bytes) -> None:
    """Refuse content that is known to be of another format than the reader's."""
    for signature, advice in _ADVICE_BY_SIGNATURE.items():
        if data.startswith(signature):
            raise RefusalError(f"this is {advice}")

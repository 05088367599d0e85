"""Formats that give themselves away by their first bytes, whatever the file is called."""

from shaftlock.read.refusal import RefusalError

ZIP = b"PK\x03\x04"

_ADVICE_BY_SIGNATURE = {
    b"\xd0\xcf\x11\xe0": "an old Office file (.xls, .doc) or one with a password. Save it as .xlsx or PDF, with none.",
    ZIP: "a zipped file (.xlsx, .docx, .ods, .zip) under another name. Give it its own suffix.",
    b"%PDF-": "a PDF under another name. Let its name end in .pdf.",
    b"{\\rtf": "a rich text (.rtf) file. Save it as HTML or PDF.",
}


def refuse_foreign_format(data: bytes) -> None:
    """Refuse content that is known to be of another format than the reader's."""
    for signature, advice in _ADVICE_BY_SIGNATURE.items():
        if data.startswith(signature):
            raise RefusalError(f"this is {advice}")

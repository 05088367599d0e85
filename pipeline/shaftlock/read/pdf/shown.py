"""Open a PDF so that pdfium draws it as a viewer does."""

from pathlib import Path

import pypdfium2
import pypdfium2.raw as pdfium


def open_as_shown(path: Path) -> pypdfium2.PdfDocument:
    """With its filled-in fields, which may cover a figure, and without the tint that marks them."""
    document = pypdfium2.PdfDocument(path)
    document.init_forms()
    if document.formenv:
        pdfium.FPDF_RemoveFormFieldHighlight(document.formenv)
    return document

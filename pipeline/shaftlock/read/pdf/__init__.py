"""Read a PDF into the same lines and grids as a text catalog. docs/pdf.md describes the method."""

from shaftlock.read.pdf.crop import crop_png
from shaftlock.read.pdf.reader import read_pdf

__all__ = ["crop_png", "read_pdf"]

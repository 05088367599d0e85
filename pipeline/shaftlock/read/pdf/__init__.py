"""Read a PDF into the same lines and grids as a text catalog. docs/pdf.md describes the method."""

from shaftlock.read.pdf.crop import crop_png

__all__ = ["crop_png"]

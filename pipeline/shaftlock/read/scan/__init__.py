"""Pages that are pictures, read by OCR into the phrases and edges of a PDF page. docs/scans.md has the method.

Only the worker imports `optics/`, which needs the extra `ocr`.
"""

from importlib.util import find_spec

PICTURE_SUFFIXES = frozenset({".png", ".jpg", ".jpeg", ".tif", ".tiff"})


def has_ocr() -> bool:
    return all(map(find_spec, ("rapidocr", "onnxruntime")))

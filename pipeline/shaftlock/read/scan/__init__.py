"""Pages that are pictures, read by OCR into the phrases and edges of a PDF page. docs/scans.md has the method.

Only the worker imports `optics/`, which needs the extra `ocr`.
"""

import os
from importlib.util import find_spec

# ONNX Runtime reports to its maker unless this is set before it is imported. Only modules below this one import it.
os.environ["ORT_DISABLE_TELEMETRY"] = "1"

PICTURE_SUFFIXES = frozenset({".png", ".jpg", ".jpeg", ".tif", ".tiff"})


def has_ocr() -> bool:
    return all(map(find_spec, ("rapidocr", "onnxruntime")))

"""What a scanner does to a page."""

import io
import random
from pathlib import Path

import numpy as np
import pypdfium2
from PIL import Image, ImageFilter

STEEPEST_DEGREES = 2
BLUR_PIXELS = 0.8
NOISE_LEVELS = 8
JPEG_QUALITY = 60


def scanned(pdf: Path, page: int, dpi: int) -> bytes:
    """A page (counted from 1) as a grey JPEG: crooked, blurred and noisy, and the same on every run."""
    chance = random.Random(f"{pdf.name} {page} {dpi}")
    picture = pypdfium2.PdfDocument(pdf)[page - 1].render(scale=dpi / 72).to_pil().convert("L")
    degrees = chance.uniform(-STEEPEST_DEGREES, STEEPEST_DEGREES)
    picture = picture.rotate(degrees, Image.Resampling.BICUBIC, fillcolor=255)
    levels = np.asarray(picture.filter(ImageFilter.GaussianBlur(BLUR_PIXELS)), float)
    levels += np.random.default_rng(chance.getrandbits(32)).normal(0, NOISE_LEVELS, levels.shape)
    file = io.BytesIO()
    Image.fromarray(levels.clip(0, 255).astype(np.uint8)).save(file, "JPEG", quality=JPEG_QUALITY)
    return file.getvalue()

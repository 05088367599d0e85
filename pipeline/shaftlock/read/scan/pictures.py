"""A page of a PDF or of a picture file, as pixels."""

import math
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from PIL import Image, ImageOps, UnidentifiedImageError

from shaftlock.read.limits import MAX_PAGES, MAX_PICTURE_PIXELS
from shaftlock.read.refusal import RefusalError, check_limit, refuse_foreign_format

PIXELS_PER_POINT = 300 / 72
"""A PDF is drawn this finely. A picture file is taken to be this fine, since what it says of itself is often wrong."""

_FORMATS = ("PNG", "JPEG", "TIFF")
_FEWEST_DRAWN_PIXELS, _MOST_DRAWN_PIXELS = 3_000_000, 20_000_000
_TOO_LARGE = f"the picture has more than the limit of {MAX_PICTURE_PIXELS:,} pixels. Save it at 300 dpi."


def count_pages(path: Path) -> int:
    """How many pages a picture file has. Only their headers are read, so one that is too large is refused at once."""
    with _opened(path) as file:
        # The further frames of a PNG or a JPEG are an animation or a preview.
        count: int = getattr(file, "n_frames", 1) if file.format == "TIFF" else 1
        check_limit(count, MAX_PAGES, "pages")
        for index in range(count):
            file.seek(index)
            if file.width * file.height > MAX_PICTURE_PIXELS:
                raise RefusalError(_TOO_LARGE, f"page {index + 1}")
    return count


def picture_of(path: Path, page: int) -> tuple[Image.Image, float]:
    """A page (counted from 1) as it is displayed, and how many of its pixels make a point."""
    if path.suffix.lower() == ".pdf":
        return _drawn(path, page)
    with _opened(path) as file:
        file.seek(page - 1)
        return _on_paper(ImageOps.exif_transpose(file)), PIXELS_PER_POINT


@contextmanager
def _opened(path: Path) -> Iterator[Image.Image]:
    with path.open("rb") as file, warnings.catch_warnings(action="ignore"):
        refuse_foreign_format(file.read(8))
        try:
            yield Image.open(file, formats=_FORMATS)
        except Image.DecompressionBombError as error:
            raise RefusalError(_TOO_LARGE) from error
        except UnidentifiedImageError as error:
            raise RefusalError("this is not a PNG, JPEG or TIFF picture.") from error
        except (OSError, ValueError, SyntaxError, EOFError, TypeError, KeyError) as error:
            raise RefusalError(f"the picture is damaged or cut short ({error}).") from error


def _on_paper(picture: Image.Image) -> Image.Image:
    """With 8 bits a channel, and white wherever it is transparent."""
    if picture.mode.startswith("I"):
        return picture.convert("I").point(lambda level: level / 257).convert("L")
    if picture.has_transparency_data:
        return Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture.convert("RGBA")).convert("RGB")
    return picture.convert("L" if picture.mode in ("1", "L") else "RGB")


def _drawn(path: Path, page: int) -> tuple[Image.Image, float]:
    import pypdfium2  # A folder with a logo in it need not pay for this.

    from shaftlock.read.pdf.shown import open_as_shown

    try:
        with closing(open_as_shown(path)) as document:
            sheet = document[page - 1]
            for image in sheet.get_objects(filter=[pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]):
                if math.prod(image.get_px_size()) > MAX_PICTURE_PIXELS:
                    raise RefusalError(_TOO_LARGE)
            # Some programs make a page of one point for each pixel, and some a tiny one.
            area = math.prod(sheet.get_size())
            scale = math.sqrt(min(max(area * PIXELS_PER_POINT**2, _FEWEST_DRAWN_PIXELS), _MOST_DRAWN_PIXELS) / area)
            return sheet.render(scale=scale).to_pil().convert("RGB"), scale
    except pypdfium2.PdfiumError as error:
        raise RefusalError(f"the page cannot be drawn ({error}).") from error

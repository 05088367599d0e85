"""The colours of an .xlsx workbook as RRGGBB, whether given so, by a number, or by the theme and a tint."""

import colorsys
from xml.etree.ElementTree import Element

from openpyxl.styles.colors import COLOR_INDEX

WHITE = "FFFFFF"
# Cells number the colours in another order than the theme lists them.
_THEME_ORDER = ("lt1", "dk1", "lt2", "dk2", *(f"accent{n}" for n in range(1, 7)), "hlink", "folHlink")


class Palette:
    def __init__(self, theme: Element | None) -> None:
        self._theme = {"0": WHITE, "1": "000000"}
        for number, name in enumerate(_THEME_ORDER):
            if theme is not None and (colour := theme.find(f".//{{*}}clrScheme/{{*}}{name}/*")) is not None:
                self._theme[str(number)] = colour.get("lastClr") or colour.get("val", "")

    def colour(self, element: Element | None) -> str | None:
        """None if it is not known."""
        if element is None:
            return None
        rgb = element.get("rgb", "")[-6:]
        if theme := element.get("theme"):
            rgb = self._theme.get(theme, "")
        elif (index := int(element.get("indexed", len(COLOR_INDEX)))) < len(COLOR_INDEX):
            rgb = COLOR_INDEX[index][-6:]
        try:
            return _tinted(rgb, float(element.get("tint", 0)))
        except ValueError:
            return None


def _tinted(rgb: str, tint: float) -> str:
    red, green, blue = (level / 255 for level in bytes.fromhex(rgb))
    hue, lightness, saturation = colorsys.rgb_to_hls(red, green, blue)
    lightness += tint * (1 - lightness if tint > 0 else lightness)
    return bytes(round(255 * level) for level in colorsys.hls_to_rgb(hue, lightness, saturation)).hex()

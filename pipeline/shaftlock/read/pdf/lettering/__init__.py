"""From the glyphs that show to phrases, spelt as a person reads them."""

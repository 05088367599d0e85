"""What the glyphs and rules of a page form: phrases, tables and paragraphs."""

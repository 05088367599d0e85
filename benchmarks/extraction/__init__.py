"""How well tables are extracted from real catalogs, blemished ones and the output of converters."""

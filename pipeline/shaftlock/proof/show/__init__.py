"""A proof as text, as rows, as a redline page and as notes on the draft itself."""

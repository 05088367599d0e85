"""Typed views of the data files in `schemas/`. Every stage may use them."""

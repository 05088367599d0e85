"""Comparing one state of the catalogs with another."""

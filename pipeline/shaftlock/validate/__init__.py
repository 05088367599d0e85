"""Observations to staged tables, checked by pandera. Importing the work, in `staging`, loads pandas."""

"""A draft held against the edition that it is to replace, and (`changes.py`) one warehouse against another.

    draft and baseline ─edition→ rows of cells ─compare→ edits ─explain→ entries ─show→ text, rows and files

`proofread` in `proofreading.py` takes a draft through these steps.
"""

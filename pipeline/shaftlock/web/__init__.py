"""`shaftlock serve`: a thin front on the warehouse. The macros do the arithmetic, and `report/` lends its templates.

server ─→ app ─→ selecting, browsing, findings (the pages) ─→ visit (one request) ─→ warehouse (the open file)
"""

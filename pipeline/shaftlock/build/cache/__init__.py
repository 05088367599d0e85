"""What a build keeps in `staging/` so that the next need not make it again. Nothing is used unless its seal holds."""

DOCUMENT, NAMES, SCANNED_PAGES = "document.json", "names.json", "scanned-pages"
"""In the folder of each catalog."""
GROUPS = ".groups"

"""Sizes beyond which a file is refused. Real catalogs stay far below them."""

MAX_FILE_BYTES = 100 * 2**20
MAX_UNZIPPED_BYTES = 200 * 2**20
MAX_PAGES = 2_000
"""Pages of a PDF, or sheets of a workbook."""
MAX_TABLE_ROWS = 500_000
"""Also the lines of a text file and the rows of a sheet."""
MAX_TABLE_COLUMNS = 200
MAX_CELLS = 10_000_000
"""In one file, counting the empty and the merged ones."""
MAX_TABLE_NESTING = 20
MAX_PDF_MEMORY_BYTES = 2 * 2**30
MAX_SECONDS_A_PAGE = 120
MAX_PICTURE_PIXELS = 80_000_000
"""Of one scanned page. A3 at 600 dpi has 70 million."""
MAX_SCAN_MEMORY_BYTES = 8 * 2**30
"""Of address space, of which ONNX Runtime reserves far more than it uses."""
MAX_SECONDS_A_SCANNED_PAGE = 900

"""Sizes beyond which a file is refused. Real catalogs stay far below them."""

MAX_FILE_BYTES = 100 * 2**20
MAX_UNZIPPED_BYTES = 200 * 2**20
MAX_PAGES = 2_000
MAX_TABLE_ROWS = 100_000
MAX_TABLE_COLUMNS = 200

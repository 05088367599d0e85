"""Where the bundled catalogs, schemas and SQL are: inside an installed wheel, or at the top of a checkout."""

from pathlib import Path

PACKAGE = Path(__file__).parent
_ROOT = PACKAGE / "data" if (PACKAGE / "data").is_dir() else PACKAGE.parents[1]

RAW = _ROOT / "raw"
SCHEMAS = _ROOT / "schemas"
SQL = _ROOT / "warehouse" / "sql"

DEFAULT_WAREHOUSE = Path("warehouse", "shaftlock.duckdb")
FAILED_AUDIT = ".failed-audit"
"""The folder in `staging/` that keeps the Data Docs of an audit that failed."""

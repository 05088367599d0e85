-- Each cell that OCR read, with its confidence. A line of running text counts as column 1.
CREATE TABLE scanned_cells (
    source_id VARCHAR NOT NULL,
    page INTEGER NOT NULL,
    line INTEGER NOT NULL,
    column_index INTEGER NOT NULL,
    confidence DOUBLE NOT NULL
);

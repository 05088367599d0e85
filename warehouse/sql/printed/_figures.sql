-- Internal. The cells that the audit traces: the headers and figures of the named columns of the tables that are used,
-- and the figures of the rows that the reader gave and that no table took.
CREATE TABLE _figures (
    source_id VARCHAR NOT NULL,
    page INTEGER,
    line INTEGER NOT NULL,
    column_index INTEGER,
    table_number INTEGER,
    row_number INTEGER NOT NULL,
    meaning VARCHAR
);

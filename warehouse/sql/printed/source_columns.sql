-- Each column of each table of parts or sizes: its header, what it was taken to hold, and on what basis.
CREATE TABLE source_columns (
    source_id VARCHAR NOT NULL,
    page INTEGER,
    line INTEGER NOT NULL,
    column_index INTEGER,
    header VARCHAR NOT NULL,
    attribute VARCHAR,
    unit VARCHAR,
    condition VARCHAR NOT NULL,
    basis VARCHAR
);

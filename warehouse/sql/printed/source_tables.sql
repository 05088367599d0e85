-- Every table seen in a catalog: extracted, or set aside with the reason.
CREATE TABLE source_tables (
    source_id VARCHAR NOT NULL,
    page INTEGER,
    line INTEGER NOT NULL,
    row_count INTEGER NOT NULL,
    kind VARCHAR NOT NULL,
    status VARCHAR NOT NULL,
    reason VARCHAR
);

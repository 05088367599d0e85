-- The rows and lines that findings cite or that name materials and machines, and their tables' headers, as printed.
CREATE TABLE printed_rows (
    source_id VARCHAR NOT NULL,
    page INTEGER,
    line INTEGER NOT NULL,
    table_number INTEGER,
    is_header BOOLEAN NOT NULL,
    cells VARCHAR[] NOT NULL,
    boxes DOUBLE[][] NOT NULL
);

-- Where each worked example starts, and how many of its figures could be checked.
CREATE TABLE worked_examples (
    source_id VARCHAR NOT NULL,
    page INTEGER,
    line INTEGER NOT NULL,
    part_id VARCHAR,
    checked_figures INTEGER NOT NULL
);

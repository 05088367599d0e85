-- The printed cells of each finding: those in doubt, and the witnesses.
CREATE TABLE finding_cells (
    finding_id VARCHAR NOT NULL,
    source_id VARCHAR NOT NULL,
    page INTEGER,
    line INTEGER NOT NULL,
    column_index INTEGER,
    part_id VARCHAR,
    subject VARCHAR,
    attribute VARCHAR,
    condition VARCHAR,
    value DOUBLE,
    value_text VARCHAR,
    raw_text VARCHAR NOT NULL,
    suspect BOOLEAN NOT NULL,
    should_read VARCHAR,
    unsafe BOOLEAN
);

-- The value served for each part, attribute and condition, and why.
CREATE TABLE facts (
    part_id VARCHAR NOT NULL,
    attribute VARCHAR NOT NULL,
    condition VARCHAR NOT NULL,
    value DOUBLE,
    value_text VARCHAR,
    status VARCHAR NOT NULL,
    reason VARCHAR NOT NULL,
    witnesses INTEGER NOT NULL,
    checked_by VARCHAR NOT NULL,
    suggestion VARCHAR,
    finding_id VARCHAR,
    basis VARCHAR NOT NULL
);

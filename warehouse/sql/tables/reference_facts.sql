-- The values served for series, materials and machines, and why.
CREATE TABLE reference_facts (
    subject VARCHAR NOT NULL,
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

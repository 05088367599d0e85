-- The evidence for each finding, rule by rule.
CREATE TABLE finding_evidence (
    finding_id VARCHAR NOT NULL,
    position INTEGER NOT NULL,
    rule VARCHAR NOT NULL,
    evidence VARCHAR NOT NULL
);

-- What a maintainer should look at. One cause is one finding.
CREATE TABLE findings (
    finding_id VARCHAR NOT NULL,
    kind VARCHAR NOT NULL,
    severity VARCHAR NOT NULL,
    summary VARCHAR NOT NULL,
    series VARCHAR,
    unsafe BOOLEAN,
    state VARCHAR NOT NULL,
    ruling_reason VARCHAR,
    ruling_to_paste VARCHAR NOT NULL
);

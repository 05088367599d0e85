-- What each attribute means.
CREATE TABLE attributes (
    attribute VARCHAR NOT NULL,
    label VARCHAR NOT NULL,
    unit VARCHAR,
    about VARCHAR NOT NULL,
    category VARCHAR,
    safe_side VARCHAR,
    lowest_possible DOUBLE,
    highest_possible DOUBLE
);

-- Internal. The values that stand only in columns named by their figures, which no profile has confirmed.
CREATE TABLE _unconfirmed (
    part_id VARCHAR NOT NULL,
    attribute VARCHAR NOT NULL,
    condition VARCHAR NOT NULL,
    value DOUBLE NOT NULL
);

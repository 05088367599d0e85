-- Internal. The conditions on which a maker's ratings hold, from its profile.
CREATE TABLE _assumptions (
    series VARCHAR NOT NULL,
    applies VARCHAR NOT NULL,
    assumptions VARCHAR NOT NULL
);

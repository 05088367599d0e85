-- The factors that a maker profile states for a series: by load class and driver, or by load direction. Those that
-- catalogs print are in service_factors.
CREATE TABLE profile_factors (
    series VARCHAR NOT NULL,
    load_class VARCHAR,
    driver VARCHAR,
    load_direction VARCHAR,
    factor DOUBLE NOT NULL
);

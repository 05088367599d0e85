-- One row for each series, with the selection rules of its maker's profile. They are NULL where no profile says.
CREATE TABLE series (
    series VARCHAR NOT NULL,
    maker VARCHAR NOT NULL,
    generation VARCHAR NOT NULL,
    procedure VARCHAR,
    power_constant DOUBLE,
    hub_formula VARCHAR,
    min_hub_ratio DOUBLE,
    hub_coefficient_equal DOUBLE,
    hub_coefficient_longer DOUBLE,
    hub_coefficient_double DOUBLE,
    hub_table_coefficient DOUBLE,
    hollow_shaft_coefficient DOUBLE,
    hub_contact_length VARCHAR,
    keyway VARCHAR,
    keyway_loss_ratio DOUBLE,
    rating_temperature_c DOUBLE,
    elliptic_load_limit BOOLEAN NOT NULL,
    fatigue_life_cycles INTEGER,
    endurance_ratio DOUBLE
);

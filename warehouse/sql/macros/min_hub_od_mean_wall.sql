-- Fenner's smallest hub diameter [mm] on a bushing of outer diameter D.
-- NULL where no hub of that material holds the pressure.
CREATE MACRO min_hub_od_mean_wall(outer_diameter_mm, hub_pressure_mpa, hub_yield_mpa) AS
_mean_wall(
    _positive(outer_diameter_mm, 'outer_diameter_mm'),
    _positive(hub_pressure_mpa, 'hub_pressure_mpa'),
    _positive(hub_yield_mpa, 'hub_yield_mpa'),
    NULL::DOUBLE
);

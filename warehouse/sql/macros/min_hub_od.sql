-- Miki Pulley's smallest hub diameter [mm] on a bushing of outer diameter D, by the thick-wall formula.
-- NULL where no hub of that material holds the pressure.
CREATE MACRO min_hub_od(outer_diameter_mm, hub_pressure_mpa, hub_yield_mpa, coefficient := 1, min_ratio := 1.3) AS
_thick_wall(
    _positive(outer_diameter_mm, 'outer_diameter_mm'),
    _positive(coefficient, 'coefficient') * _positive(hub_pressure_mpa, 'hub_pressure_mpa'),
    _positive(hub_yield_mpa, 'hub_yield_mpa'),
    min_ratio::DOUBLE
);

-- The largest bore [mm] of a hollow shaft, or 0 where it must be solid. The coefficient is 0.8 for several bushings.
CREATE MACRO max_shaft_bore(shaft_mm, shaft_pressure_mpa, shaft_yield_mpa, coefficient := 0.6) AS
_hollow_shaft(
    _positive(shaft_mm, 'shaft_mm'),
    _positive(coefficient, 'coefficient') * _positive(shaft_pressure_mpa, 'shaft_pressure_mpa'),
    _positive(shaft_yield_mpa, 'shaft_yield_mpa')
);

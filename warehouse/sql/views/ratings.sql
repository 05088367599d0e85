-- Rated torque and thrust: one row for each part, and for each oil pressure, shaft tolerance or shaft where they
-- matter.
CREATE VIEW ratings AS
SELECT
    part_id,
    qualifier(condition, 'oil_pressure_mpa')::DOUBLE AS oil_pressure_mpa,
    qualifier(condition, 'shaft_tolerance') AS shaft_tolerance,
    min(value) FILTER (attribute = 'torque_nm') AS torque_nm,
    min(value) FILTER (attribute = 'thrust_n') AS thrust_n,
    min(value) FILTER (attribute = 'radial_load_n') AS radial_load_n,
    min(status) FILTER (attribute = 'torque_nm') AS torque_status,
    min(status) FILTER (attribute = 'thrust_n') AS thrust_status,
    qualifier(condition, 'shaft_mm')::DOUBLE AS shaft_mm
FROM facts
WHERE attribute IN ('torque_nm', 'thrust_n', 'radial_load_n')
GROUP BY part_id, condition;

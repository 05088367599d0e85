-- The makers' tables of minimum hub diameters: one row for each part and yield stress, and oil pressure where it matters.
CREATE VIEW hub_diameters AS
SELECT
    part_id,
    coalesce(qualifier(condition, 'hub_yield_mpa'), qualifier(condition, 'hub_yield_above_mpa'))::DOUBLE AS hub_yield_mpa,
    qualifier(condition, 'hub_yield_above_mpa') IS NOT NULL AS yield_must_exceed,
    qualifier(condition, 'oil_pressure_mpa')::DOUBLE AS oil_pressure_mpa,
    value AS min_hub_od_mm,
    status,
    condition
FROM facts
WHERE attribute = 'min_hub_od_mm';

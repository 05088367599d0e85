-- Internal. Every shaft diameter that has a part, and that can have this bore and an ISO tolerance if one is asked for.
CREATE MACRO _shafts(hollow_bore, tolerance) AS TABLE
SELECT DISTINCT seat_mm AS shaft_mm
FROM _offers
WHERE seat_mm BETWEEN 1e-3 AND 1e14
    -- An impossible bore is left for the duty to refuse.
    AND (seat_mm > hollow_bore::DOUBLE OR isfinite(hollow_bore::DOUBLE) IS NOT TRUE)
    AND (tolerance IS NULL OR seat_mm <= (SELECT max(up_to_mm) FROM shaft_tolerances));

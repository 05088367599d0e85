-- Internal. The rows of _corrected with the loads combined.
CREATE MACRO _combined(arguments) AS TABLE
SELECT
    *,
    sqrt(design_torque_nm ** 2 + (design_thrust_n * d.shaft_mm / 2000) ** 2) AS combined_load_nm,
    design_torque_nm > 0 OR applied_bending_nm > 0
    OR (design_thrust_n > 0 AND (thrust_alone IS DISTINCT FROM 'rated_thrust' OR rated_thrust_n IS NULL))
        AS needs_rated_torque,
    CASE WHEN elliptic_load_limit
        THEN sqrt((design_torque_nm / rated_torque_nm) ** 2 + (design_thrust_n / rated_thrust_n) ** 2)
    END AS elliptic_ratio,
    rated_torque_nm * bending_ratio AS rated_bending_nm,
    pressure_on_shaft_mpa * coalesce(hollow_shaft_coefficient, 1) AS design_shaft_pressure_mpa,
    -- Tsubaki's published margin on a shaft's yield stress. The bundled catalogs print none.
    1.2 * pressure_on_shaft_mpa AS advised_shaft_yield_mpa
FROM _corrected(arguments) AS d;

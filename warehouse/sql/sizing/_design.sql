-- Internal. The rows of _corrected with the combined load, and the hub and shaft that each part needs.
CREATE MACRO _design(arguments) AS TABLE
SELECT *, greatest(combined_load_nm / rated_torque_nm, design_thrust_n / rated_thrust_n, elliptic_ratio) AS grip_ratio
FROM (
    SELECT
        *,
        sqrt(design_torque_nm ** 2 + (design_thrust_n * d.shaft_mm / 2000) ** 2) AS combined_load_nm,
        CASE WHEN elliptic_load_limit
            THEN sqrt((design_torque_nm / rated_torque_nm) ** 2 + (design_thrust_n / rated_thrust_n) ** 2)
        END AS elliptic_ratio,
        CASE
            WHEN hub_pressure_mpa IS NULL THEN tabulated_hub.od_mm
            WHEN hub_formula = 'mean_wall'
                THEN _mean_wall(outer_diameter_mm, design_hub_pressure_mpa, d.hub_yield_mpa, min_hub_ratio)
            ELSE _thick_wall(outer_diameter_mm, design_hub_pressure_mpa, d.hub_yield_mpa, min_hub_ratio)
        END AS min_hub_od_mm,
        _hollow_shaft(d.shaft_mm, design_shaft_pressure_mpa, d.shaft_yield_mpa) AS max_shaft_bore_mm
    FROM _corrected(arguments) AS d
);

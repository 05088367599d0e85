-- Internal. The rows of _combined with the share of the ratings that is used, and the hub and shaft that each needs.
CREATE MACRO _design(arguments) AS TABLE
SELECT
    *,
    greatest(grip_ratio, applied_radial_load_n / rated_radial_load_n, bending_share) AS utilization
FROM (
    SELECT
        *,
        greatest(
            needs_rated_torque::INTEGER * combined_load_nm / rated_torque_nm, design_thrust_n / rated_thrust_n,
            elliptic_ratio
        ) AS grip_ratio,
        CASE WHEN applied_bending_nm > 0 AND bending_ratio > 0
            THEN sqrt(combined_load_nm ** 2 + (2 * applied_bending_nm) ** 2)
        END AS load_with_bending_nm,
        CASE WHEN applied_bending_nm > 0 AND bending_ratio > 0
            THEN greatest(applied_bending_nm / rated_bending_nm, load_with_bending_nm / rated_torque_nm)
        END AS bending_share,
        CASE
            WHEN hub_pressure_mpa IS NULL THEN tabulated_hub.od_mm
            WHEN hub_formula = 'mean_wall'
                THEN _mean_wall(outer_diameter_mm, design_hub_pressure_mpa, d.hub_yield_mpa, min_hub_ratio)
            ELSE _thick_wall(outer_diameter_mm, design_hub_pressure_mpa, d.hub_yield_mpa, min_hub_ratio)
        END AS min_hub_od_mm,
        _hollow_shaft(d.shaft_mm, design_shaft_pressure_mpa, d.shaft_yield_mpa) AS max_shaft_bore_mm
    FROM _combined(arguments) AS d
);

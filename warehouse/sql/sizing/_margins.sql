-- Internal. The checks of _failures that have figures, one row for each part and check, for a calculation record. A
-- check holds where `demand` is at most `capacity`. `inputs` are the attributes that it takes from the catalogs.
CREATE MACRO _margins(arguments) AS TABLE
SELECT
    part_id, position, line[1] AS name, line[2] AS formula, line[3] AS demand, line[4] AS capacity, line[5] AS unit,
    line[6] AS inputs,
    capacity - demand AS margin,
    CASE WHEN unit NOT IN ('°C', 'µm') THEN 100 * demand / nullif(capacity, 0) END AS used_percent,
    NOT _exceeds(demand - capacity + abs(capacity), abs(capacity)) AS holds
FROM (
    SELECT part_id, unnest(lines) AS line, generate_subscripts(lines, 1) AS position
    FROM (
        SELECT part_id, [
            CASE WHEN design_torque_nm > 0
                THEN row('Torque', 'Td ≤ T', design_torque_nm, rated_torque_nm, 'N·m', ['torque_nm'])
            END,
            CASE WHEN design_thrust_n > 0
                THEN row('Thrust', 'Fd ≤ F', design_thrust_n, rated_thrust_n, 'N', ['thrust_n'])
            END,
            CASE WHEN design_thrust_n > 0 AND needs_rated_torque THEN row(
                'Combined load', 'Mr = √(Td² + (Fd·d/2)²) ≤ T', combined_load_nm, rated_torque_nm, 'N·m', ['torque_nm']
            ) END,
            CASE WHEN design_torque_nm * design_thrust_n > 0 AND elliptic_load_limit THEN row(
                'Both ratings', '√((Td/T)² + (Fd/F)²) ≤ 1', elliptic_ratio, 1, '', ['torque_nm', 'thrust_n']
            ) END,
            CASE WHEN d.load_direction <> 'steady' AND NOT has_repeated_load_factor AND combined_load_nm > 0
                THEN row('Fatigue', 'share of the rating ≤ endless life', grip_ratio, endurance_ratio, '', ['profile'])
            END,
            CASE WHEN applied_radial_load_n > 0 THEN row(
                'Radial load', 'load ≤ rating', applied_radial_load_n, rated_radial_load_n, 'N', ['radial_load_n']
            ) END,
            CASE WHEN applied_bending_nm > 0 THEN row(
                'Bending', coalesce(_say('Mb ≤ {} T', bending_ratio), 'Mb ≤ rating'), applied_bending_nm,
                rated_bending_nm, 'N·m', ['profile']
            ) END,
            CASE WHEN load_with_bending_nm > 0 THEN row(
                'Load with bending', '√(Mr² + (2·Mb)²) ≤ T', load_with_bending_nm, rated_torque_nm, 'N·m',
                ['torque_nm']
            ) END,
            CASE WHEN coalesce(d.hub_yield_mpa, d.hub_od_mm) IS NOT NULL THEN row(
                'Hub diameter',
                CASE
                    WHEN hub_pressure_mpa IS NULL THEN 'hub table ≤ Do'
                    WHEN hub_formula = 'mean_wall' THEN 'p·D/(σ − p/2) + D ≤ Do'
                    ELSE concat('D √((σ + p)/(σ − p))', _say(' and {} D', min_hub_ratio), ' ≤ Do')
                END,
                min_hub_od_mm, d.hub_od_mm, 'mm', ['hub_pressure_mpa', 'min_hub_od_mm', 'yield_mpa']
            ) END,
            CASE WHEN d.hub_yield_mpa > 0 AND design_hub_pressure_mpa > 0 THEN row(
                'Hub pressure', 'p ≤ σ', design_hub_pressure_mpa, d.hub_yield_mpa, 'MPa',
                ['hub_pressure_mpa', 'yield_mpa']
            ) END,
            CASE WHEN d.hub_length_mm > 0 AND hub_formula IS DISTINCT FROM 'mean_wall' THEN row(
                'Hub length', 'L − edge allowance ≤ B', hub_contact_length_mm - coalesce(max_overhang_mm, 0),
                d.hub_length_mm, 'mm', [hub_contact_length, 'max_overhang_mm']
            ) END,
            CASE WHEN d.shaft_yield_mpa > 0 THEN row(
                'Shaft pressure', '1.2 P1 ≤ σ', advised_shaft_yield_mpa, d.shaft_yield_mpa, 'MPa',
                ['shaft_pressure_mpa']
            ) END,
            CASE WHEN d.shaft_bore_mm > 0 THEN row(
                'Hollow shaft', 'di ≤ d √((σ − 2p)/σ)', d.shaft_bore_mm, max_shaft_bore_mm, 'mm', ['shaft_pressure_mpa']
            ) END,
            CASE WHEN d.shaft_tolerance IS NOT NULL THEN row(
                'Largest shaft', 'shaft ≤ upper limit', shaft_upper_um, coalesce(fit, fits[1]).upper_um, 'µm',
                ['shaft_tolerance', 'fit_tolerance_mm']
            ) END,
            CASE WHEN d.shaft_tolerance IS NOT NULL THEN row(
                'Smallest shaft', 'lower limit ≤ shaft', coalesce(fit, fits[1]).lower_um, shaft_lower_um, 'µm',
                ['shaft_tolerance', 'fit_tolerance_mm']
            ) END,
            CASE
                WHEN d.temperature_c > 20
                    THEN row('Heat', 'duty ≤ highest', d.temperature_c, max_temperature_c, '°C', ['max_temperature_c'])
                WHEN d.temperature_c < 20
                    THEN row('Cold', 'lowest ≤ duty', min_temperature_c, d.temperature_c, '°C', ['min_temperature_c'])
            END,
            CASE WHEN mountings > 1
                THEN row('Mountings', 'count ≤ permitted', mountings, rated_mountings, '', ['mounting_cycles'])
            END
        ] AS lines
        FROM _design(arguments) AS d
    )
)
WHERE line IS NOT NULL;

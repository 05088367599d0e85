-- Internal. A duty, its defaults filled in, beside each part for its shaft, with the factors that apply. Where a
-- catalog and a maker profile both give a limit, the tighter one holds.
CREATE MACRO _paired(arguments) AS TABLE
SELECT
    duty.* EXCLUDE (torque_nm, thrust_n, radial_load_n, service_factor, temperature_factor, keyway,
        mounting_cycles, bending_moment_nm, hub_fixed, kind, power_kw, speed_rpm, material_yield_mpa, problem),
    -- Each column is planned again in every later step, which is most of the time that one duty takes.
    parts.part_id, parts.maker, parts.series, parts.generation, parts.kind, protection, bore_mm, outer_diameter_mm,
    envelope_diameter_mm, envelope_length_mm, hub_contact_length_mm, shaft_pressure_mpa, hub_pressure_mpa,
    max_overhang_mm, screws, tightening_torque_nm, mass_kg, price_jpy, made_to_order,
    procedure, hub_formula, min_hub_ratio, hub_coefficient_equal, hub_coefficient_longer, hub_coefficient_double,
    hollow_shaft_coefficient, hub_contact_length, rating_temperature_c, elliptic_load_limit, fatigue_life_cycles,
    endurance_ratio, thrust_alone, bending_ratio, fixed_hub_ratio,
    offers.* EXCLUDE (part_id, seat_mm),
    coalesce(
        duty.torque_nm, torque_from_power(duty.power_kw, duty.speed_rpm, coalesce(power_constant, 9550)), 0
    ) AS applied_torque_nm,
    coalesce(duty.thrust_n, 0) AS applied_thrust_n,
    coalesce(duty.radial_load_n, 0) AS applied_radial_load_n,
    coalesce(duty.bending_moment_nm, 0) AS applied_bending_nm,
    parts.radial_load_n AS rated_radial_load_n,
    duty.mounting_cycles AS mountings,
    least(parts.mounting_cycles, profile_mounting_cycles) AS rated_mountings,
    greatest(parts.min_temperature_c, profile_min_temperature_c) AS min_temperature_c,
    least(parts.max_temperature_c, profile_max_temperature_c) AS max_temperature_c,
    duty.keyway AS has_keyway,
    series.keyway AS keyway_rule,
    coalesce(duty.service_factor, factors.service_factor) AS service_factor,
    factors.repeated_load_factor,
    duty.service_factor IS NOT NULL AS is_factor_given,
    has_service_factor, has_repeated_load_factor, has_driver_factors, factor_status,
    duty.temperature_factor AS given_temperature_factor,
    CASE WHEN rating_temperature_c IS NOT NULL OR procedure IS NULL THEN duty.temperature_factor END
        AS temperature_factor,
    CASE WHEN duty.keyway THEN 1 - keyway_loss_ratio ELSE 1 END AS keyway_factor,
    duty.hub_fixed AS is_hub_fixed,
    CASE WHEN duty.hub_fixed THEN coalesce(fixed_hub_ratio, 1) ELSE 1 END AS fixed_hub_factor
FROM (
    SELECT * REPLACE (
        -- Raised from the join keys, the error is one that the optimiser cannot skip.
        CASE WHEN problem IS NULL THEN given.shaft_mm ELSE error(problem) END AS shaft_mm,
        CASE WHEN problem IS NULL THEN given.kind ELSE error(problem) END AS kind,
        coalesce(given.load_direction, 'steady') AS load_direction,
        coalesce(given.temperature_c, 20) AS temperature_c,
        coalesce(given.oil_pressure_mpa, 100) AS oil_pressure_mpa,
        -- The hub formulas are for a hub that is pressed from within.
        CASE WHEN given.kind = 'bushing' THEN coalesce(given.hub_yield_mpa, material_yield_mpa) END AS hub_yield_mpa,
        CASE WHEN given.kind = 'bushing' THEN given.hub_od_mm END AS hub_od_mm,
        CASE WHEN given.kind = 'bushing' THEN given.hub_length_mm END AS hub_length_mm
    ),
    given.hub_od_mm AS given_hub_od_mm,
    coalesce(given.hub_yield_mpa, material_yield_mpa, given.hub_od_mm, given.hub_length_mm) IS NOT NULL AS is_hub_given
    FROM _duty(arguments) AS given
) AS duty
JOIN _offers AS offers ON seat_mm = round(duty.shaft_mm, 4)
JOIN parts ON parts.part_id = offers.part_id AND parts.kind = duty.kind
JOIN series USING (series)
LEFT JOIN _factors AS factors
    ON factors.series = parts.series
    AND factors.load_class = coalesce(duty.load_class, 'constant')
    AND factors.driver = coalesce(duty.driver, 'electric')
    AND factors.load_direction = duty.load_direction;

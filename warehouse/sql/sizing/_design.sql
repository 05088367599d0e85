-- Internal. For each part of a duty's bore: the factors, the loads, the ratings that apply, and the hub and shaft it
-- needs.
CREATE MACRO _design(arguments) AS TABLE
WITH duty AS MATERIALIZED (
    SELECT * REPLACE (
        -- Raised from the join key, the error is one that the optimiser cannot skip.
        CASE WHEN problem IS NULL THEN given.shaft_mm ELSE error(problem) END AS shaft_mm,
        coalesce(given.load_direction, 'steady') AS load_direction,
        coalesce(given.temperature_c, 20) AS temperature_c,
        coalesce(given.hub_yield_mpa, material_yield_mpa) AS hub_yield_mpa,
        coalesce(given.oil_pressure_mpa, 100) AS oil_pressure_mpa
    )
    FROM _duty(arguments) AS given
),

paired AS (
    SELECT
        duty.* EXCLUDE (torque_nm, thrust_n, radial_load_n, service_factor, temperature_factor, keyway,
            mounting_cycles),
        parts.* EXCLUDE (torque_nm, thrust_n, radial_load_n, mounting_cycles, shaft_tolerance, hub_tolerance),
        series.* EXCLUDE (series, maker, generation, keyway),
        offers.* EXCLUDE (part_id),
        coalesce(
            duty.torque_nm, torque_from_power(duty.power_kw, duty.speed_rpm, coalesce(power_constant, 9550)), 0
        ) AS applied_torque_nm,
        coalesce(duty.thrust_n, 0) AS applied_thrust_n,
        coalesce(duty.radial_load_n, 0) AS applied_radial_load_n,
        parts.radial_load_n AS rated_radial_load_n,
        duty.mounting_cycles AS mountings,
        parts.mounting_cycles AS rated_mountings,
        duty.keyway AS has_keyway,
        series.keyway AS keyway_rule,
        coalesce(duty.service_factor, factors.service_factor) AS service_factor,
        factors.repeated_load_factor,
        factors.in_doubt AND duty.service_factor IS NULL AS factor_in_doubt,
        CASE WHEN rating_temperature_c IS NOT NULL THEN duty.temperature_factor END AS temperature_factor,
        CASE WHEN duty.keyway THEN 1 - keyway_loss_ratio ELSE 1 END AS keyway_factor
    FROM duty
    JOIN parts ON round(parts.bore_mm, 4) = round(duty.shaft_mm, 4)
    JOIN _offers AS offers USING (part_id)
    JOIN series USING (series)
    LEFT JOIN _factors AS factors
        ON factors.series = parts.series
        AND factors.load_class = coalesce(duty.load_class, 'constant')
        AND factors.driver = coalesce(duty.driver, 'electric')
        AND factors.load_direction = duty.load_direction
),

-- Between two printed oil pressures, the rating is that of the lower and the hub that of the higher.
picked AS (
    SELECT
        *,
        list_filter(ratings, lambda r:
            coalesce(r.oil_pressure_mpa <= d.oil_pressure_mpa, true)
            AND (
                r.shaft_tolerance IS NULL OR r.shaft_tolerance = widest_tolerance
                OR (shaft_lower_um >= r.lower_um AND shaft_upper_um <= r.upper_um)
            )
        )[1] AS rating,
        list_filter(fits, lambda f: shaft_lower_um >= f.lower_um AND shaft_upper_um <= f.upper_um)[1] AS fit,
        list_filter(hubs, lambda h:
            coalesce(h.oil_pressure_mpa >= d.oil_pressure_mpa, true)
            AND (d.hub_yield_mpa > h.yield_mpa OR (d.hub_yield_mpa = h.yield_mpa AND NOT h.yield_must_exceed))
        )[1] AS tabulated_hub,
        coalesce(d.service_factor, 1) * coalesce(repeated_load_factor, 1) AS load_factor,
        coalesce(d.temperature_factor, 1) AS heat_factor,
        coalesce(
            CASE
                WHEN hub_formula = 'mean_wall' THEN greatest(hub_contact_length_mm / d.hub_length_mm, 1)
                WHEN d.hub_length_mm >= 2 * hub_contact_length_mm THEN hub_coefficient_double
                WHEN d.hub_length_mm > hub_contact_length_mm THEN hub_coefficient_longer
                ELSE hub_coefficient_equal
            END,
            1
        ) AS hub_coefficient
    FROM paired AS d
),

-- The catalogs multiply the rated torque by the temperature factor, but divide the rated thrust by it; the lower of
-- product and quotient is taken. Pressures never go below those at mounting.
corrected AS (
    SELECT
        *,
        applied_torque_nm * load_factor AS design_torque_nm,
        applied_thrust_n * load_factor AS design_thrust_n,
        rating.torque_nm * keyway_factor * heat_factor AS rated_torque_nm,
        rating.thrust_n * keyway_factor * least(heat_factor, 1 / heat_factor) AS rated_thrust_n,
        hub_pressure_mpa * greatest(heat_factor, 1) * hub_coefficient AS design_hub_pressure_mpa,
        shaft_pressure_mpa * greatest(heat_factor, 1) * coalesce(hollow_shaft_coefficient, 1)
            AS design_shaft_pressure_mpa
    FROM picked
),

sized AS (
    SELECT
        *,
        sqrt(design_torque_nm ** 2 + (design_thrust_n * d.shaft_mm / 2000) ** 2) AS combined_load_nm,
        CASE WHEN elliptic_load_limit
            THEN sqrt((design_torque_nm / rated_torque_nm) ** 2 + (design_thrust_n / rated_thrust_n) ** 2)
        END AS elliptic_ratio,
        CASE
            WHEN hub_pressure_mpa IS NULL THEN tabulated_hub.od_mm
            WHEN hub_formula = 'mean_wall' THEN _mean_wall(outer_diameter_mm, design_hub_pressure_mpa, d.hub_yield_mpa)
            ELSE _thick_wall(outer_diameter_mm, design_hub_pressure_mpa, d.hub_yield_mpa, min_hub_ratio)
        END AS min_hub_od_mm,
        _hollow_shaft(d.shaft_mm, design_shaft_pressure_mpa, d.shaft_yield_mpa) AS max_shaft_bore_mm
    FROM corrected AS d
)

SELECT *, greatest(combined_load_nm / rated_torque_nm, design_thrust_n / rated_thrust_n, elliptic_ratio) AS grip_ratio
FROM sized;

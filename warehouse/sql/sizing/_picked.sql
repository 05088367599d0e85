-- Internal. The rows of _paired with the rating, fit and hub that apply. Between two printed oil pressures, the rating
-- is that of the lower and the hub that of the higher.
CREATE MACRO _picked(arguments) AS TABLE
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
    -- Nothing here can verify a temperature factor, so it only ever lowers a rating and raises a pressure.
    least(d.temperature_factor, 1) AS heat_on_torque,
    least(d.temperature_factor, 1 / d.temperature_factor, 1) AS heat_on_thrust,
    greatest(
        d.temperature_factor, CASE WHEN d.temperature_c > rating_temperature_c THEN 1 / d.temperature_factor END, 1
    ) AS heat_on_pressure,
    coalesce(
        CASE
            WHEN hub_formula = 'mean_wall' THEN greatest(hub_contact_length_mm / d.hub_length_mm, 1)
            WHEN d.hub_length_mm >= 2 * hub_contact_length_mm THEN hub_coefficient_double
            WHEN d.hub_length_mm > hub_contact_length_mm THEN hub_coefficient_longer
            ELSE hub_coefficient_equal
        END,
        1
    ) AS hub_coefficient
FROM _paired(arguments) AS d;

-- Each series' smallest part that passes a duty, or else its smallest to check, the thinnest shaft first. The
-- parameters and columns are those of select_bushing, but for the shaft.
CREATE MACRO smallest_bushing(
    torque_nm := NULL, thrust_n := NULL, radial_load_n := NULL, power_kw := NULL, speed_rpm := NULL,
    load_class := NULL, driver := NULL, service_factor := NULL, load_direction := NULL,
    temperature_c := 20, temperature_factor := NULL,
    hub_material := NULL, hub_yield_mpa := NULL, hub_od_mm := NULL, hub_length_mm := NULL,
    shaft_bore_mm := NULL, shaft_yield_mpa := NULL, shaft_tolerance := NULL, keyway := NULL,
    oil_pressure_mpa := 100, mounting_cycles := NULL, bending_moment_nm := NULL, hub_fixed := NULL, kind := 'bushing'
) AS TABLE
SELECT * REPLACE (row_number() OVER (ORDER BY verdict <> 'pass', working.shaft_mm, rank) AS rank)
FROM (
    SELECT selected.*
    FROM
        _shafts(shaft_bore_mm, shaft_tolerance) AS shafts,
        select_bushing(
            shafts.shaft_mm, torque_nm := torque_nm, thrust_n := thrust_n, radial_load_n := radial_load_n,
            power_kw := power_kw, speed_rpm := speed_rpm, load_class := load_class, driver := driver,
            service_factor := service_factor, load_direction := load_direction, temperature_c := temperature_c,
            temperature_factor := temperature_factor, hub_material := hub_material, hub_yield_mpa := hub_yield_mpa,
            hub_od_mm := hub_od_mm, hub_length_mm := hub_length_mm, shaft_bore_mm := shaft_bore_mm,
            shaft_yield_mpa := shaft_yield_mpa, shaft_tolerance := shaft_tolerance, keyway := keyway,
            oil_pressure_mpa := oil_pressure_mpa, mounting_cycles := mounting_cycles,
            bending_moment_nm := bending_moment_nm, hub_fixed := hub_fixed,
            kind := kind
        ) AS selected
    WHERE verdict <> 'fail'
    QUALIFY row_number() OVER (PARTITION BY series ORDER BY verdict <> 'pass', shafts.shaft_mm, rank) = 1
)
ORDER BY rank;

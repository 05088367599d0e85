-- Internal. The row of _looked_up with its `problem`.
CREATE MACRO _duty(arguments) AS TABLE
-- The upper bound of 1e15 also catches infinity and NaN. No metal yields above 3000 MPa, so a higher figure is in
-- another unit, and would let any hub or shaft pass.
SELECT
    duty.*,
    CASE
        WHEN duty.shaft_mm IS NULL THEN 'the shaft diameter is missing'
        WHEN NOT duty.shaft_mm BETWEEN 1e-9 AND 1e15 THEN 'shaft_mm must be finite and above 0'
        WHEN NOT duty.torque_nm BETWEEN 0 AND 1e15 THEN 'torque_nm must be finite and not negative'
        WHEN NOT duty.thrust_n BETWEEN 0 AND 1e15 THEN 'thrust_n must be finite and not negative'
        WHEN NOT duty.radial_load_n BETWEEN 0 AND 1e15 THEN 'radial_load_n must be finite and not negative'
        WHEN NOT duty.power_kw BETWEEN 0 AND 1e15 THEN 'power_kw must be finite and not negative'
        WHEN NOT duty.speed_rpm BETWEEN 1e-9 AND 1e15 THEN 'speed_rpm must be finite and above 0'
        WHEN duty.power_kw + duty.torque_nm IS NOT NULL THEN 'give torque_nm or power_kw, not both'
        WHEN duty.power_kw IS NOT NULL AND duty.speed_rpm IS NULL THEN 'power_kw needs speed_rpm'
        WHEN duty.speed_rpm IS NOT NULL
            AND coalesce(duty.power_kw, duty.torque_nm, duty.thrust_n, duty.radial_load_n) IS NULL
            AND duty.bending_moment_nm IS NULL
            THEN 'speed_rpm needs power_kw'
        WHEN duty.load_class NOT IN ('constant', 'small', 'medium', 'large')
            THEN 'unknown load_class "' || duty.load_class || '": use constant, small, medium or large'
        WHEN duty.driver NOT IN ('electric', 'multi_cylinder', 'single_cylinder')
            THEN 'unknown driver "' || duty.driver || '": use electric, multi_cylinder or single_cylinder'
        WHEN duty.load_direction NOT IN ('steady', 'pulsating', 'reversing')
            THEN 'unknown load_direction "' || duty.load_direction || '": use steady, pulsating or reversing'
        WHEN NOT duty.service_factor BETWEEN 1 AND 1e15 THEN 'service_factor must be finite and at least 1'
        WHEN NOT duty.temperature_c BETWEEN -273.15 AND 1e15 THEN 'temperature_c must be finite and above absolute zero'
        WHEN NOT duty.temperature_factor BETWEEN 1e-9 AND 1e15 THEN 'temperature_factor must be finite and above 0'
        WHEN duty.hub_material IS NOT NULL AND duty.hub_yield_mpa IS NOT NULL
            THEN 'give hub_material or hub_yield_mpa, not both'
        WHEN duty.hub_material IS NOT NULL AND duty.material_yield_mpa IS NULL
            THEN concat(
                'unknown hub_material "', duty.hub_material, '": give hub_yield_mpa, or a name from the view materials',
                '. The nearest in spelling, perhaps another material, is '
                || list_min(list_filter(
                    list_transform(known_names, lambda known: {
                        distance: 1 - jaro_winkler_similarity(upper(known), _material_key(duty.hub_material)),
                        name: known
                    }),
                    lambda known: known.distance < 0.3
                )).name
            )
        WHEN NOT duty.hub_yield_mpa BETWEEN 1e-9 AND 1e15 THEN 'hub_yield_mpa must be finite and above 0'
        WHEN duty.hub_yield_mpa > 3000 THEN 'hub_yield_mpa is above 3000, as if in psi or Pa: give it in MPa'
        WHEN NOT duty.hub_od_mm BETWEEN 1e-9 AND 1e15 THEN 'hub_od_mm must be finite and above 0'
        WHEN NOT duty.hub_length_mm BETWEEN 1e-9 AND 1e15 THEN 'hub_length_mm must be finite and above 0'
        WHEN NOT (duty.shaft_bore_mm >= 0 AND duty.shaft_bore_mm < duty.shaft_mm)
            THEN 'shaft_bore_mm must be from 0 to below the shaft diameter'
        WHEN NOT duty.shaft_yield_mpa BETWEEN 1e-9 AND 1e15 THEN 'shaft_yield_mpa must be finite and above 0'
        WHEN duty.shaft_yield_mpa > 3000 THEN 'shaft_yield_mpa is above 3000, as if in psi or Pa: give it in MPa'
        WHEN duty.shaft_tolerance IS NOT NULL AND duty.shaft_lower_um IS NULL
            THEN 'unknown shaft_tolerance "' || duty.shaft_tolerance
            || '": use a class from the table shaft_tolerances, such as h7'
        WHEN NOT duty.oil_pressure_mpa BETWEEN 1e-9 AND 1e15 THEN 'oil_pressure_mpa must be finite and above 0'
        WHEN NOT duty.mounting_cycles BETWEEN 0 AND 1e15 THEN 'mounting_cycles must be finite and not negative'
        WHEN NOT duty.bending_moment_nm BETWEEN 0 AND 1e15 THEN 'bending_moment_nm must be finite and not negative'
        WHEN duty.kind NOT IN ('bushing', 'shrink_disc', 'coupling')
            THEN 'unknown kind "' || duty.kind || '": use bushing, shrink_disc or coupling'
    END AS problem
FROM _looked_up(arguments) AS duty, (SELECT list(material_name) AS known_names FROM _material_names);

-- Internal. The rows of _design with the checks that they fail, in words, or ''. Names that select_bushing also has as
-- parameters need the `d.`.
CREATE MACRO _failures(arguments) AS TABLE
SELECT *, concat_ws(
    '; ',
    CASE WHEN _exceeds(design_torque_nm, rated_torque_nm)
        THEN _say('design torque {} N·m is above the rated {} N·m', design_torque_nm, rated_torque_nm)
    END,
    CASE
        WHEN _exceeds(design_thrust_n, rated_thrust_n)
            THEN _say('design thrust {} N is above the rated {} N', design_thrust_n, rated_thrust_n)
        -- The combination is worth a word only where neither load is too much by itself.
        WHEN _exceeds(design_torque_nm, rated_torque_nm) OR NOT needs_rated_torque THEN NULL
        WHEN _exceeds(combined_load_nm, rated_torque_nm)
            THEN _say('combined load {} N·m is above the rated torque of {} N·m', combined_load_nm, rated_torque_nm)
        WHEN _exceeds(elliptic_ratio, 1)
            THEN _say('torque and thrust combined take {}% of the ratings', 100 * elliptic_ratio)
    END,
    CASE WHEN _exceeds(applied_radial_load_n, rated_radial_load_n)
        THEN _say('radial load {} N is above the rated {} N', applied_radial_load_n, rated_radial_load_n)
    END,
    CASE
        WHEN applied_bending_nm = 0 THEN NULL
        WHEN bending_ratio = 0 THEN 'the maker allows no bending moment'
        WHEN _exceeds(applied_bending_nm, rated_bending_nm)
            THEN _say('bending moment {} N·m is above the {} N·m allowed', applied_bending_nm, rated_bending_nm)
        WHEN _exceeds(load_with_bending_nm, rated_torque_nm) THEN _say(
            'load with bending {} N·m is above the rated torque of {} N·m', load_with_bending_nm, rated_torque_nm
        )
    END,
    CASE WHEN d.oil_pressure_mpa NOT BETWEEN min_oil_pressure_mpa AND max_oil_pressure_mpa
        THEN _say(
            'oil pressure {} MPa is outside the rated {} to {} MPa',
            d.oil_pressure_mpa, min_oil_pressure_mpa, max_oil_pressure_mpa
        )
    END,
    CASE
        WHEN d.temperature_c > max_temperature_c
            THEN _say('temperature {} °C is above the limit of {} °C', d.temperature_c, max_temperature_c)
        WHEN d.temperature_c < min_temperature_c
            THEN _say('temperature {} °C is below the limit of {} °C', d.temperature_c, min_temperature_c)
    END,
    CASE
        WHEN _exceeds(min_hub_od_mm, d.hub_od_mm)
            THEN _say('hub diameter {} mm is below the {} mm needed', d.hub_od_mm, min_hub_od_mm)
        WHEN min_hub_od_mm IS NOT NULL THEN NULL
        WHEN d.hub_yield_mpa IS NOT NULL AND hub_pressure_mpa IS NOT NULL AND outer_diameter_mm IS NOT NULL
            THEN _say(
                'no hub with a yield stress of {} MPa holds a pressure of {} MPa',
                d.hub_yield_mpa, design_hub_pressure_mpa
            )
        WHEN d.hub_yield_mpa IS NOT NULL AND hubs IS NOT NULL
            THEN _say('the hub table has no hub for a yield stress of {} MPa at this pressure', d.hub_yield_mpa)
        WHEN d.hub_od_mm <= outer_diameter_mm OR _exceeds(outer_diameter_mm * min_hub_ratio, d.hub_od_mm)
            THEN _say('hub diameter {} mm leaves too little wall on a bore of {} mm', d.hub_od_mm, outer_diameter_mm)
    END,
    CASE WHEN d.kind = 'shrink_disc' AND round(given_hub_od_mm, 4) <> round(bore_mm, 4)
        THEN _say('hub diameter {} mm is not the {} mm that the disc sits on', given_hub_od_mm, bore_mm)
    END,
    CASE WHEN hub_formula IS DISTINCT FROM 'mean_wall'
        AND _exceeds(hub_contact_length_mm, d.hub_length_mm + coalesce(max_overhang_mm, 0))
        THEN concat(
            _say('hub length {} mm is short of the contact length of {} mm', d.hub_length_mm, hub_contact_length_mm),
            _say(' by more than the edge allowance of {} mm', max_overhang_mm)
        )
    END,
    CASE WHEN _exceeds(d.shaft_bore_mm, max_shaft_bore_mm)
        THEN _say('hollow shaft bore {} mm is above the {} mm allowed', d.shaft_bore_mm, max_shaft_bore_mm)
    END,
    CASE WHEN _exceeds(pressure_on_shaft_mpa, d.shaft_yield_mpa) THEN _say(
        'the shaft yields at {} MPa, below the contact pressure of {} MPa', d.shaft_yield_mpa, pressure_on_shaft_mpa
    ) END,
    CASE WHEN fit IS NULL AND d.shaft_tolerance IS NOT NULL AND fits[1].lower_um IS NOT NULL
        THEN format(
            'shaft tolerance {} is outside the {} required',
            d.shaft_tolerance, concat_ws(' or ', fits[1].shaft_tolerance, fits[2].shaft_tolerance)
        )
    END,
    CASE WHEN has_keyway AND keyway_rule = 'filled' THEN 'a keyway rules it out unless it is filled' END,
    CASE WHEN mountings > rated_mountings
        THEN _say('{} mounting cycles are above the {} permitted', mountings, rated_mountings)
    END
) AS failures
FROM _design(arguments) AS d;

-- Internal. The rows of _design with two sentences: the checks that fail, and those that cannot be made or rest on a value in
-- doubt. Either may be ''. `d.` marks the names that select_bushing also has as parameters.
CREATE MACRO _checks(arguments) AS TABLE
SELECT
    *,
    concat_ws(
        '; ',
        CASE WHEN _exceeds(design_torque_nm, rated_torque_nm)
            THEN 'design torque ' || _shown(design_torque_nm) || ' N·m is above the rated ' || _shown(rated_torque_nm) || ' N·m'
        END,
        CASE
            WHEN _exceeds(design_thrust_n, rated_thrust_n)
                THEN 'design thrust ' || _shown(design_thrust_n) || ' N is above the rated ' || _shown(rated_thrust_n) || ' N'
            WHEN _exceeds(design_torque_nm, rated_torque_nm) THEN NULL
            WHEN _exceeds(combined_load_nm, rated_torque_nm)
                THEN 'combined load ' || _shown(combined_load_nm) || ' N·m is above the rated torque of '
                || _shown(rated_torque_nm) || ' N·m'
            WHEN _exceeds(elliptic_ratio, 1)
                THEN 'torque and thrust combined take ' || _shown(100 * elliptic_ratio) || '% of the ratings'
        END,
        CASE WHEN _exceeds(applied_radial_load_n, rated_radial_load_n)
            THEN 'radial load ' || _shown(applied_radial_load_n) || ' N is above the rated ' || _shown(rated_radial_load_n) || ' N'
        END,
        CASE WHEN d.oil_pressure_mpa NOT BETWEEN min_oil_pressure_mpa AND max_oil_pressure_mpa
            THEN 'oil pressure ' || _shown(d.oil_pressure_mpa) || ' MPa is outside the rated ' || _shown(min_oil_pressure_mpa)
            || ' to ' || _shown(max_oil_pressure_mpa) || ' MPa'
        END,
        CASE
            WHEN d.temperature_c > max_temperature_c
                THEN 'temperature ' || _shown(d.temperature_c) || ' °C is above the limit of ' || _shown(max_temperature_c) || ' °C'
            WHEN d.temperature_c < min_temperature_c
                THEN 'temperature ' || _shown(d.temperature_c) || ' °C is below the limit of ' || _shown(min_temperature_c) || ' °C'
        END,
        CASE
            WHEN _exceeds(min_hub_od_mm, d.hub_od_mm)
                THEN 'hub diameter ' || _shown(d.hub_od_mm) || ' mm is below the ' || _shown(min_hub_od_mm) || ' mm needed'
            WHEN min_hub_od_mm IS NOT NULL THEN NULL
            WHEN d.hub_yield_mpa + hub_pressure_mpa + outer_diameter_mm IS NOT NULL
                THEN 'no hub with a yield stress of ' || _shown(d.hub_yield_mpa) || ' MPa holds a pressure of '
                || _shown(design_hub_pressure_mpa) || ' MPa'
            WHEN hubs IS NOT NULL AND d.hub_yield_mpa IS NOT NULL
                THEN 'the hub table has no hub for a yield stress of only ' || _shown(d.hub_yield_mpa) || ' MPa'
            WHEN d.hub_od_mm <= outer_diameter_mm OR _exceeds(outer_diameter_mm * min_hub_ratio, d.hub_od_mm)
                THEN 'hub diameter ' || _shown(d.hub_od_mm) || ' mm leaves too little wall on a bore of '
                || _shown(outer_diameter_mm) || ' mm'
        END,
        CASE WHEN hub_formula = 'thick_wall' AND _exceeds(hub_contact_length_mm, d.hub_length_mm + coalesce(max_overhang_mm, 0))
            THEN 'hub length ' || _shown(d.hub_length_mm) || ' mm is short of the contact length of ' || _shown(hub_contact_length_mm)
            || ' mm' || coalesce(' by more than the edge allowance of ' || _shown(max_overhang_mm) || ' mm', '')
        END,
        CASE WHEN _exceeds(d.shaft_bore_mm, max_shaft_bore_mm)
            THEN 'hollow shaft bore ' || _shown(d.shaft_bore_mm) || ' mm is above the ' || _shown(max_shaft_bore_mm) || ' mm allowed'
        END,
        CASE WHEN fit IS NULL AND shaft_lower_um + fits[1].lower_um IS NOT NULL
            THEN 'shaft tolerance ' || d.shaft_tolerance || ' is outside the ' || fits[1].shaft_tolerance
            || coalesce(' or ' || fits[2].shaft_tolerance, '') || ' required'
        END,
        CASE WHEN has_keyway AND keyway_rule = 'filled' THEN 'a keyway rules it out unless it is filled' END,
        CASE WHEN mountings > rated_mountings
            THEN _shown(mountings) || ' mounting cycles are above the ' || rated_mountings || ' permitted'
        END
    ) AS failures,

    concat_ws(
        ', ',
        CASE WHEN combined_load_nm > 0 AND rating.torque_in_doubt THEN 'rated torque ' || _shown(rating.torque_nm) || ' N·m' END,
        CASE WHEN design_thrust_n > 0 AND rating.thrust_in_doubt THEN 'rated thrust ' || _shown(rating.thrust_n) || ' N' END,
        CASE WHEN factor_in_doubt THEN 'load factor ' || _shown(load_factor) END,
        CASE WHEN material_in_doubt THEN 'yield stress ' || _shown(d.hub_yield_mpa) || ' MPa' END,
        CASE WHEN tabulated_hub.in_doubt THEN 'hub diameter ' || _shown(min_hub_od_mm) || ' mm' END,
        _doubted(attributes_in_doubt, true, 'bore_mm', 'bore', bore_mm),
        _doubted(attributes_in_doubt, combined_load_nm > 0, 'tightening_torque_nm', 'tightening torque', tightening_torque_nm),
        _doubted(attributes_in_doubt, applied_radial_load_n > 0, 'radial_load_n', 'rated radial load', rated_radial_load_n),
        _doubted(attributes_in_doubt, d.temperature_c > 20, 'max_temperature_c', 'highest temperature', max_temperature_c),
        _doubted(attributes_in_doubt, d.temperature_c < 20, 'min_temperature_c', 'lowest temperature', min_temperature_c),
        _doubted(attributes_in_doubt, d.hub_yield_mpa > 0, 'hub_pressure_mpa', 'hub pressure', hub_pressure_mpa),
        _doubted(attributes_in_doubt, d.hub_yield_mpa > 0, 'outer_diameter_mm', 'outer diameter', outer_diameter_mm),
        _doubted(attributes_in_doubt, d.hub_length_mm > 0, hub_contact_length, 'contact length', hub_contact_length_mm),
        _doubted(attributes_in_doubt, d.hub_length_mm < hub_contact_length_mm, 'max_overhang_mm', 'edge allowance', max_overhang_mm),
        _doubted(attributes_in_doubt, d.shaft_yield_mpa > 0, 'shaft_pressure_mpa', 'shaft pressure', shaft_pressure_mpa),
        _doubted(attributes_in_doubt, mountings > 1, 'mounting_cycles', 'mounting cycles', rated_mountings),
        CASE WHEN fit IS NOT NULL AND list_has_any(attributes_in_doubt, ['shaft_tolerance', 'fit_tolerance_mm', 'tolerance_offer'])
            THEN 'shaft tolerance ' || fit.shaft_tolerance
        END
    ) AS values_in_doubt,

    concat_ws(
        '; ',
        CASE WHEN procedure IS NULL THEN 'no selection procedure is known for this maker' END,
        CASE WHEN d.service_factor IS NULL AND coalesce(d.load_class, d.driver) IS NOT NULL
            THEN 'no service factor is published, so the loads are taken as given'
        END,
        CASE WHEN combined_load_nm > 0 AND rated_torque_nm IS NULL THEN 'no rated torque is published for this duty' END,
        CASE WHEN design_thrust_n > 0 AND rated_thrust_n IS NULL THEN 'no rated thrust is published for this duty' END,
        CASE WHEN applied_radial_load_n > 0 AND rated_radial_load_n IS NULL
            THEN 'no rating is published for the radial load of ' || _shown(applied_radial_load_n) || ' N'
        END,
        CASE
            WHEN d.load_direction = 'steady' OR repeated_load_factor IS NOT NULL OR combined_load_nm = 0 THEN NULL
            WHEN endurance_ratio IS NULL THEN 'no fatigue limit is published for a ' || d.load_direction || ' load'
            WHEN _exceeds(grip_ratio, endurance_ratio)
                THEN 'fatigue: ' || _shown(100 * grip_ratio) || '% of the rating is above the ' || _shown(100 * endurance_ratio)
                || '% that lasts without limit, and the full rating lasts about ' || fatigue_life_cycles || ' cycles'
        END,
        CASE
            WHEN d.temperature_c <> rating_temperature_c AND d.temperature_factor IS NULL
                THEN 'rated at ' || _shown(rating_temperature_c) || ' °C, with no temperature factor for '
                || _shown(d.temperature_c) || ' °C'
            WHEN (d.temperature_c > 20 AND max_temperature_c IS NULL) OR (d.temperature_c < 20 AND min_temperature_c IS NULL)
                THEN 'no temperature range is published to cover ' || _shown(d.temperature_c) || ' °C'
        END,
        CASE
            WHEN d.hub_yield_mpa IS NULL AND d.hub_od_mm IS NOT NULL
                THEN 'the hub of ' || _shown(d.hub_od_mm) || ' mm cannot be checked without its material or yield stress'
            WHEN d.hub_yield_mpa IS NOT NULL AND hubs IS NULL AND hub_pressure_mpa + outer_diameter_mm IS NULL
                THEN 'the hub cannot be sized without a published hub pressure and outer diameter'
        END,
        CASE WHEN d.hub_length_mm IS NOT NULL AND hub_contact_length_mm IS NULL
            THEN 'no contact length is known to check the hub length against'
        END,
        CASE WHEN d.shaft_bore_mm > 0 AND max_shaft_bore_mm IS NULL
            THEN 'the hollow shaft cannot be checked without '
            || CASE WHEN shaft_pressure_mpa IS NULL THEN 'a published shaft pressure' ELSE 'its yield stress' END
        END,
        CASE WHEN d.shaft_tolerance IS NOT NULL AND fits[1].lower_um IS NULL THEN 'no shaft tolerance is published' END,
        CASE WHEN has_keyway AND keyway_rule IS NULL THEN 'the maker does not say whether a keyway is allowed' END,
        CASE WHEN mountings > 1 AND rated_mountings IS NULL THEN 'no number of mounting cycles is published' END,
        'rests on a disputed or suspect value: ' || nullif(values_in_doubt, '')
    ) AS doubts
FROM _design(arguments) AS d;

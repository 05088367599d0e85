-- Internal. The rows of _traced with the checks that cannot be made or rest on a value in doubt, in words, or ''.
CREATE MACRO _doubts(arguments) AS TABLE
SELECT *, concat_ws(
    '; ',
    CASE WHEN procedure IS NULL THEN 'no selection procedure is known for this maker' END,
    CASE
        WHEN is_factor_given OR coalesce(d.load_class, d.driver) IS NULL THEN NULL
        WHEN NOT has_service_factor
            THEN _say('no service factor is published, so the most cautious known, {}, is applied', d.service_factor)
        WHEN d.driver <> 'electric' AND NOT has_driver_factors
            THEN 'the service factors do not cover an engine as the driver: give a service factor that does'
    END,
    CASE WHEN needs_rated_torque AND rated_torque_nm IS NULL THEN 'no rated torque is published for this duty' END,
    CASE WHEN design_thrust_n > 0 AND rated_thrust_n IS NULL THEN 'no rated thrust is published for this duty' END,
    CASE WHEN applied_radial_load_n > 0 AND rated_radial_load_n IS NULL
        THEN _say('no rating is published for the radial load of {} N', applied_radial_load_n)
    END,
    CASE WHEN applied_bending_nm > 0 AND bending_ratio IS NULL
        THEN _say('no rating is published for the bending moment of {} N·m', applied_bending_nm)
    END,
    CASE
        WHEN d.load_direction = 'steady' OR has_repeated_load_factor OR combined_load_nm = 0 THEN NULL
        WHEN procedure IS NULL
            THEN _say(
                'no repeated-load factor is published, so the most cautious known, {}, is applied', repeated_load_factor
            )
        WHEN endurance_ratio IS NULL THEN format('no fatigue limit is published for a {} load', d.load_direction)
        WHEN _exceeds(grip_ratio, endurance_ratio) THEN concat(
            _say(
                'fatigue: {}% of the rating is above the {}% that lasts without limit',
                100 * grip_ratio, 100 * endurance_ratio
            ),
            _say(', and 100% lasts about {} cycles', fatigue_life_cycles)
        )
    END,
    CASE
        WHEN d.temperature_c <> rating_temperature_c AND d.temperature_factor IS NULL
            THEN _say('rated at {} °C, with no temperature factor for {} °C', rating_temperature_c, d.temperature_c)
        -- Heat raises the pressures, and cold lowers the grip.
        WHEN d.temperature_c > rating_temperature_c AND d.temperature_factor <= 1
            AND coalesce(d.hub_yield_mpa, d.shaft_yield_mpa) IS NOT NULL
            THEN _say('the pressures rise at {} °C, so the temperature factor must be above 1', d.temperature_c)
        WHEN d.temperature_c < rating_temperature_c AND d.temperature_factor >= 1
            THEN _say('the grip falls at {} °C, so the temperature factor must be below 1', d.temperature_c)
        WHEN (d.temperature_c > 20 AND max_temperature_c IS NULL)
            OR (d.temperature_c < 20 AND min_temperature_c IS NULL)
            THEN _say('no temperature range is published to cover {} °C', d.temperature_c)
    END,
    CASE
        WHEN is_hub_given AND d.kind <> 'bushing' THEN 'the strength and length of a hub are checked only for a bushing'
        WHEN d.hub_yield_mpa IS NULL AND hub_formula = 'mean_wall' AND hub_coefficient > 1 THEN _say(
            'a hub of {} mm for a contact length of {} mm cannot be checked without its material or yield stress',
            d.hub_length_mm, hub_contact_length_mm
        )
        WHEN d.hub_yield_mpa IS NULL
            THEN _say('the hub of {} mm cannot be checked without its material or yield stress', d.hub_od_mm)
        WHEN hubs IS NULL AND (hub_pressure_mpa IS NULL OR outer_diameter_mm IS NULL)
            THEN 'the hub cannot be sized without a published hub pressure and outer diameter'
        -- The mean-wall formula still gives a diameter where the bore of the hub is crushed.
        WHEN min_hub_od_mm IS NOT NULL AND _exceeds(design_hub_pressure_mpa, d.hub_yield_mpa)
            THEN _say('the pressure of {} MPa is above the yield stress of the hub', design_hub_pressure_mpa)
    END,
    CASE WHEN d.hub_length_mm IS NOT NULL AND hub_contact_length_mm IS NULL
        THEN 'no contact length is known to check the hub length against'
    END,
    CASE WHEN is_hub_fixed AND fixed_hub_ratio IS NULL
        THEN 'the maker does not say what is left of the ratings where the hub cannot move'
    END,
    CASE
        WHEN shaft_pressure_mpa IS NULL AND (d.shaft_bore_mm > 0 OR d.shaft_yield_mpa > 0)
            THEN 'the shaft cannot be checked without a published shaft pressure'
        WHEN d.shaft_bore_mm > 0 AND d.shaft_yield_mpa IS NULL
            THEN 'the hollow shaft cannot be checked without its yield stress'
        WHEN _exceeds(advised_shaft_yield_mpa, d.shaft_yield_mpa)
            AND NOT _exceeds(pressure_on_shaft_mpa, d.shaft_yield_mpa) THEN _say(
            'the shaft yields at {} MPa, and {} MPa is advised for a contact pressure of {} MPa',
            d.shaft_yield_mpa, advised_shaft_yield_mpa, pressure_on_shaft_mpa
        )
    END,
    CASE WHEN d.shaft_tolerance IS NOT NULL AND fits[1].lower_um IS NULL THEN 'no shaft tolerance is published' END,
    CASE WHEN has_keyway AND keyway_rule IS NULL THEN 'the maker does not say whether a keyway is allowed' END,
    CASE WHEN mountings > 1 AND rated_mountings IS NULL THEN 'no number of mounting cycles is published' END,
    'only figures name the columns of its ' || unconfirmed || ', until a profile confirms them',
    'rests on a disputed or suspect value: ' || nullif(values_in_doubt, '')
) AS doubts
FROM _traced(arguments) AS d;

-- Internal. The rows of _traced with the checks that cannot be made or rest on a value in doubt, in words, or ''.
CREATE MACRO _doubts(arguments) AS TABLE
SELECT *, concat_ws(
    '; ',
    CASE WHEN procedure IS NULL THEN 'no selection procedure is known for this maker' END,
    CASE WHEN d.service_factor IS NULL AND coalesce(d.load_class, d.driver) IS NOT NULL
        THEN 'no service factor is published, so the loads are taken as given'
    END,
    CASE WHEN combined_load_nm > 0 AND rated_torque_nm IS NULL THEN 'no rated torque is published for this duty' END,
    CASE WHEN design_thrust_n > 0 AND rated_thrust_n IS NULL THEN 'no rated thrust is published for this duty' END,
    CASE WHEN applied_radial_load_n > 0 AND rated_radial_load_n IS NULL
        THEN _say('no rating is published for the radial load of {} N', applied_radial_load_n)
    END,
    CASE
        WHEN d.load_direction = 'steady' OR repeated_load_factor IS NOT NULL OR combined_load_nm = 0 THEN NULL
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
        WHEN (d.temperature_c > 20 AND max_temperature_c IS NULL) OR (d.temperature_c < 20 AND min_temperature_c IS NULL)
            THEN _say('no temperature range is published to cover {} °C', d.temperature_c)
    END,
    CASE
        WHEN d.hub_yield_mpa IS NULL
            THEN _say('the hub of {} mm cannot be checked without its material or yield stress', d.hub_od_mm)
        WHEN hubs IS NULL AND (hub_pressure_mpa IS NULL OR outer_diameter_mm IS NULL)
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
FROM _traced(arguments) AS d;

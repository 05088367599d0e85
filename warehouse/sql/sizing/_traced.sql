-- Internal. The rows of _failures with the disputed or suspect values on which their checks turn, in words.
CREATE MACRO _traced(arguments) AS TABLE
SELECT *, concat_ws(
    ', ',
    CASE WHEN needs_rated_torque AND _matters(rating.torque_status, utilization > 1)
        THEN _say('rated torque {} N·m', rating.torque_nm)
    END,
    CASE WHEN design_thrust_n > 0 AND _matters(rating.thrust_status, utilization > 1)
        THEN _say('rated thrust {} N', rating.thrust_n)
    END,
    CASE WHEN NOT is_factor_given AND _matters(factor_status, utilization > 1)
        THEN _say('load factor {}', load_factor)
    END,
    CASE WHEN _matters(material_status, failures <> '') THEN _say('yield stress {} MPa', d.hub_yield_mpa) END,
    CASE WHEN _matters(tabulated_hub.status, failures <> '') THEN _say('hub diameter {} mm', min_hub_od_mm) END,
    CASE WHEN doubted IS NOT NULL THEN nullif(concat_ws(
        ', ',
        -- These have no safe side: each reading makes another joint.
        doubted['bore_mm'].words,
        CASE WHEN combined_load_nm > 0 THEN doubted['tightening_torque_nm'].words END,
        CASE WHEN d.hub_yield_mpa > 0 THEN doubted['outer_diameter_mm'].words END,
        CASE WHEN fit IS NOT NULL THEN coalesce(doubted['shaft_tolerance'], doubted['tolerance_offer']).words END,
        -- Limits.
        _if_between(doubted['radial_load_n'], nullif(applied_radial_load_n, 0)),
        CASE WHEN d.temperature_c > 20 THEN _if_between(doubted['max_temperature_c'], d.temperature_c) END,
        CASE WHEN d.temperature_c < 20 THEN _if_between(doubted['min_temperature_c'], d.temperature_c + 1e-9) END,
        CASE WHEN mountings > 1 THEN _if_between(doubted['mounting_cycles'], mountings) END,
        _if_between(doubted['fit_tolerance_mm'], greatest(-shaft_lower_um, shaft_upper_um) / 1000),
        CASE WHEN d.hub_length_mm < hub_contact_length_mm
            THEN _if_between(doubted['max_overhang_mm'], hub_contact_length_mm - d.hub_length_mm)
        END,
        -- Demands on hub and shaft, which are met in every reading if they are met in the highest.
        CASE WHEN d.hub_yield_mpa > 0 AND (failures <> '' OR hub_pressure_mpa < doubted['hub_pressure_mpa'].highest)
            THEN doubted['hub_pressure_mpa'].words
        END,
        CASE WHEN d.shaft_yield_mpa > 0
            AND (failures <> '' OR shaft_pressure_mpa < doubted['shaft_pressure_mpa'].highest)
            THEN doubted['shaft_pressure_mpa'].words
        END,
        CASE WHEN d.hub_length_mm > 0
            AND (d.hub_length_mm < hub_contact_length_mm OR hub_contact_length_mm < doubted[hub_contact_length].highest)
            THEN doubted[hub_contact_length].words
        END
    ), '') END
) AS values_in_doubt
FROM _failures(arguments) AS d;

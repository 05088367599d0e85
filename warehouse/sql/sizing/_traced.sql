-- Internal. The rows of _failures with the disputed or suspect values that their checks used, in words.
CREATE MACRO _traced(arguments) AS TABLE
SELECT *, concat_ws(
    ', ',
    CASE WHEN combined_load_nm > 0 AND rating.torque_in_doubt THEN _say('rated torque {} N·m', rating.torque_nm) END,
    CASE WHEN design_thrust_n > 0 AND rating.thrust_in_doubt THEN _say('rated thrust {} N', rating.thrust_n) END,
    CASE WHEN factor_in_doubt THEN _say('load factor {}', load_factor) END,
    CASE WHEN material_in_doubt THEN _say('yield stress {} MPa', d.hub_yield_mpa) END,
    CASE WHEN tabulated_hub.in_doubt THEN _say('hub diameter {} mm', min_hub_od_mm) END,
    doubted['bore_mm'],
    CASE WHEN combined_load_nm > 0 THEN doubted['tightening_torque_nm'] END,
    CASE WHEN applied_radial_load_n > 0 THEN doubted['radial_load_n'] END,
    CASE WHEN d.temperature_c > 20 THEN doubted['max_temperature_c'] END,
    CASE WHEN d.temperature_c < 20 THEN doubted['min_temperature_c'] END,
    CASE WHEN d.hub_yield_mpa > 0 THEN doubted['hub_pressure_mpa'] END,
    CASE WHEN d.hub_yield_mpa > 0 THEN doubted['outer_diameter_mm'] END,
    CASE WHEN d.hub_length_mm > 0 THEN doubted[hub_contact_length] END,
    CASE WHEN d.hub_length_mm < hub_contact_length_mm THEN doubted['max_overhang_mm'] END,
    CASE WHEN d.shaft_yield_mpa > 0 THEN doubted['shaft_pressure_mpa'] END,
    CASE WHEN mountings > 1 THEN doubted['mounting_cycles'] END,
    CASE WHEN fit IS NOT NULL
        THEN coalesce(doubted['shaft_tolerance'], doubted['fit_tolerance_mm'], doubted['tolerance_offer'])
    END
) AS values_in_doubt
FROM _failures(arguments) AS d;

-- Internal. The rows of _ranked with what their verdicts take for granted, in words: the maker's conditions, what was
-- given and not used, and what was not given.
CREATE MACRO _assumed(arguments) AS TABLE
SELECT d.*, concat_ws(
    '; ',
    stated['always'],
    CASE WHEN applied_bending_nm > 0 THEN stated['bending'] END,
    CASE WHEN has_keyway THEN stated['keyway'] END,
    CASE WHEN d.temperature_c <> 20 THEN stated['temperature'] END,
    CASE WHEN is_hub_fixed THEN stated['hub_fixed'] ELSE stated['hub_free'] END,
    CASE WHEN starts_with(material, 'SUS') THEN stated['stainless_hub'] END,
    CASE WHEN d.kind = 'shrink_disc' THEN _say('the hub has an outer diameter of {} mm under the disc', bore_mm) END,
    CASE WHEN d.shaft_bore_mm > 0 THEN 'the hollow shaft carries one part' END,
    CASE WHEN _material_key(d.hub_material) <> _material_key(material)
        THEN concat(d.hub_material, ' is taken as ', material, _say(', with a yield stress of {} MPa', d.hub_yield_mpa))
    END,
    CASE WHEN is_written_as_hole
        THEN format('{} is the tolerance of a hole, and is taken as {}', upper(d.shaft_tolerance), d.shaft_tolerance)
    END,
    CASE
        WHEN d.temperature_factor IS NOT NULL
            THEN _say('the temperature factor {} is not verified, and raises no rating', d.temperature_factor)
        WHEN given_temperature_factor IS NOT NULL THEN 'the temperature factor is not used: this series has none'
    END,
    CASE WHEN is_factor_given AND coalesce(d.load_class, d.driver) IS NOT NULL
        THEN 'the service factor replaces load class and driver'
    END,
    CASE
        WHEN max_oil_pressure_mpa IS NOT NULL THEN _say('mounted with an oil pressure of {} MPa', d.oil_pressure_mpa)
        WHEN d.oil_pressure_mpa <> 100 THEN 'the oil pressure is not used: this part is not rated by it'
    END,
    'not checked: ' || concat_ws(
        ', ',
        CASE WHEN utilization = 0 THEN 'any load' END,
        CASE WHEN applied_bending_nm = 0 THEN 'bending' END,
        CASE WHEN d.hub_yield_mpa IS NULL THEN 'hub strength' WHEN d.hub_od_mm IS NULL THEN 'hub diameter' END,
        CASE WHEN d.hub_length_mm IS NULL THEN 'hub length' END,
        CASE WHEN d.shaft_yield_mpa IS NULL THEN 'pressure on the shaft' END,
        CASE WHEN d.shaft_tolerance IS NULL THEN 'shaft tolerance' END,
        'torsion of the shaft, speed'
    )
) AS assumptions
FROM _ranked(arguments) AS d
LEFT JOIN (
    SELECT series, map_from_entries(list((applies, assumptions))) AS stated FROM _assumptions GROUP BY series
) USING (series);

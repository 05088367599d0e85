-- Internal. For each part and each shaft that it sits on, the lists from which a duty picks its rating, its fit and its
-- tabulated hub, each in order of preference, and the attributes whose values are in doubt.
CREATE TABLE _offers AS
WITH named_classes AS (
    SELECT part_id, shaft_tolerance AS printed, unnest(regexp_extract_all(shaft_tolerance, '[a-z]+\d+'))
        AS shaft_tolerance
    FROM (SELECT part_id, shaft_tolerance FROM fits UNION SELECT part_id, shaft_tolerance FROM ratings)
),

-- "h8~k6" and "k6(j6)" allow any shaft from the lowest limit of the classes named to the highest.
zones AS (
    SELECT part_id, printed AS shaft_tolerance, min(lower_limit_um) AS lower_um, max(upper_limit_um) AS upper_um
    FROM named_classes
    JOIN parts USING (part_id)
    JOIN shaft_tolerances AS limits
        ON limits.shaft_tolerance = named_classes.shaft_tolerance AND bore_mm > above_mm AND bore_mm <= up_to_mm
    WHERE kind <> 'shrink_disc'
    GROUP BY ALL
),

rated AS (
    SELECT
        part_id, shaft_mm,
        list(
            {
                oil_pressure_mpa: oil_pressure_mpa, shaft_tolerance: shaft_tolerance,
                lower_um: lower_um, upper_um: upper_um, torque_nm: torque_nm, thrust_n: thrust_n,
                torque_status: torque_status, thrust_status: thrust_status
            }
            ORDER BY oil_pressure_mpa DESC, upper_um - lower_um, torque_nm DESC
        ) AS ratings,
        min(oil_pressure_mpa) AS min_oil_pressure_mpa,
        max(oil_pressure_mpa) AS max_oil_pressure_mpa,
        arg_max(shaft_tolerance, coalesce(upper_um - lower_um, 0)) AS widest_tolerance
    FROM ratings
    LEFT JOIN zones USING (part_id, shaft_tolerance)
    WHERE torque_nm IS NOT NULL OR thrust_n IS NOT NULL
    GROUP BY part_id, shaft_mm
),

fitted AS (
    SELECT
        part_id,
        list(
            {
                order_suffix: order_suffix,
                shaft_tolerance: coalesce(shaft_tolerance, '±' || fit_tolerance_mm || ' mm'),
                hub_tolerance: coalesce(hub_tolerance, '±' || fit_tolerance_mm || ' mm'),
                lower_um: coalesce(lower_um, -1000 * fit_tolerance_mm),
                upper_um: coalesce(upper_um, 1000 * fit_tolerance_mm)
            }
            ORDER BY is_option, order_suffix
        ) AS fits
    FROM fits
    LEFT JOIN zones USING (part_id, shaft_tolerance)
    GROUP BY part_id
),

-- A table is used only where there is no contact pressure to calculate from.
tabulated AS (
    SELECT
        part_id,
        list(
            {
                oil_pressure_mpa: oil_pressure_mpa, yield_mpa: hub_yield_mpa, yield_must_exceed: yield_must_exceed,
                od_mm: min_hub_od_mm, condition: condition, status: status
            }
            ORDER BY oil_pressure_mpa, hub_yield_mpa DESC
        ) AS hubs
    FROM hub_diameters
    JOIN parts USING (part_id)
    WHERE hub_pressure_mpa IS NULL AND hub_yield_mpa IS NOT NULL
    GROUP BY part_id
),

-- The readings of a disputed value lie between what the catalogs print. A suspect one may be anything.
readings AS (
    SELECT
        part_id, attribute,
        min(concat_ws(' ', label, facts.value_text, _shown(facts.value), nullif(unit, ''))) AS words,
        CASE WHEN bool_or(status = 'suspect') THEN '-infinity' ELSE min(observations.value) END AS lowest,
        CASE WHEN bool_or(status = 'suspect') THEN 'infinity' ELSE max(observations.value) END AS highest
    FROM facts
    JOIN attributes USING (attribute)
    JOIN observations USING (part_id, attribute, condition)
    WHERE status IN ('disputed', 'suspect') AND category <> 'wrench'
    GROUP BY part_id, attribute
),

in_doubt AS (
    SELECT
        part_id,
        map_from_entries(list((attribute, {words: words, lowest: lowest, highest: highest}) ORDER BY attribute))
            AS doubted
    FROM readings
    GROUP BY part_id
),

unconfirmed AS (
    SELECT part_id, string_agg(DISTINCT label, ', ' ORDER BY label) AS unconfirmed
    FROM facts
    SEMI JOIN _unconfirmed USING (part_id, attribute, condition, value)
    JOIN attributes USING (attribute)
    WHERE status <> 'overridden'
        AND attribute IN (
            'bore_mm', 'outer_diameter_mm', 'torque_nm', 'thrust_n', 'shaft_pressure_mpa', 'hub_pressure_mpa'
        )
    GROUP BY part_id
)

SELECT
    part_id, round(CASE WHEN kind = 'shrink_disc' THEN shaft_mm ELSE bore_mm END, 4) AS seat_mm,
    rated.* EXCLUDE (part_id, shaft_mm), fits, hubs, doubted, unconfirmed, torque_wrench, wrench_head,
    row_number() OVER (ORDER BY generation, made_to_order IS TRUE, outer_diameter_mm, mass_kg, part_id) AS preference
FROM parts
LEFT JOIN rated USING (part_id)
LEFT JOIN fitted USING (part_id)
LEFT JOIN tabulated USING (part_id)
LEFT JOIN in_doubt USING (part_id)
LEFT JOIN unconfirmed USING (part_id)
LEFT JOIN wrenches USING (part_id);

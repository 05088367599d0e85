-- Tolerances and roughness of shaft and hub: one row for each part, and for each order suffix that it is offered with.
CREATE VIEW fits AS
WITH offers AS (
    SELECT part_id, qualifier(condition, 'shaft_tolerance') AS fit, value_text AS offer
    FROM facts
    WHERE attribute = 'tolerance_offer'
),

shafts AS (
    SELECT facts.part_id, qualifier(condition, 'order_suffix') AS order_suffix, value_text AS shaft_tolerance, offer
    FROM facts
    LEFT JOIN offers
        ON offers.part_id = facts.part_id AND split_part(offers.fit, '(', 1) = split_part(facts.value_text, '(', 1)
    WHERE attribute = 'shaft_tolerance' AND offer IS DISTINCT FROM 'no'
),

surfaces AS (
    PIVOT facts ON attribute IN (
        'fit_tolerance_mm', 'roughness_max_um', 'roughness_ra_min_um', 'roughness_ra_max_um', 'axial_movement_mm'
    ) USING min(value) GROUP BY part_id
)

SELECT
    part_id, order_suffix, coalesce(offer = 'option', false) AS is_option, shafts.shaft_tolerance, hub_tolerance,
    fit_tolerance_mm, roughness_max_um, roughness_ra_min_um, roughness_ra_max_um, max_overhang_mm, axial_movement_mm
FROM parts
LEFT JOIN shafts USING (part_id)
LEFT JOIN surfaces USING (part_id);

-- The findings, each with the harm that a designer would suffer, and its rank by severity and then by that.
-- `shaftlock conflicts` runs this on old warehouses too, so it uses only what the first release has.
WITH doubted AS (
    SELECT
        finding_id, unsafe, attribute, category, cells.value AS printed,
        coalesce(try_cast(should_read AS DOUBLE), try_cast(suggestion AS DOUBLE), served.value) AS right_value
    FROM finding_cells AS cells
    LEFT JOIN attributes USING (attribute)
    LEFT JOIN (
        SELECT part_id AS subject, attribute, condition, finding_id, value, suggestion
        FROM (FROM facts UNION ALL FROM reference_facts)
        WHERE finding_id IS NOT NULL
    ) AS served USING (finding_id, subject, attribute, condition)
    WHERE suspect
),
weighed AS (
    SELECT
        finding_id,
        -- A tenfold error is as bad as any. A text, or a figure with nothing to compare, counts as a tenth off.
        CASE
            WHEN printed > 0 AND right_value > 0 AND printed <> right_value
                THEN least(abs(ln(printed / right_value)), ln(10))
            ELSE 0.1
        END AS size,
        CASE
            WHEN attribute IN ('mass_kg', 'inertia_kgm2') OR category IN ('order', 'wrench') THEN 0.05
            WHEN category IN ('dimension', 'fit', 'limit') THEN 0.3  -- The part may not fit or suit.
            WHEN attribute IS NULL OR attribute SIMILAR TO '(summary|example)_.*' THEN 0.3  -- The tables stand.
            ELSE 1  -- The joint may slip, or the hub burst.
        END AS effect,
        CASE WHEN unsafe THEN 3 WHEN NOT unsafe THEN 1 ELSE 2 END AS side
    FROM doubted
)
SELECT
    findings.*,
    coalesce(harm, 0) * CASE severity WHEN 'error' THEN 1 ELSE 0.5 END AS likely_harm,
    row_number() OVER (
        ORDER BY list_position(['error', 'warning', 'info'], severity), harm DESC NULLS LAST, summary, finding_id
    ) AS rank
FROM findings
LEFT JOIN (SELECT finding_id, round(max(size * effect * side), 6) AS harm FROM weighed GROUP BY ALL) USING (finding_id)
ORDER BY state = 'accepted', rank

-- For each finding, its farthest outlier among the other sizes of that part's line.
WITH outliers AS (
    SELECT
        finding_id, series, variant, part_id AS outlier, cells.attribute, cells.condition, cells.value AS printed,
        coalesce(try_cast(suggestion AS DOUBLE), facts.value) AS right_value
    FROM finding_cells AS cells
    JOIN facts USING (finding_id, part_id, attribute, condition)
    JOIN parts USING (part_id)
    WHERE suspect AND cells.value > 0 AND right_value > 0 AND cells.value <> right_value
    QUALIFY row_number() OVER (
        PARTITION BY finding_id ORDER BY abs(ln(printed / right_value)) DESC, part_id, attribute, condition, printed
    ) = 1
)
SELECT outliers.*, part_id, bore_mm, CASE WHEN part_id = outlier THEN right_value ELSE value END AS value, status
FROM outliers
JOIN parts USING (series, variant)
JOIN facts USING (part_id, attribute, condition)
WHERE value > 0 AND bore_mm > 0
ORDER BY bore_mm, part_id

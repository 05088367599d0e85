-- One row for each cell to correct, and each finding about it.
SELECT
    source_id, page, line, column_index, attribute, raw_text, cells.finding_id, severity, summary,
    list(DISTINCT subject ORDER BY subject) FILTER (subject IS NOT NULL) AS subjects,
    list(DISTINCT should_read ORDER BY should_read) FILTER (should_read IS NOT NULL) AS corrections,
    min(coalesce(
        suggestion, nullif(facts.value_text, cells.value_text), printf('%.10g', nullif(facts.value, cells.value))
    )) AS candidate,
    min(condition) AS condition,
    bool_or(cells.unsafe) AS unsafe
FROM finding_cells AS cells
JOIN findings USING (finding_id)
LEFT JOIN facts USING (part_id, attribute, condition)
WHERE suspect AND state <> 'accepted' AND (severity <> 'info' OR should_read IS NOT NULL)
    -- Each edition is right about its own parts, until a maintainer rules which one holds.
    AND (kind <> 'edition_difference' OR facts.status = 'overridden')
GROUP BY ALL
ORDER BY source_id, page, line, column_index, attribute, cells.finding_id, raw_text

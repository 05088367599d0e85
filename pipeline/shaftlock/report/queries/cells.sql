-- The cells of every finding, in reading order.
SELECT finding_cells.*, coalesce(parts.series, series.series) AS series
FROM finding_cells
LEFT JOIN parts USING (part_id)
LEFT JOIN series ON series.series = subject
ORDER BY source_id, page, line, column_index, subject, attribute, condition

-- The cells of every finding, in reading order.
SELECT finding_cells.*, series FROM finding_cells LEFT JOIN parts USING (part_id)
ORDER BY source_id, page, line, column_index, subject, attribute, condition

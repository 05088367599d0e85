-- The findings, in the order in which to fix them.
WITH touched AS (
    SELECT finding_id, bool_or(category IN ('rating', 'hub')) AS is_about_a_rating
    FROM finding_cells JOIN attributes USING (attribute) WHERE suspect GROUP BY ALL
)
SELECT findings.*
FROM findings
LEFT JOIN touched USING (finding_id)
ORDER BY
    state = 'accepted', list_position(['error', 'warning', 'info'], severity), unsafe IS NOT TRUE,
    is_about_a_rating IS NOT TRUE, summary

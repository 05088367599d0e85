-- The values that are served in spite of a finding.
SELECT served.*
FROM (FROM facts UNION ALL FROM reference_facts) AS served
LEFT JOIN (SELECT part_id, bore_mm FROM parts) USING (part_id)
WHERE finding_id IS NOT NULL
ORDER BY bore_mm, part_id, attribute, condition

# One row for each reference from one relation to another, with the number of times that its target exists.
query: |
  WITH targets AS (
      SELECT 'source' AS kind, source_id AS id FROM sources
      UNION ALL SELECT 'part', part_id FROM parts
      UNION ALL SELECT 'series', series FROM series
      UNION ALL SELECT 'attribute', attribute FROM attributes
      UNION ALL SELECT 'finding', finding_id FROM findings
      UNION ALL SELECT DISTINCT 'cell of', finding_id FROM finding_cells
  ),
  cited AS (
      SELECT 'source' AS kind, source_id AS id FROM observations
      UNION SELECT 'source', source_id FROM finding_cells
      UNION SELECT 'source', witness_id FROM sources
      UNION SELECT 'part', part_id FROM facts
      UNION SELECT 'part', part_id FROM finding_cells
      UNION SELECT 'series', series FROM parts
      UNION SELECT 'attribute', attribute FROM facts
      UNION SELECT 'finding', finding_id FROM facts
      UNION SELECT 'finding', finding_id FROM finding_cells
      UNION SELECT 'cell of', finding_id FROM findings
  )
  SELECT kind || ' ' || id AS name, count(targets.id) AS targets
  FROM cited
  LEFT JOIN targets USING (kind, id)
  WHERE id IS NOT NULL
  GROUP BY ALL
expectations:
  - type: expect_column_values_to_be_between
    column: targets
    min_value: 1
    max_value: 1
    description: Everything that is referred to exists, once

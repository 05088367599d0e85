# No row or column of a catalog's tables is lost in silence. Each is known by the places of its cells.
# Headers, titles and rows of dashes hold no figure, and owe nothing.
query: |
  WITH observed AS (
      SELECT source_id, coalesce(page, 0) AS page, line, column_index, true AS is_observed FROM observations
      UNION SELECT source_id, coalesce(page, 0), line, column_index, true FROM statements
  ),
  -- A finding about a value does not explain why that value is missing.
  remarked AS (
      SELECT source_id, coalesce(page, 0) AS page, line, list(column_index) AS remarked_columns
      FROM finding_cells WHERE attribute IS NULL GROUP BY ALL
  ),
  cells AS (
      SELECT
          source_id, table_number, row_number, meaning,
          concat(source_id, ':', 'p' || nullif(page, 0) || ':', line) AS place,
          is_observed IS NOT NULL AS gave_a_value,
          CASE WHEN row_number = 0 THEN column_index IN remarked_columns ELSE remarked_columns IS NOT NULL END
              IS TRUE AS has_a_finding
      FROM (SELECT * REPLACE (coalesce(page, 0) AS page) FROM _figures)
      LEFT JOIN observed USING (source_id, page, line, column_index)
      LEFT JOIN remarked USING (source_id, page, line)
  )
  SELECT min(place) AS name, bool_or(gave_a_value OR has_a_finding) AS row_is_used, NULL::BOOLEAN AS column_is_used
  FROM cells
  WHERE row_number > 0
  GROUP BY source_id, table_number, row_number
  UNION ALL
  SELECT
      min(place) FILTER (row_number = 0) || ' ' || meaning,
      NULL,
      bool_or(gave_a_value OR (row_number = 0 AND has_a_finding)) OR bool_and(row_number = 0 OR has_a_finding)
  FROM cells
  WHERE meaning IS NOT NULL
  GROUP BY source_id, table_number, meaning
expectations:
  - type: expect_column_values_to_be_in_set
    column: row_is_used
    value_set: [true]
    description: Every row of figures gave an observation or a finding
  - type: expect_column_values_to_be_in_set
    column: column_is_used
    value_set: [true]
    description: Every named column gave values or a finding

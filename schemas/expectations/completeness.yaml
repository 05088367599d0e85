# Nothing that was printed is lost on the way, and nothing that is served lacks its provenance.
query: |
  WITH printed AS (
      SELECT part_id, attribute, condition, count(DISTINCT (value, value_text)) AS printed_values
      FROM observations GROUP BY ALL
  )
  SELECT
      concat_ws(' ', part_id, attribute, nullif(condition, '')) AS name,
      printed_values,
      nullif(reason, '') AS reason,
      finding_id IS NOT NULL OR (printed_values = 1 AND status IN ('agreed', 'single_source', 'overridden'))
          AS doubt_has_a_finding
  FROM printed
  FULL JOIN facts USING (part_id, attribute, condition)
expectations:
  - type: expect_column_values_to_be_unique
    column: name
    description: Each attribute of a part has one served value
  - type: expect_column_values_to_not_be_null
    column: printed_values
    description: Every served value has an observation
  - type: expect_column_values_to_not_be_null
    column: reason
    description: Every printed value is served, with a reason
  - type: expect_column_values_to_be_in_set
    column: doubt_has_a_finding
    value_set: [true]
    description: Every disagreement and every doubt has a finding

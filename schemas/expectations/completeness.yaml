# Nothing that was printed is lost on the way, and nothing that is served lacks its provenance.
# The values of a part that are alike in all that is checked are one row, named after the first.
query: |
  WITH printed AS (
      SELECT part_id, attribute, condition, count(DISTINCT (value, value_text)) AS printed_values
      FROM observations GROUP BY ALL
  ),
  served AS (
      SELECT
          part_id, attribute, condition, count(*) AS served_values, bool_and(reason <> '') AS has_reason,
          bool_and(finding_id IS NOT NULL) AS has_finding,
          bool_and(status IN ('agreed', 'single_source', 'overridden')) AS is_undoubted
      FROM facts GROUP BY ALL
  )
  SELECT
      part_id || ' ' || min(concat_ws(' ', attribute, nullif(condition, ''))) AS name,
      served_values,
      printed_values,
      nullif(has_reason, false) AS reason,
      has_finding IS TRUE OR (printed_values = 1 AND is_undoubted) AS doubt_has_a_finding
  FROM printed
  FULL JOIN served USING (part_id, attribute, condition)
  GROUP BY part_id, served_values, printed_values, reason, doubt_has_a_finding
expectations:
  - type: expect_column_values_to_be_between
    column: served_values
    max_value: 1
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

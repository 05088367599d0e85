# No table of a catalog is dropped in silence.
query: |
  SELECT
      concat(source_id, ':', 'p' || page || ':', line) AS name,
      status = 'extracted' OR (status = 'set_aside' AND coalesce(reason, '') <> '') AS is_accounted_for
  FROM source_tables
expectations:
  - type: expect_column_values_to_be_in_set
    column: is_accounted_for
    value_set: [true]
    description: Every table is extracted, or set aside with a reason

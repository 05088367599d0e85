# One row for each value that a catalog prints. The checks at the end are registered in validate/checks.py.
schema_type: dataframe
name: observations
strict: true
columns:
  source_id: {dtype: str}
  page: {dtype: Int32, nullable: true, greater_than_or_equal_to: 1}
  line: {dtype: Int32, greater_than_or_equal_to: 1}
  column_index: {dtype: Int32, nullable: true, greater_than_or_equal_to: 1}
  subject: {dtype: str}
  attribute: {dtype: str}
  condition: {dtype: str}
  value: {dtype: float64, nullable: true}
  value_text: {dtype: str, nullable: true}
  raw_text: {dtype: str}
unique: [source_id, page, line, column_index, subject, attribute, condition, value, value_text, raw_text]
checks:
  value_suits_attribute: {}
  value_is_possible: {}

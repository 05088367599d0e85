# One row for each part, and condition of its ratings, in one catalog. The checks are registered in validate/checks.py.
schema_type: dataframe
name: ratings
strict: true
columns:
  source_id: {dtype: str}
  part_id: {dtype: str}
  condition: {dtype: str}
  torque_nm: {dtype: float64, nullable: true}
  thrust_n: {dtype: float64, nullable: true}
  bore_mm: {dtype: float64, nullable: true}
  outer_diameter_mm: {dtype: float64, nullable: true}
unique: [source_id, part_id, condition]
checks:
  outer_diameter_exceeds_bore: {}
  # Wide enough for every maker's friction and margins. Reconciliation learns each series' own, much closer, ratio.
  thrust_suits_torque: {lowest_ratio: 0.5, highest_ratio: 2.0}

# What is served as sound is plausible. A value marked suspect or disputed is served with that warning, and is exempt.
# The values of a part that are alike in all that is checked are one row, named after the first.
query: |
  WITH printed AS (SELECT DISTINCT part_id, attribute, condition, value, value_text, true AS is_printed FROM observations),
  sound AS (FROM facts WHERE status NOT IN ('suspect', 'disputed')),
  bores AS (SELECT part_id, value AS bore_mm FROM sound WHERE attribute = 'bore_mm'),
  torques AS (SELECT part_id, condition, value AS torque_nm FROM sound WHERE attribute = 'torque_nm')
  SELECT
      f.part_id || ' ' || min(concat_ws(' ', f.attribute, nullif(f.condition, ''), '=', coalesce(f.value_text, f.value::VARCHAR)))
          AS name,
      status = 'overridden' OR coalesce(is_printed, false) AS is_printed_or_ruled,
      status IN ('suspect', 'disputed') OR coalesce(f.value BETWEEN lowest_possible AND highest_possible, true) AS is_possible,
      CASE WHEN f.attribute = 'outer_diameter_mm' AND status NOT IN ('suspect', 'disputed')
          THEN (f.value - bore_mm) / 2
      END AS wall_mm,
      CASE WHEN f.attribute = 'thrust_n' AND status NOT IN ('suspect', 'disputed')
          THEN f.value * bore_mm / 2000 / torque_nm
      END AS thrust_to_torque
  FROM facts AS f
  JOIN attributes USING (attribute)
  LEFT JOIN bores USING (part_id)
  LEFT JOIN torques USING (part_id, condition)
  LEFT JOIN printed AS p
      ON (p.part_id, p.attribute, p.condition, p.value, p.value_text)
      IS NOT DISTINCT FROM (f.part_id, f.attribute, f.condition, f.value, f.value_text)
  GROUP BY f.part_id, is_printed_or_ruled, is_possible, wall_mm, thrust_to_torque
expectations:
  - type: expect_column_values_to_be_in_set
    column: is_printed_or_ruled
    value_set: [true]
    description: Every served value was printed somewhere, or ruled by a maintainer
  - type: expect_column_values_to_be_in_set
    column: is_possible
    value_set: [true]
    description: Every value lies in the range that a bushing can have
  - type: expect_column_values_to_be_between
    column: wall_mm
    min_value: 0
    strict_min: true
    description: The outer diameter is larger than the bore
  - type: expect_column_values_to_be_between
    column: thrust_to_torque
    min_value: 0.5
    max_value: 2
    description: Thrust × radius is between half and twice the torque

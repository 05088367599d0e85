# select_bushing fails a part above its rating. Each bore is given a torque, and then a thrust, of 1% above the highest
# rating of any of its parts. One duty for each part would take time as the square of their number.
query: |
  WITH rated AS (
      SELECT part_id, attribute, round(bore_mm, 4) AS bore, max(value) AS rating, bool_or(condition <> '') AS has_conditions
      FROM facts JOIN parts USING (part_id)
      WHERE attribute IN ('torque_nm', 'thrust_n') AND kind = 'bushing' AND value BETWEEN 1e-9 AND 1e14 AND bore_mm BETWEEN 1e-3 AND 1e14
      GROUP BY ALL
  ),
  duties AS MATERIALIZED (
      SELECT
          bore, attribute, 1.01 * max(rating) AS overload,
          CASE attribute WHEN 'torque_nm' THEN overload END AS torque,
          CASE attribute WHEN 'thrust_n' THEN overload END AS thrust
      FROM rated GROUP BY bore, attribute
  ),
  judged AS (
      SELECT part_id, attribute, overload, verdict, working.repeated_load_factor
      FROM duties, select_bushing(duties.bore, torque_nm := duties.torque, thrust_n := duties.thrust, service_factor := 1)
  )
  SELECT
      part_id || ' ' || attribute AS name,
      (
          verdict = 'fail'
          -- None of its ratings may hold for this duty, or a misprinted factor may lighten the load.
          OR (verdict = 'check' AND has_conditions) OR overload * repeated_load_factor <= 1.001 * rating
      ) IS TRUE AS is_refused
  FROM rated
  LEFT JOIN judged USING (part_id, attribute)
expectations:
  - type: expect_column_values_to_be_in_set
    column: is_refused
    value_set: [true]
    description: Sizing fails a part above its rating

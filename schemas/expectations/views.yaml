# `parts` and the views show the facts, and leave none out. One row for each attribute of each relation.
query: |
  WITH priced AS (SELECT part_id FROM facts WHERE attribute = 'price_jpy' AND condition = ''),
  tightened AS (
      SELECT DISTINCT part_id FROM facts WHERE attribute IN ('tightening_torque_nm', 'torque_wrench') AND condition = ''
  ),
  -- The relations with a column for each attribute. A row that is due but absent shows as NULLs.
  wide AS (
      SELECT 'parts' AS relation, * EXCLUDE (screw_thread) REPLACE (made_to_order::INTEGER AS made_to_order) FROM parts
      UNION ALL BY NAME SELECT 'dimensions' AS relation, * FROM (SELECT part_id FROM parts) LEFT JOIN dimensions USING (part_id)
      UNION ALL BY NAME SELECT 'fits' AS relation, * FROM (SELECT part_id FROM parts) LEFT JOIN fits USING (part_id)
      UNION ALL BY NAME SELECT 'wrenches' AS relation, * FROM tightened FULL JOIN wrenches USING (part_id)
      UNION ALL BY NAME SELECT 'prices' AS relation, * REPLACE (made_to_order::INTEGER AS made_to_order)
      FROM priced FULL JOIN prices USING (part_id)
  ),
  cells AS (
      FROM (SELECT COLUMNS(*)::VARCHAR FROM wide) UNPIVOT INCLUDE NULLS (shown FOR attribute IN (* EXCLUDE (relation, part_id)))
      SEMI JOIN attributes USING (attribute)
      SEMI JOIN duckdb_columns() ON table_name = relation AND column_name = attribute
      WHERE (relation, attribute) <> ('parts', 'screw_thread')
  ),
  choices AS (
      SELECT
          part_id, attribute, list(value) AS numbers, list(value_text) AS texts,
          bool_or(condition = '' OR attribute IN ('torque_nm', 'thrust_n')) AS is_due,
          -- `parts` rounds a misprinted count.
          bool_or(attribute IN ('screw_count', 'mounting_cycles') AND value IS DISTINCT FROM try_cast(value AS INTEGER))
              AS is_rounded
      FROM facts
      WHERE attribute <> 'min_hub_od_mm'
      GROUP BY part_id, attribute
  ),
  not_offered AS (SELECT DISTINCT part_id FROM facts WHERE attribute = 'tolerance_offer' AND value_text = 'no'),
  shown_in_columns AS (
      SELECT relation, attribute, part_id AS subject, CASE
          WHEN is_rounded THEN true
          WHEN shown IS NULL THEN is_due IS NOT TRUE
              OR ((relation, attribute) = ('fits', 'shaft_tolerance') AND part_id IN (FROM not_offered))
          -- With no fact of their own, these are taken from the designation or the screws.
          WHEN is_due IS NOT TRUE AND attribute IN ('bore_mm', 'screw_count', 'screw_thread') THEN true
          ELSE (shown IN texts OR try_cast(shown AS DOUBLE) IN numbers) IS TRUE
      END AS agrees
      FROM cells
      LEFT JOIN choices USING (part_id, attribute)
  ),
  derived AS (
      SELECT 'parts', 'hub_contact_length_mm', part_id, hub_contact_length_mm IS NOT DISTINCT FROM value
      FROM parts
      JOIN series USING (series)
      LEFT JOIN (SELECT part_id, attribute AS hub_contact_length, value FROM facts WHERE condition = '')
          USING (part_id, hub_contact_length)
      UNION ALL
      SELECT 'parts', 'envelope', part_id,
          (envelope_diameter_mm, envelope_length_mm) IS NOT DISTINCT FROM (
              greatest(d.outer_diameter_mm, dim_d1_mm, dim_d2_mm), greatest(dim_l_mm, dim_l1_mm, dim_l2_mm, dim_h_mm, dim_h1_mm)
          )
      FROM parts LEFT JOIN dimensions AS d USING (part_id)
  ),
  -- The views with a row for each fact.
  listed AS (
      SELECT 'ratings' AS relation, attribute, part_id AS subject,
          concat_ws(' ', oil_pressure_mpa, shaft_tolerance, shaft_mm) AS qualifiers, value
      FROM ratings UNPIVOT (value FOR attribute IN (torque_nm, thrust_n, radial_load_n))
      UNION SELECT 'hub_diameters', 'min_hub_od_mm', part_id, concat_ws(' ', oil_pressure_mpa, hub_yield_mpa), min_hub_od_mm
      FROM hub_diameters
      UNION SELECT 'service_factors', 'factor', series, concat_ws(' ', load_class, load_direction, machine_class, driver), factor
      FROM service_factors
      UNION SELECT 'materials', 'yield_mpa', material, '', yield_mpa FROM materials
      UNION SELECT 'machine_classes', 'shock_level', machine, '',
          list_position(['even', 'moderate_shock', 'heavy_shock'], machine_class)
      FROM machine_classes
  ),
  due AS (
      SELECT 'ratings' AS relation, attribute, part_id AS subject,
          concat_ws(' ', qualifier(condition, 'oil_pressure_mpa')::DOUBLE, qualifier(condition, 'shaft_tolerance'),
              qualifier(condition, 'shaft_mm')::DOUBLE) AS qualifiers,
          value
      FROM facts WHERE attribute IN ('torque_nm', 'thrust_n', 'radial_load_n')
      UNION SELECT 'hub_diameters', attribute, part_id,
          concat_ws(' ', qualifier(condition, 'oil_pressure_mpa')::DOUBLE, qualifier(condition, 'hub_yield(?:_above)?_mpa')::DOUBLE),
          value
      FROM facts WHERE attribute = 'min_hub_od_mm'
      UNION SELECT 'service_factors', 'factor', subject,
          concat_ws(' ', qualifier(condition, '(?:load_class|load_direction|machine_class)'), qualifier(condition, 'driver')), value
      FROM reference_facts WHERE attribute IN ('service_factor', 'repeated_load_factor')
      UNION SELECT 'materials', attribute, subject, '', value FROM reference_facts WHERE attribute = 'yield_mpa'
      UNION SELECT 'machine_classes', attribute, subject, '', value FROM reference_facts WHERE attribute = 'shock_level'
  ),
  shown_in_rows AS (
      SELECT relation, attribute, subject, count(*) = 2
      FROM (FROM listed UNION ALL FROM due)
      GROUP BY relation, attribute, subject, qualifiers, value
  )
  SELECT
      concat(relation, ' ', attribute, ', such as that of ' || min(subject) FILTER (NOT agrees)) AS name,
      count(*) FILTER (NOT agrees) AS disagreements
  FROM (FROM shown_in_columns UNION ALL FROM derived UNION ALL FROM shown_in_rows)
  GROUP BY relation, attribute
expectations:
  - type: expect_column_values_to_be_between
    column: disagreements
    max_value: 0
    description: Parts and the views agree with the facts

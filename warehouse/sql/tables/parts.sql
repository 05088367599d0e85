-- One row for each part, with its served values. A part rated by oil pressure shows its lowest rating at the highest
-- pressure, and a shrink disc that on its smallest shaft.
CREATE TABLE parts AS
WITH standard AS (
    SELECT part_id, attribute, min(value) AS value, min(value_text) AS value_text
    FROM (
        FROM facts
        JOIN listed USING (part_id)
        WHERE condition IN ('', 'order_suffix=' || standard_order_suffix) OR attribute IN ('torque_nm', 'thrust_n')
        QUALIFY rank() OVER (
            PARTITION BY part_id, attribute ORDER BY qualifier(condition, 'oil_pressure_mpa')::DOUBLE DESC NULLS FIRST
        ) = 1
    )
    GROUP BY ALL
),

numbers AS (
    PIVOT standard ON attribute IN (
        'torque_nm', 'thrust_n', 'radial_load_n', 'shaft_pressure_mpa', 'hub_pressure_mpa', 'tightening_torque_nm',
        'inertia_kgm2', 'mass_kg', 'price_jpy', 'bore_mm', 'outer_diameter_mm',
        'dim_d1_mm', 'dim_d2_mm', 'dim_l_mm', 'dim_l1_mm', 'dim_l2_mm', 'dim_small_l_mm', 'dim_h_mm', 'dim_h1_mm',
        'max_overhang_mm', 'min_temperature_c', 'max_temperature_c', 'concentricity_mm', 'balance_gmm_per_kg',
        'mounting_cycles', 'made_to_order', 'screw_count'
    ) USING min(value) GROUP BY part_id
),

texts AS (
    PIVOT standard ON attribute IN (
        'screws', 'shaft_tolerance', 'hub_tolerance', 'body_material', 'finish', 'size_class', 'cad_file',
        'former_part_id'
    ) USING min(value_text) GROUP BY part_id
)

SELECT
    part_id, listed.maker, series, variant, generation, size_mm, protection,
    coalesce(bore_mm, size_mm) AS bore_mm,
    outer_diameter_mm,
    greatest(outer_diameter_mm, dim_d1_mm, dim_d2_mm) AS envelope_diameter_mm,
    greatest(dim_l_mm, dim_l1_mm, dim_l2_mm, dim_h_mm, dim_h1_mm) AS envelope_length_mm,
    contact.value AS hub_contact_length_mm,
    torque_nm, thrust_n, radial_load_n, shaft_pressure_mpa, hub_pressure_mpa, tightening_torque_nm,
    inertia_kgm2, mass_kg, price_jpy,
    screws,
    try_cast(coalesce(screw_count::VARCHAR, regexp_extract(screws, '^(\d+)-', 1)) AS BIGINT) AS screw_count,
    nullif(regexp_extract(screws, 'M[\d.]+|(#\d+|\d+/\d+)(-\d+)?'), '') AS screw_thread,
    _screw_length_mm(screws) AS screw_length_mm,
    shaft_tolerance, hub_tolerance, max_overhang_mm, min_temperature_c, max_temperature_c, concentricity_mm,
    balance_gmm_per_kg,
    try_cast(mounting_cycles AS BIGINT) AS mounting_cycles,
    made_to_order = 1 AS made_to_order,
    body_material, finish, size_class, cad_file, former_part_id, kind
FROM listed
JOIN series USING (series)
LEFT JOIN numbers USING (part_id)
LEFT JOIN texts USING (part_id)
LEFT JOIN (SELECT part_id, attribute AS hub_contact_length, value FROM standard) AS contact
    USING (part_id, hub_contact_length)
ORDER BY series, variant, bore_mm, part_id;

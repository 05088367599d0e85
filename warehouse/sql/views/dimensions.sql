-- The dimensions of each part, named after the symbols of its maker's drawing. Their meaning differs between series.
CREATE VIEW dimensions AS
WITH lengths AS (
    PIVOT (FROM facts WHERE condition = '') ON attribute IN (
        'bore_mm', 'outer_diameter_mm', 'dim_d1_mm', 'dim_d2_mm',
        'dim_l_mm', 'dim_l1_mm', 'dim_l2_mm', 'dim_l3_mm', 'dim_l4_mm', 'dim_small_l_mm',
        'dim_r_mm', 'dim_small_r_mm', 'dim_n_mm', 'dim_p_mm', 'dim_s_mm', 'dim_a_mm', 'dim_b_mm',
        'dim_h_mm', 'dim_h1_mm', 'dim_h2_mm', 'dim_h3_mm', 'dim_pcd_b_mm', 'dim_v_deg', 'release_screw_count'
    ) USING min(value) GROUP BY part_id
),

threads AS (
    PIVOT facts ON attribute IN ('screws', 'release_screws', 'tapped_holes') USING min(value_text) GROUP BY part_id
)

FROM lengths
JOIN threads USING (part_id);

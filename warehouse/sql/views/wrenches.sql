-- How each part is tightened: the torque, and the wrench and head that its maker names.
CREATE VIEW wrenches AS
WITH tools AS (
    PIVOT facts ON attribute IN ('screw_thread', 'torque_wrench', 'wrench_head') USING min(value_text) GROUP BY part_id
)

SELECT
    part_id, coalesce(tools.screw_thread, parts.screw_thread) AS screw_thread, tightening_torque_nm, torque_wrench,
    wrench_head
FROM parts
LEFT JOIN tools USING (part_id)
WHERE tightening_torque_nm IS NOT NULL OR torque_wrench IS NOT NULL;

-- Internal. Each name by which a part is asked for: its designation, its order codes and its former designation.
CREATE TABLE _names AS
WITH named AS (
    SELECT part_id AS name, part_id, 1 AS precedence FROM parts
    UNION ALL
    SELECT part_id || order_suffix, part_id, 2 FROM fits WHERE order_suffix IS NOT NULL
    UNION ALL
    SELECT former_part_id, part_id, 3 FROM parts WHERE former_part_id IS NOT NULL
)

SELECT name AS part_name, arg_min(part_id, (precedence, part_id)) AS part_id
FROM named
GROUP BY name
ORDER BY name;

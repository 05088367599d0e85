-- Internal. The rows of `parts`, a shrink disc's once for each of its shafts, with the ratings on that shaft and the
-- diameter at which the part meets its hub.
CREATE MACRO _seated() AS TABLE
SELECT
    parts.* REPLACE (
        CASE WHEN parts.kind = 'shrink_disc' THEN ratings[-1].torque_nm ELSE parts.torque_nm END AS torque_nm,
        CASE WHEN parts.kind = 'shrink_disc' THEN ratings[-1].thrust_n ELSE parts.thrust_n END AS thrust_n
    ),
    seat_mm,
    round(CASE WHEN parts.kind = 'shrink_disc' THEN bore_mm ELSE outer_diameter_mm END, 4) AS hub_seat_mm
FROM parts
JOIN _offers ON _offers.part_id = parts.part_id;

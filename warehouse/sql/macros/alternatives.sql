-- The other parts for the shaft of a part, of any maker: its successors first, then those that fit its hub, and those
-- that are as strong. Each ratio is the alternative's figure over the part's. An order code or former name will do.
CREATE MACRO alternatives(part_id) AS TABLE
SELECT *, row_number() OVER (
    ORDER BY
        NOT is_successor, same_hub_bore IS NOT TRUE, same_protection IS NOT TRUE, (torque_ratio >= 1) IS NOT TRUE,
        fits_length IS NOT TRUE, abs(torque_ratio - 1), compared.part_id, shaft_mm
) AS rank
FROM (
    SELECT
        other.part_id, other.maker, other.series, other.generation,
        other.series IS NOT DISTINCT FROM successor AS is_successor,
        other.hub_seat_mm = own.hub_seat_mm AS same_hub_bore,
        other.envelope_length_mm <= own.envelope_length_mm AS fits_length,
        other.protection = own.protection AS same_protection,
        other.torque_nm / own.torque_nm AS torque_ratio,
        other.thrust_n / own.thrust_n AS thrust_ratio,
        other.hub_pressure_mpa / own.hub_pressure_mpa AS hub_pressure_ratio,
        other.price_jpy,
        other.price_jpy / own.price_jpy AS price_ratio,
        other.protection, other.outer_diameter_mm, other.envelope_diameter_mm, other.envelope_length_mm,
        other.hub_contact_length_mm, other.shaft_tolerance, other.hub_tolerance, other.seat_mm AS shaft_mm
    FROM _part_named(part_id) AS named
    JOIN _seated() AS own ON own.part_id = named.part_id
    JOIN series ON series.series = own.series
    JOIN _seated() AS other ON other.seat_mm = own.seat_mm AND other.kind = own.kind AND other.part_id <> own.part_id
) AS compared
ORDER BY rank;

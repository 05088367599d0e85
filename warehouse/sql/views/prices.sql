-- List prices, for the parts that have one.
CREATE VIEW prices AS
SELECT part_id, price_jpy, made_to_order
FROM parts
WHERE price_jpy IS NOT NULL;

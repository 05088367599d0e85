-- The hub materials that the hub tables list, each with the yield stress that it stands under.
CREATE VIEW materials AS
SELECT subject AS material, value AS yield_mpa, status
FROM reference_facts
WHERE attribute = 'yield_mpa';

-- Driven machines, and the class that sets their service factor.
CREATE VIEW machine_classes AS
SELECT subject AS machine, ['even', 'moderate_shock', 'heavy_shock'][value::INTEGER] AS machine_class, status
FROM reference_facts
WHERE attribute = 'shock_level';

-- The factors that multiply a load: by load class, by load direction, or by machine class and driver.
CREATE VIEW service_factors AS
SELECT
    subject AS series,
    qualifier(condition, 'load_class') AS load_class,
    qualifier(condition, 'load_direction') AS load_direction,
    qualifier(condition, 'machine_class') AS machine_class,
    qualifier(condition, 'driver') AS driver,
    value AS factor,
    status
FROM reference_facts
WHERE attribute IN ('service_factor', 'repeated_load_factor');

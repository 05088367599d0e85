-- Internal. The factors of each series for each kind of duty. A series whose pages print no service factors takes the
-- highest of its maker's.
CREATE TABLE _factors AS
WITH duties AS (
    FROM unnest(['constant', 'small', 'medium', 'large']) AS _(load_class),
        unnest(['electric', 'multi_cylinder', 'single_cylinder']) AS __(driver),
        unnest(['steady', 'pulsating', 'reversing']) AS ___(load_direction)
),

printed AS (
    SELECT service_factors.*, procedure, status IN ('disputed', 'suspect') AS in_doubt
    FROM service_factors
    JOIN series USING (series)
)

SELECT
    series.series, duties.load_class, duties.driver, duties.load_direction, load_classes.machine_class,
    service.factor AS service_factor,
    service.series AS factor_series,
    repeated.factor AS repeated_load_factor,
    coalesce(service.in_doubt OR repeated.in_doubt, false) AS in_doubt
FROM series
CROSS JOIN duties
LEFT JOIN load_classes USING (procedure, load_class)
LEFT JOIN printed AS service
    ON service.procedure = series.procedure
    AND coalesce(service.load_class, service.machine_class) = coalesce(load_classes.machine_class, duties.load_class)
    AND coalesce(service.driver, duties.driver) = duties.driver
LEFT JOIN printed AS repeated ON repeated.series = series.series AND repeated.load_direction = duties.load_direction
WHERE series.procedure IS NOT NULL
QUALIFY row_number() OVER (
    PARTITION BY series.series, duties.load_class, duties.driver, duties.load_direction
    ORDER BY service.series = series.series DESC, service.factor DESC, service.series
) = 1;

-- Internal. The factors of each series for each kind of duty: the higher of what its pages print and what its maker
-- profile states. With neither, it takes the highest service factor that its procedure's other series print.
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
    greatest(service.factor, stated.factor) AS service_factor,
    service.series AS factor_series,
    greatest(repeated.factor, stated_repeated.factor) AS repeated_load_factor,
    stated.factor AS profile_service_factor,
    stated_repeated.factor AS profile_repeated_load_factor,
    coalesce(service.in_doubt OR repeated.in_doubt, false) AS in_doubt
FROM series
CROSS JOIN duties
LEFT JOIN load_classes USING (procedure, load_class)
LEFT JOIN profile_factors AS stated
    ON stated.series = series.series AND stated.load_class = duties.load_class AND stated.driver = duties.driver
LEFT JOIN profile_factors AS stated_repeated
    ON stated_repeated.series = series.series AND stated_repeated.load_direction = duties.load_direction
LEFT JOIN printed AS service
    ON service.procedure = series.procedure
    AND (service.series = series.series OR stated.factor IS NULL)
    AND coalesce(service.load_class, service.machine_class) = coalesce(load_classes.machine_class, duties.load_class)
    AND coalesce(service.driver, duties.driver) = duties.driver
LEFT JOIN printed AS repeated ON repeated.series = series.series AND repeated.load_direction = duties.load_direction
WHERE series.procedure IS NOT NULL
QUALIFY row_number() OVER (
    PARTITION BY series.series, duties.load_class, duties.driver, duties.load_direction
    ORDER BY service.series = series.series DESC, service.factor DESC, service.series
) = 1;

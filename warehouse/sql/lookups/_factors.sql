-- Internal. The factors of each series for each kind of duty: the higher of what its pages print and what its maker
-- profile states. With neither, it takes the highest service factor that its procedure's other series print, and
-- failing that the most cautious known, which is never below its own for a milder duty.
CREATE TABLE _factors AS
WITH printed AS (
    SELECT service_factors.*, procedure
    FROM service_factors
    JOIN series USING (series)
),

own AS (
    SELECT
        series.series, duties.load_class, duties.driver, duties.load_direction, load_classes.machine_class,
        greatest(service.factor, stated.factor) AS service_factor,
        service.series AS factor_series,
        greatest(repeated.factor, stated_repeated.factor) AS repeated_load_factor,
        stated.factor AS profile_service_factor,
        stated_repeated.factor AS profile_repeated_load_factor,
        CASE
            WHEN 'suspect' IN (service.status, repeated.status) THEN 'suspect'
            WHEN 'disputed' IN (service.status, repeated.status) THEN 'disputed'
        END AS factor_status,
        duties.service_factor AS cautious_service_factor,
        CASE WHEN series.procedure IS NULL THEN duties.repeated_load_factor END AS cautious_repeated_load_factor
    FROM series
    CROSS JOIN _cautious_factors AS duties
    LEFT JOIN load_classes USING (procedure, load_class)
    LEFT JOIN profile_factors AS stated
        ON stated.series = series.series AND stated.load_class = duties.load_class AND stated.driver = duties.driver
    LEFT JOIN profile_factors AS stated_repeated
        ON stated_repeated.series = series.series AND stated_repeated.load_direction = duties.load_direction
    LEFT JOIN printed AS service
        ON service.procedure = series.procedure
        AND (service.series = series.series OR stated.factor IS NULL)
        AND coalesce(service.load_class, service.machine_class)
        = coalesce(load_classes.machine_class, duties.load_class)
        AND coalesce(service.driver, duties.driver) = duties.driver
    LEFT JOIN printed AS repeated
        ON repeated.series = series.series AND repeated.load_direction = duties.load_direction
    QUALIFY row_number() OVER (
        PARTITION BY series.series, duties.load_class, duties.driver, duties.load_direction
        ORDER BY service.series = series.series DESC, service.factor DESC, service.series
    ) = 1
)

SELECT
    * EXCLUDE (cautious_service_factor, cautious_repeated_load_factor) REPLACE (
        coalesce(service_factor, greatest(cautious_service_factor, max(service_factor) OVER milder_classes))
            AS service_factor,
        coalesce(repeated_load_factor, max(repeated_load_factor) OVER milder_directions, cautious_repeated_load_factor)
            AS repeated_load_factor
    ),
    own.service_factor IS NOT NULL AS has_service_factor,
    own.repeated_load_factor IS NOT NULL AS has_repeated_load_factor,
    series IN (SELECT series FROM own GROUP BY series, load_class HAVING min(service_factor) < max(service_factor))
        AS has_driver_factors
FROM own
WINDOW
    milder_classes AS (
        PARTITION BY series ORDER BY list_position(['constant', 'small', 'medium', 'large'], load_class)
    ),
    milder_directions AS (
        PARTITION BY series ORDER BY list_position(['steady', 'pulsating', 'reversing'], load_direction)
    );

"""What each catalog has, what it lacks, and what of it could not be cross-checked."""

from duckdb import DuckDBPyConnection

from shaftlock.report.rows import Row, fetch

_COVERAGE = """
WITH printed AS (
    SELECT DISTINCT source_id, witness_id, series, part_id, attribute, condition
    FROM observations
    JOIN sources USING (source_id)
    JOIN parts USING (part_id)
),
judged AS (
    SELECT
        printed.*,
        CASE WHEN catalogs > 1 THEN 'catalog' WHEN checked_by <> '' OR finding_id IS NOT NULL THEN 'rule' END AS checked
    FROM printed
    JOIN facts USING (part_id, attribute, condition)
    JOIN (SELECT part_id, attribute, condition, count(DISTINCT witness_id) AS catalogs FROM printed GROUP BY ALL)
        USING (part_id, attribute, condition)
),
totals AS (
    SELECT
        source_id, count(DISTINCT part_id) AS parts, count(*) AS printed_values,
        count(*) FILTER (checked = 'catalog') AS by_catalog, count(*) FILTER (checked = 'rule') AS by_rule,
        count(*) FILTER (checked IS NULL) AS unchecked
    FROM judged GROUP BY ALL
),
topics AS (SELECT DISTINCT source_id, series, attribute FROM printed),
listed AS (
    SELECT source_id, series, count(DISTINCT part_id) AS parts, bool_or(attribute = 'torque_nm') AS is_rated
    FROM printed GROUP BY ALL
),
-- One row for each thing to list about a catalog.
remarks AS (
    SELECT
        source_id, 'has' AS topic,
        format('{} ({} of {} parts{})', series, parts, total, if(is_rated, '', ', no ratings')) AS remark
    FROM listed
    JOIN (SELECT series, count(*) AS total FROM parts GROUP BY ALL) USING (series)
    UNION
    SELECT sources.source_id, 'lacks_series', series.series
    FROM sources
    JOIN series USING (maker)
    ANTI JOIN listed ON listed.source_id = sources.source_id AND listed.series = series.series
    WHERE maker <> 'unknown'
    UNION
    SELECT source_id, 'lacks', label
    FROM (
        SELECT listed.source_id, attribute FROM listed JOIN topics USING (series) WHERE is_rated
        EXCEPT SELECT source_id, attribute FROM topics
    )
    JOIN attributes USING (attribute)
    UNION
    SELECT source_id, 'unchecked', label || ' (' || count(*) || ')'
    FROM judged JOIN attributes USING (attribute) WHERE checked IS NULL GROUP BY source_id, label
    UNION
    SELECT source_id, 'set_aside', concat('page ' || page || ', ', 'line ', line, ': ', reason)
    FROM source_tables WHERE status = 'set_aside'
),
lists AS (
    PIVOT remarks ON topic IN ('has', 'lacks_series', 'lacks', 'unchecked' AS unchecked_items, 'set_aside')
    USING list(remark ORDER BY remark) GROUP BY source_id
)
FROM totals
JOIN lists USING (source_id)
JOIN (SELECT source_id, count(*) AS tables FROM source_tables WHERE status = 'extracted' GROUP BY ALL) USING (source_id)
ORDER BY source_id
"""


def coverage(connection: DuckDBPyConnection) -> list[Row]:
    return fetch(connection, _COVERAGE)

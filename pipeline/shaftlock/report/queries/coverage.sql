-- What each catalog has, what it lacks, and what of it could not be cross-checked.
WITH topics AS (
    SELECT
        source_id, series, attribute, count(*) AS printed_values, count(*) FILTER (witnesses > 1) AS by_catalog,
        count(*) FILTER (witnesses <= 1 AND checked_by = '' AND finding_id IS NULL) AS unchecked
    FROM (SELECT DISTINCT source_id, part_id, attribute, condition FROM observations)
    JOIN facts USING (part_id, attribute, condition)
    JOIN parts USING (part_id)
    GROUP BY ALL
),
listed AS (
    SELECT source_id, series, count(*) AS parts, bool_or(is_rated) AS is_rated
    FROM (SELECT source_id, part_id, bool_or(attribute = 'torque_nm') AS is_rated FROM observations GROUP BY ALL)
    JOIN parts USING (part_id)
    GROUP BY ALL
),
totals AS (
    SELECT
        source_id, sum(printed_values) AS printed_values, sum(by_catalog) AS by_catalog, sum(unchecked) AS unchecked,
        sum(printed_values - by_catalog - unchecked) AS by_rule
    FROM topics GROUP BY ALL
),
-- One row for each thing to list about a catalog.
remarks AS (
    SELECT source_id, 'has' AS topic, series AS subject, parts AS number, total, is_rated
    FROM listed
    JOIN (SELECT series, count(*) AS total FROM parts GROUP BY ALL) USING (series)
    UNION BY NAME
    SELECT sources.source_id, 'lacks_series' AS topic, series.series AS subject
    FROM sources
    JOIN series USING (maker)
    ANTI JOIN listed ON listed.source_id = sources.source_id AND listed.series = series.series
    WHERE maker <> 'unknown'
    UNION BY NAME
    SELECT source_id, 'lacks' AS topic, attribute AS subject
    FROM (
        SELECT listed.source_id, attribute FROM listed JOIN topics USING (series) WHERE is_rated
        EXCEPT SELECT source_id, attribute FROM topics
    )
    UNION BY NAME
    SELECT source_id, 'unchecked' AS topic, attribute AS subject, sum(unchecked) AS number
    FROM topics WHERE unchecked > 0 GROUP BY ALL
    UNION BY NAME
    SELECT source_id, 'set_aside' AS topic, reason AS subject, page, line
    FROM source_tables WHERE status = 'set_aside'
    UNION BY NAME
    SELECT
        source_id, if(checked_figures > 0, 'checked_examples', 'unchecked_examples') AS topic, part_id AS subject,
        checked_figures AS number, page, line
    FROM worked_examples
)
FROM totals
JOIN (SELECT source_id, list(remarks ORDER BY page, line, subject) AS remarks FROM remarks GROUP BY ALL) USING (source_id)
JOIN (SELECT source_id, sum(parts) AS parts FROM listed GROUP BY ALL) USING (source_id)
JOIN (SELECT source_id, count(*) AS tables FROM source_tables WHERE status = 'extracted' GROUP BY ALL) USING (source_id)
ORDER BY source_id

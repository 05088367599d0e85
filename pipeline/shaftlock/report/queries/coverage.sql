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
    SELECT source_id, 'unchecked', label || ' (' || sum(unchecked) || ')'
    FROM topics JOIN attributes USING (attribute) WHERE unchecked > 0 GROUP BY source_id, label
    UNION
    SELECT source_id, 'set_aside', concat('page ' || page || ', ', 'line ', line, ': ', reason)
    FROM source_tables WHERE status = 'set_aside'
    UNION
    SELECT
        source_id, if(checked_figures > 0, 'checked_examples', 'unchecked_examples'),
        concat('page ' || page || ', ', 'line ', line, ': ', CASE
            WHEN part_id IS NULL THEN 'it names no known part'
            WHEN checked_figures = 0 THEN part_id || ', but no figure that can be checked was recognised'
            ELSE format('{}, {} of its figures', part_id, checked_figures)
        END)
    FROM worked_examples
),
lists AS (
    PIVOT remarks ON topic IN (
        'has', 'lacks_series', 'lacks', 'unchecked' AS unchecked_items, 'set_aside', 'checked_examples',
        'unchecked_examples'
    )
    USING list(remark ORDER BY remark) GROUP BY source_id
)
FROM totals
JOIN lists USING (source_id)
JOIN (SELECT source_id, sum(parts) AS parts FROM listed GROUP BY ALL) USING (source_id)
JOIN (SELECT source_id, count(*) AS tables FROM source_tables WHERE status = 'extracted' GROUP BY ALL) USING (source_id)
ORDER BY source_id

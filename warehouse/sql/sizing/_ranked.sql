-- Internal. The rows of _doubts with their verdict and rank. Of parts that fail, the nearest miss comes first.
CREATE MACRO _ranked(arguments) AS TABLE
SELECT
    *,
    CASE WHEN failures <> '' THEN 'fail' WHEN doubts <> '' THEN 'check' ELSE 'pass' END AS verdict,
    -- With a single key, DuckDB finds rank 1 without sorting.
    row_number() OVER (
        ORDER BY row(
            CASE WHEN failures <> '' THEN 1 + len(string_split(failures, ';')) ELSE (doubts <> '')::INTEGER END,
            CASE WHEN failures <> '' THEN utilization ELSE 0 END,
            preference
        )
    ) AS rank
FROM _doubts(arguments);

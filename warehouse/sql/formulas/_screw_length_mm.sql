-- Internal. The length [mm] of screws such as 6-M8×22 or 1/4-20×1-1/4. In a nut such as M20×1 the figure is the pitch.
CREATE MACRO _screw_length_mm(screws) AS (
    SELECT CASE
        WHEN thread IS NULL THEN 25.4 * nullif(coalesce(whole, 0) + coalesce(numerator / nullif(denominator, 0), 0), 0)
        WHEN whole > thread / 4 THEN whole
    END
    FROM (
        SELECT
            try_cast(regexp_extract(screws, 'M([\d.]+)', 1) AS DOUBLE) AS thread,
            try_cast(regexp_extract(screws, '×([\d.]+)([- ]|$)', 1) AS DOUBLE) AS whole,
            try_cast(regexp_extract(screws, '×(.*[- ])?(\d+)/\d+', 2) AS DOUBLE) AS numerator,
            try_cast(regexp_extract(screws, '×.*/(\d+)', 1) AS DOUBLE) AS denominator
    )
);

-- The limits of the common shaft tolerance classes of ISO 286, for each range of diameters.
CREATE TABLE shaft_tolerances AS
WITH grades (grade, widths) AS (
    VALUES
    (4, [3, 4, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20]),
    (5, [4, 5, 6, 8, 9, 11, 13, 15, 18, 20, 23, 25, 27]),
    (6, [6, 8, 9, 11, 13, 16, 19, 22, 25, 29, 32, 36, 40]),
    (7, [10, 12, 15, 18, 21, 25, 30, 35, 40, 46, 52, 57, 63]),
    (8, [14, 18, 22, 27, 33, 39, 46, 54, 63, 72, 81, 89, 97]),
    (9, [25, 30, 36, 43, 52, 62, 74, 87, 100, 115, 130, 140, 155]),
    (10, [40, 48, 58, 70, 84, 100, 120, 140, 160, 185, 210, 230, 250]),
    (11, [60, 75, 90, 110, 130, 160, 190, 220, 250, 290, 320, 360, 400]),
    (12, [100, 120, 150, 180, 210, 250, 300, 350, 400, 460, 520, 570, 630])
),

-- A letter fixes one point of the zone. `share_below` is how much of the zone lies below that point.
letters (letter, finest, coarsest, share_below, deviations) AS (
    VALUES
    ('d', 5, 12, 1, [-20, -30, -40, -50, -65, -80, -100, -120, -145, -170, -190, -210, -230]),
    ('e', 5, 10, 1, [-14, -20, -25, -32, -40, -50, -60, -72, -85, -100, -110, -125, -135]),
    ('f', 4, 10, 1, [-6, -10, -13, -16, -20, -25, -30, -36, -43, -50, -56, -62, -68]),
    ('g', 4, 10, 1, [-2, -4, -5, -6, -7, -9, -10, -12, -14, -15, -17, -18, -20]),
    ('h', 4, 12, 1, [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]),
    ('js', 4, 12, 0.5, [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]),
    ('j', 5, 6, 0, [-2, -2, -2, -3, -4, -5, -7, -9, -11, -13, -16, -18, -20]),
    ('j', 7, 7, 0, [-4, -4, -5, -6, -8, -10, -12, -15, -18, -21, -26, -28, -32]),
    ('k', 4, 7, 0, [0, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 4, 5]),
    ('k', 8, 11, 0, [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]),
    ('m', 4, 8, 0, [2, 4, 6, 7, 8, 9, 11, 13, 15, 17, 20, 21, 23]),
    ('n', 4, 8, 0, [4, 8, 10, 12, 15, 17, 20, 23, 27, 31, 34, 37, 40]),
    ('p', 4, 8, 0, [6, 12, 15, 18, 22, 26, 32, 37, 43, 50, 56, 62, 68])
),

steps AS (
    SELECT step, [0, 3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500] AS bounds FROM range(1, 14) AS _(step)
)

SELECT
    letter || grade AS shaft_tolerance,
    bounds[step]::DOUBLE AS above_mm,
    bounds[step + 1]::DOUBLE AS up_to_mm,
    (deviations[step] - share_below * widths[step])::DOUBLE AS lower_limit_um,
    lower_limit_um + widths[step] AS upper_limit_um
FROM letters
JOIN grades ON grade BETWEEN finest AND coarsest
CROSS JOIN steps
ORDER BY letter, grade, step;

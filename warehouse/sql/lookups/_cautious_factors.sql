-- Internal. The highest factor that Miki Pulley or Fenner prints for each kind of duty, for a maker who gives none.
-- They are stated here so that a part is sized alike whichever other catalogs the warehouse holds.
CREATE TABLE _cautious_factors AS
SELECT
    load_class, driver, load_direction,
    by_driver[driver_number]::DOUBLE AS service_factor,
    repeated::DOUBLE AS repeated_load_factor
FROM
    (
        VALUES
        ('constant', [1, 1.25, 1.5]), ('small', [1.25, 1.5, 1.75]), ('medium', [1.75, 2, 2.25]),
        ('large', [2.25, 2.25, 2.25])
    ) AS classes(load_class, by_driver),
    (VALUES ('electric', 1), ('multi_cylinder', 2), ('single_cylinder', 3)) AS drivers(driver, driver_number),
    (VALUES ('steady', 1), ('pulsating', 1.35), ('reversing', 2)) AS directions(load_direction, repeated);

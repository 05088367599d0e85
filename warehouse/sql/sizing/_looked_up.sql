-- Internal. A duty as one row: its names in one spelling, and its hub material and shaft tolerance looked up.
CREATE MACRO _looked_up(arguments) AS TABLE
SELECT
    spelled.*,
    materials.material,
    materials.yield_mpa AS material_yield_mpa,
    materials.status AS material_status,
    limits.lower_limit_um AS shaft_lower_um,
    limits.upper_limit_um AS shaft_upper_um
FROM (
    SELECT * REPLACE (
        lower(trim(given.load_class)) AS load_class,
        lower(trim(given.driver)) AS driver,
        lower(trim(given.load_direction)) AS load_direction,
        lower(trim(given.shaft_tolerance)) AS shaft_tolerance,
        coalesce(replace(lower(trim(given.kind)), ' ', '_'), 'bushing') AS kind
    ),
    given.shaft_tolerance <> lower(given.shaft_tolerance) AS is_written_as_hole
    FROM (SELECT unnest(arguments)) AS given
) AS spelled
LEFT JOIN _material_names AS materials ON material_key = _material_key(spelled.hub_material)
LEFT JOIN shaft_tolerances AS limits
    ON limits.shaft_tolerance = spelled.shaft_tolerance AND spelled.shaft_mm > above_mm
        AND spelled.shaft_mm <= up_to_mm;

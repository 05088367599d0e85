-- Internal. One row with the part of a name, whose case matters only where two names differ in nothing else.
CREATE MACRO _part_named(typed) AS TABLE
SELECT coalesce(found, error(concat('there is no part ', typed))) AS part_id
FROM (
    SELECT arg_min(_names.part_id, (part_name <> typed, part_name)) AS found
    FROM _names
    WHERE upper(part_name) = upper(trim(typed))
);

-- Internal. An argument as DOUBLE, or an error unless it is finite and above 0.
CREATE MACRO _positive(number, name) AS
CASE
    WHEN NOT (number::DOUBLE > 0 AND isfinite(number::DOUBLE)) THEN error(name || ' must be finite and above 0')
    ELSE number::DOUBLE
END;

-- Internal. An argument as DOUBLE, or an error unless it is finite and 0 or more.
CREATE MACRO _not_negative(number, name) AS
CASE
    WHEN NOT (number::DOUBLE >= 0 AND isfinite(number::DOUBLE)) THEN error(name || ' must be finite and not negative')
    ELSE number::DOUBLE
END;

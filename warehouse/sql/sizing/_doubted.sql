-- Internal. An attribute and its value in words, if the duty uses it and it is disputed or suspect.
CREATE MACRO _doubted(in_doubt, is_used, attribute, words, number) AS
CASE WHEN is_used AND list_contains(in_doubt, attribute) THEN words || ' ' || number::DOUBLE END;

-- Internal. A number for a sentence.
CREATE MACRO _shown(number) AS printf('%.10g', round(number::DOUBLE, 2));

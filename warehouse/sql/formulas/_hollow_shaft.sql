-- Internal. The bore of a tube that reaches the yield stress under a pressure from outside.
CREATE MACRO _hollow_shaft(diameter, pressure, stress) AS
CASE WHEN stress <= 2 * pressure THEN 0 * diameter ELSE diameter * sqrt(1 - 2 * pressure / stress) END;

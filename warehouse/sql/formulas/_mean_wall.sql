-- Internal. The outer diameter of a ring whose hoop stress, taken at the middle of its wall, reaches the yield stress.
CREATE MACRO _mean_wall(bore, pressure, stress) AS
CASE WHEN stress > pressure / 2 THEN pressure * bore / (stress - pressure / 2) + bore END;

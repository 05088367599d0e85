-- Internal. The outer diameter of a ring whose hoop stress, taken at the middle of its wall, reaches the yield stress,
-- at least `ratio` times its bore.
CREATE MACRO _mean_wall(bore, pressure, stress, ratio) AS
CASE WHEN stress > pressure / 2 THEN greatest(pressure * bore / (stress - pressure / 2) + bore, bore * ratio) END;

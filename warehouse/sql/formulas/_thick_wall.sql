-- Internal. The outer diameter of a thick ring whose hoop stress reaches the yield stress, at least `ratio` times its
-- bore.
CREATE MACRO _thick_wall(bore, pressure, stress, ratio) AS
CASE WHEN stress > pressure THEN bore * greatest(sqrt((stress + pressure) / (stress - pressure)), ratio) END;

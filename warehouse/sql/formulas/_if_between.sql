-- Internal. The words of a limit in doubt, if one of its readings holds the figure and another does not.
CREATE MACRO _if_between(readings, figure) AS
CASE WHEN figure > readings.lowest AND figure <= readings.highest THEN readings.words END;

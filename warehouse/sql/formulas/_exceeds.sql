-- Internal. Whether a figure is above its limit by more than the noise of floating point.
CREATE MACRO _exceeds(figure, bound) AS figure > bound * 1.000000000001e0;

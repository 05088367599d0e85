"""What each witness to a column's meaning is worth, in points."""

CLEAR_LEAD = 1.0
"""Two assignments that are closer than this are about as good."""
PROOF = 3.0
"""What the relations between its columns must bring for a table with no known header to count as one of bushings."""
FULL_PROOF = 7.0
"""The same where no unit of torque is printed, or where words speak of another product."""

NAMED_BY_HEADER = 3.0
NAMED_ALIKE = -1.5
"""The header names another field, but one that is easily mistaken for this one."""
HINTED_ABOVE = 1.5
HINTED_AROUND = 0.75

UNDER_A_LENGTH = -3.0
"""By the order of a scattered header, the symbol of a length stands over it."""

UNIT_ABOVE = 1.5
UNIT_AROUND = 0.75
UNIT_CONTRADICTED = -3.0
UNIT_NOT_PRINTED = -1.75
"""The header has units, and this one is not among them."""
UNIT_OF_OTHER_SYSTEM = -0.5

THRUST_FITS_TORQUE = 6.0
PRESSURES_BALANCE = 5.0
FRICTION_FITS = 3.5
TIGHTENING_FITS_THREAD = 4.0
SCREWS_GIVE_THRUST = 2.5
MASS_FITS_RING = 4.0
SHAFT_FOLLOWS_BORE = 2.5
IS_SHRINK_DISC = -1.0
"""Most tables are of bushings."""
IN_DESIGNATION = 2.0
IN_USUAL_PLACE = 1.5
IMPLAUSIBLE = -2.0
"""The most that a column's own course can count against it. It does not outweigh a header."""

"""The one score: what each sign is worth, in points, when cells are laid over columns and columns are named."""

from typing import NamedTuple

CLEAR_LEAD = 1.5
"""A reading is clear if it beats by this much the best one that reads the same figure otherwise."""
ALIKE = 0.4
"""The mean points of a cell from which two rows may be neighbours in one table."""
STEP_BETWEEN_SIZES = 0.1
"""The logarithm of the usual ratio of a figure to the one above it."""


class _Cells(NamedTuple):
    """A cell under another."""

    equal: float = 2.0
    between: float = 1.5
    """Its number lies between those above and below it."""
    related: float = 1.0
    loss_by_step: float = 1.2
    blank_for_value: float = -0.5
    word_for_value: float = -1.0
    unlike: float = -3.0


class _Joins(NamedTuple):
    """Two words of a line taken for one cell."""

    certain: float = 9.0
    likely: float = 2.0
    thousands: float = 0.5
    each_zero: float = 0.75
    in_one_cell: float = 0.5
    unlikely: float = -2.0
    """Each is a figure, and together they are none."""


class _Alignment(NamedTuple):
    """The blemishes of a row."""

    missing_cell: float = -0.25
    new_shape: float = -4.0
    """It lacks other cells than any row before it."""
    stray_value: float = -4.0
    stray_word: float = -1.0
    stray_at_an_end: float = -2.0
    jump: float = -3.0
    """It is whole, but not the next size."""
    designation_first: float = 3.0
    size_first: float = 1.0


class _Groups(NamedTuple):
    """Rows that share cells."""

    printed_elsewhere: float = -2.0
    """What they share stands on another of their rows than is the custom of the table."""
    other_size: float = -2.5
    """They are more or fewer than in nearly all other groups."""
    parted_elsewhere: float = -0.4
    """For each point by which the step between two groups is less odd than another step nearby."""


class _Header(NamedTuple):
    """What the header says of a field in a column."""

    named: float = 4.0
    named_alike: float = -1.5
    """It names another field, but one that is easily mistaken for this one."""
    hinted_above: float = 2.0
    hinted_around: float = 0.75
    in_order: float = 3.0
    """By the order of a scattered header's symbols, the field's own stands over the column."""
    before_the_bore: float = -1.0
    unit_above: float = 1.5
    unit_around: float = 0.75
    unit_beside_name: float = 1.5
    unit_contradicted: float = -4.0
    unit_not_printed: float = -2.5
    unit_unusual: float = -1.0


class _Figures(NamedTuple):
    """What the figures say of it."""

    plausible: float = 2.0
    """They are as large as such figures are, and grow with the bore as such figures do."""
    implausible: float = -2.0
    """The most that their course can count against a header."""
    in_designation: float = 2.5
    in_usual_place: float = 1.5
    shaft_follows_bore: float = 2.5
    titled_shrink_disc: float = 2.0
    each_shaft_is_rated: float = 5.0
    thrust_fits_torque: float = 6.0
    pressures_balance: float = 5.0
    friction_fits: float = 3.5
    tightening_fits_thread: float = 4.0
    screws_give_thrust: float = 2.5
    mass_fits_ring: float = 4.0
    inertia_fits_mass: float = 3.0


CELLS, JOINS, ALIGNMENT, GROUPS, HEADER, FIGURES = _Cells(), _Joins(), _Alignment(), _Groups(), _Header(), _Figures()

PROOF = 3.0
"""What the relations between its columns must bring for a table with no known header to count as one of bushings."""
FULL_PROOF = 7.0
"""The same where no unit of torque is printed, or where words speak of another product."""

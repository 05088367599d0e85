"""Every tolerance of the PDF reader, by its unit and then in the order of the steps. docs/pdf.md has the benchmarks."""


class Points:
    """Distances on the sheet, whatever the size of the type."""

    SAME_SPOT = 0.01
    ROUNDING = 0.5  # By this much a coordinate may be off.
    SLACK = 1  # Text may overlap an edge or other text by this much.
    LEVEL = 1  # Two baselines, centres or ends this close are at one place.
    ALIGNED = 1.5  # Texts whose left ends, centres or right ends are this close stand in one column.
    DRIFT = 2  # What is drawn again, in another row or on another page, may move this far.
    SAME_MARGIN = 0.3  # Less than any padding of a cell.
    SAME_TYPE_SIZE = 0.1
    THICKEST_RULE = 3.2
    SAME_EDGE = 1.6  # Parallel edges this close are one.
    WIDEST_BREAK = 3.2  # Within an edge (dashes, cells drawn one by one), or between the halves of a double rule.
    SHORTEST_EDGE = 4
    LARGEST_CORNER = 8  # Of a box with rounded corners.
    RULE_REACH = 2.5  # A rule may stop this short of another and still meet it.
    WIDEST_DOUBLING = 2  # Between the two paintings of a glyph in fake bold.
    NARROWEST_TABLE = 40
    ROW_PADDING = 1.5  # Given to rows that no rule bounds.


class Ems:
    """Distances as multiples of the size of the type."""

    # What shows
    INK_ABOVE, INK_BELOW = 0.72, 0.15  # From the baseline.
    LOWEST_LEGIBLE = 0.3  # Of a digit or a letter that is partly hidden.
    LOWEST_STROKE, HIGHEST_STROKE = 0.15, 0.52  # A minus, or a line that strikes out, above the baseline.
    SHORTEST_MINUS, LONGEST_MINUS, THICKEST_MINUS = 0.2, 1.1, 0.2
    WIDEST_SIGN_GAP = 0.45
    STRIKE_OVERHANG = 1
    TALLEST_SLASH = 2  # A slanted or wavy line that strikes out.
    X_HEIGHT = 0.5
    # Glyphs and phrases
    ASCENT, DESCENT = 0.8, 0.2
    VERTICAL_ORIGIN = 0.88  # From the top of a glyph in vertical writing to its baseline.
    GLYPH_MIDDLE = 1 / 3  # Above the baseline.
    NARROWEST_GLYPH, USUAL_GLYPH, WIDEST_GLYPH = 0.15, 0.5, 1.5  # The median advance of a font.
    WIDEST_LETTER_SPACING = 0.3
    WIDEST_DOUBLING = 0.2
    DEEPEST_KERNING = 0.3
    TOUCHING = 0.13
    NARROWEST_SPACE, NARROWEST_CJK_SPACE = 0.16, 0.5
    CJK_TO_LATIN_GAP = 0.3  # Typesetters add it without drawing a space.
    WIDEST_SPACE, WIDEST_DRAWN_SPACE = 0.75, 1.4
    SAME_BASELINE = 0.18
    LEAST_SCRIPT_SHIFT, MOST_SCRIPT_SHIFT = 0.05, 0.65
    FULL_SIZE_SCRIPT_SHIFT = 0.28  # Type that is no smaller must be raised this far to be a superscript.
    WIDEST_SCRIPT_GAP = 0.35
    WIDEST_TOLERANCE_GAP = 0.6  # From a figure to the deviations beside it.
    LOWEST_DEVIATION = 0.48  # Below its figure's baseline. The exponent in the next row stands lower.
    NARROWEST_SEAM = 0.04  # Between the figures of two cells that nearly touch.
    WIDEST_VERTICAL_GAP = 0.4  # Between characters in vertical writing.
    # Lines
    SAME_LINE = 0.4
    BLANK_RIM = 0.2  # The top and the bottom of a line's box hold no ink.
    LINE_OVERLAP, PROSE_LINE_OVERLAP = 0.4, 0.3
    USUAL_LINE_GAP, WIDEST_LINE_GAP = 0.62, 1.1  # Between the lines of a cell.
    WIDEST_STRAY_LINE_GAP = 0.8  # To a line of a cell that juts out of its row.
    WIDEST_PROSE_LINE_GAP = 0.85
    CLOSE_LINES = 0.75
    SAME_GAP = 0.13
    PARAGRAPH_SPACING = 0.4  # Added to the narrowest gap between lines.
    # Rows and columns
    STEP = 0.25  # Neighbouring cells that differ by less are level.
    MIDWAY = 0.2  # From a merged cell's text to the middle of its rows.
    HANGING_GAP = 0.4  # From a merged cell's text to the upper of its rows.
    TALLEST_ROW = 8
    WIDEST_ROW_GAP = 4.5
    ROW_GAP_SPREAD = 0.5
    BLANK_LINE = 1.2
    TABLE_GAP = 0.7  # Between the last edge of a table and the first of the next.
    WIDEST_PADDING = 2  # From text to the edge above or below it.
    PADDING_SPREAD, LOOSE_PADDING, TIGHT_PADDING = 0.35, 0.2, 0.15  # Beyond the median; more and less than that.
    WIDEST_SIDE_PADDINGS = 2.5  # Left and right together.
    FIGURE_GAP = 0.5  # A figure this far from the text before it is in a column of its own,
    COLUMN_GAP = 2  # and so is any text this far.
    MERGED_CELL_REACH = 4  # From a merged cell's text to the row beside it.
    ARTWORK_REACH = 2  # From the lines of a drawing to its labels.
    # Prose and page furniture
    NARROWEST_PROSE, NARROWEST_PROSE_COLUMN = 14, 15
    LETTER, WIDE_LETTER = 0.65, 0.75
    RAGGED_MARGIN, RAGGED_CJK_MARGIN = 1.5, 3
    FURNITURE_GAP = 0.9  # A running head stands at least this far from the text,
    FURNITURE_TO_TABLE = 2.5  # and if it is aligned with a table, this far.


class Ratio:
    """Shares of a whole, and sizes compared."""

    STEEPEST_TEXT = 0.2  # Rise over run.
    WHITE = 0.995
    SPECK_TYPE, WATERMARK_TYPE = 1 / 4, 2.5  # Of the page's usual type.
    GLYPH_SIDE = 0.15  # Of its width.
    SHOWING_RULE = 1 / 6  # Of its length. Dots cover little more.
    TEXT_LAYER = 0.7  # Of the glyphs on a picture.
    BACKDROP = 0.9  # Of the page: shading this large marks no cell.
    SCAN = 0.7  # Of the page, in pictures.
    GARBLED = 0.8  # Of a page's characters, unmapped.
    DRAWN_SPACES = 1 / 200  # Of a page's glyphs. With fewer, its spaces are mere gaps.
    WIDEST_DOUBLING = 0.7  # Of the glyph's width.
    SAME_TYPE_SIZE = 0.03
    SCRIPT_SIZE, LONE_SCRIPT_SIZE = 0.92, 0.9  # Beside its line; on a line of its own.
    SMALLEST_STRAY_LINE = 0.75
    SMALLEST_ROW_TYPE, LARGEST_ROW_TYPE = 0.6, 1.6
    PAGE_MARGIN = 0.12  # Of its height.
    PAGE_FRAME = 1 / 1.2  # A rule this much of the page's height belongs to no table.
    ALIGNED = 0.8  # Of the cells of rows that keep to the same columns.
    COMPLETE_ROW = 0.75  # Of the columns.
    BANDED = 0.9  # Of the rows, parted by an edge.
    USUAL_ROW_GAP = 0.25  # The quantile of the gaps.
    STEP_TO_NEXT_ROW = 0.55  # Of the usual gap.
    LEVEL_OVERLAP = 0.3  # Of the height of two parts of one row.
    CENTRED = 1 / 4  # Of the narrowest column: a label may be this far off the middle of those that it heads.
    REPEATED_TITLES = 1 / 3  # Of a table's columns. With more, it is not the other half of a spread.
    FILLED_RULED, FILLED_RULED_AMONG_CURVES = 0.25, 0.5  # Of the cells. With fewer it is a chart.
    FILLED_UNRULED, FILLED_UNRULED_AMONG_CURVES = 0.3, 0.7
    FILLED_BY_ARTWORK = 0.75  # Of a table of two rows.
    SCALES = 0.7  # Of the texts of a chart, on its axes.
    GRAZING = 1 / 8  # Of the overlap of a text with its own column: by this much it may reach into the next.
    WIDE_BLOCK, GUTTER_OFF_CENTRE = 1 / 4, 1 / 5  # Of the width of a page's text.
    SIDE_BY_SIDE = 1 / 20  # Of its height, for the page to have two columns.


class Pixels:
    """How finely a page is drawn to see what shows."""

    AN_EM = 12  # Of the smallest type.
    FEWEST_A_POINT, MOST_A_POINT = 2, 3


class Contrast:
    """The least difference that shows, in any of red, green and blue, out of 255."""

    GLYPH = 16
    RULE = 6


class Count:
    """Numbers of things."""

    STAMP_GLYPHS = 100  # A scan may carry this much real text: a page number, a stamp.
    SHORTEST_TEXT_LAYER = 10  # Glyphs.
    STRUCK_FIGURES = 3  # A line through so many strikes out their row, however long it is.
    FEWEST_SLASHED = 2  # Glyphs. A slash through one makes a Ø, or a nought.
    FEWEST_ON_WATERMARK = 3  # Glyphs.
    OUTLINED_LETTERS, FEWEST_OUTLINED_LETTERS = 100, 10  # Beside such a stamp; on a page with no text at all.
    DIGIT_WEIGHT = 10  # Letters that a digit outvotes on which way up the page is.
    NEIGHBOURING_PAGES = 4  # Before and after, compared for running heads.
    FURNITURE_LINES, FURNITURE_PHRASES = 2, 3
    HEADER_ROWS = 3
    LABEL_COLUMNS = 3  # A row of the body has a figure among its first so many.
    MERGED_CELLS_IN_A_ROW = 8
    FEWEST_BANDS = 3
    SECTION_BANDS = 3  # Rules that part only header, body and foot give so many.
    FEWEST_ROWS_THAT_TOUCH = 2  # Of each of two tables that share a rule.
    FEWEST_ROWS_BY_ARTWORK = 3  # Fewer may be labels that happen to line up.
    FEWEST_TICKS = 3
    FEWEST_SPREAD_ROWS = 2
    ROWS_COMPARED = 5  # On each side of a page break.
    SHORTEST_VERTICAL_SENTENCE, SHORTEST_VERTICAL_LINE = 5, 14  # Characters, with punctuation and without.
    STACKED_FIGURES = 4  # So many lines of figures are not one wrapped cell.
    LONGEST_CELL_WORDS, SHORTEST_PROSE_WORDS = 4, 6  # Medians.
    LONGEST_CELL_AFTER_MARK = 12  # Characters. A longer text after "1." is an item of a list.
    LONE_ROW_COLUMNS, LONE_DRAWN_ROW_COLUMNS = 4, 3  # So many make a single row a table.

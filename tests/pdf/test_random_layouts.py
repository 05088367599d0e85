"""The table finder on random pages. They are given as phrases and edges, so that hundreds take a second."""

import random
from collections import Counter
from itertools import accumulate, pairwise

import pytest

from shaftlock.read.pdf.geometry import Rect
from shaftlock.read.pdf.layout.tables import find_tables
from shaftlock.read.pdf.page import Drawing, Edge, Page, PagePhrase
from shaftlock.read.pdf.reader import assemble
from tests.pdf.sheets import tables_of

SHEET = Rect(0, 0, 600, 840)
SEEDS = range(150)
TITLES = ["d", "D", "L", "Torque", "Thrust", "Mass", "P1", "P2", "Screws"]
SCRAPS = ["7", "20", "0,5", "1759000", "-", "KX-", "KX-20", "×", "(mm)", "軸", "。", "Rated torque", "a b c d e f g h"]


def phrase(text, left, top, size, order, turn=0):
    width, height = (0.5 * size * len(text), size)[:: -1 if turn % 2 else 1]
    return PagePhrase(text, Rect(left, top, left + width, top + height), size, order, turn)


def random_rows(chance):
    """Under a header and after a name, figures of any length. The first row is full, and others have gaps."""
    titles = chance.sample(TITLES, chance.randint(2, 7))

    def figure(may_be_empty):
        digits = str(chance.randrange(10 ** chance.randint(1, 7)))
        return "" if may_be_empty and chance.random() < 0.08 else digits + chance.choice(["", "", ".5"])

    body = [[f"KX-{10 + n}", *(figure(n > 0) for _ in titles)] for n in range(chance.randint(3, 20))]
    return [["Model", *titles], *body]


def page_with(rows, ruling, chance):
    size = chance.uniform(5, 10)
    padding, pitch = chance.uniform(0.5, 1.2) * size, chance.uniform(1.3, 2.6) * size
    widths = [0.5 * size * max(map(len, column)) + 2 * padding for column in zip(*rows, strict=True)]
    xs = list(accumulate(widths, initial=chance.uniform(20, 50)))
    ys = list(accumulate([pitch] * len(rows), initial=chance.uniform(120, 160)))
    alignments = [chance.choice([0, 0.5, 1]) for _ in widths]
    phrases = []
    for top, row in zip(ys, rows, strict=False):
        for (left, right), alignment, text in zip(pairwise(xs), alignments, row, strict=True):
            start = left + padding + alignment * (right - left - 2 * padding - 0.5 * size * len(text))
            phrases += [phrase(text, start, top + (pitch - size) / 2, size, len(phrases))] * bool(text)
    across = {"grid": ys, "rows": ys, "shading": ys[1:], "head and foot": [*ys[:2], ys[-1]], "none": []}[ruling]
    drawing = Drawing(
        tuple(Edge(y, xs[0], xs[-1], ruling != "shading") for y in across),
        tuple(Edge(x, ys[0], ys[-1]) for x in xs if ruling == "grid"),
    )
    return Page(1, SHEET, phrases=tuple(phrases), drawing=drawing)


def jumble(number, chance):
    """Scraps of text, lines and curves. They keep to a lattice, so that much lines up by chance."""
    step = chance.choice([3, 12, 40])

    def spot():
        return 100 + step * chance.randrange(10)

    def edges():
        lines = ((spot(), *sorted([spot(), spot() + 5]), chance.random() < 0.8) for _ in range(chance.randrange(12)))
        return tuple(sorted(Edge(*line) for line in lines))

    phrases = (
        phrase(chance.choice(SCRAPS), spot(), spot(), chance.choice([4, 8, 8, 14]), order, chance.choice([0] * 9 + [1]))
        for order in range(chance.randint(1, 50))
    )
    figures = (Rect(x := spot(), y := spot(), x + step, y + step) for _ in range(chance.choice([0, 0, 3])))
    return Page(number, SHEET, phrases=tuple(phrases), drawing=Drawing(edges(), edges(), tuple(figures)))


@pytest.mark.parametrize("ruling", ["grid", "rows", "shading", "head and foot", "none"])
def test_a_table_is_read_back_whatever_its_size_spacing_and_alignment(ruling):
    for seed in SEEDS:
        chance = random.Random(seed)
        rows = random_rows(chance)
        assert tables_of(assemble([page_with(rows, ruling, chance)])) == [rows], f"seed {seed}"


def test_each_phrase_of_a_jumble_ends_up_in_one_place():
    for seed in SEEDS:
        page = jumble(1, random.Random(seed))
        grids, loose = find_tables(page, None)
        found = [*loose, *(each for grid in grids for each in grid.phrases)]
        assert Counter("".join(p.text for p in found)) == Counter("".join(p.text for p in page.phrases)), f"seed {seed}"


def test_no_run_of_jumbled_pages_is_a_fault_and_its_tables_are_rectangles():
    for seed in SEEDS:
        chance = random.Random(seed)
        document = assemble([jumble(number, chance) for number in (1, 2, 3)])
        assert document.unreadable == (), f"seed {seed}"
        assert all(len(set(map(len, rows))) == 1 for rows in tables_of(document)), f"seed {seed}"

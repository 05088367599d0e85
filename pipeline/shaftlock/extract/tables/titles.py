"""Which line names the series of a table: one above it, one below it, or the title of its page."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from shaftlock.extract.parsers.titles import COMPANY, announces_a_name, name_in
from shaftlock.extract.tables.grid import Grid, Heading, Item
from shaftlock.extract.tables.likeness import goes_on
from shaftlock.extract.tables.row_kinds import count_numbers, is_page_break
from shaftlock.extract.tables.splitting import as_text
from shaftlock.read.document import Text
from shaftlock.schema import vocabulary
from shaftlock.schema.vocabulary import squeeze

_OTHER_PRODUCTS = re.compile(vocabulary.term("other_products"))
_OWN_PRODUCTS = re.compile(vocabulary.term("own_products"))
_MOST_WORDS_OF_A_LABEL = 4
_ENOUGH = 1.5
_NEXT_TO_TABLE = 1.5
_EACH_REPEAT, _MOST_REPEATS = 0.7, 3
_ON_MOST_PAGES = -5.5
_EACH_LINE_AWAY = -0.01
_ABOVE_IS_USUAL = 1.0
_MOST_LINES_AWAY = 150


@dataclass
class _Page:
    """Its tables of figures, and the lines before each of them and after the last."""

    tables: list[Grid] = field(default_factory=list)
    gaps: list[list[str]] = field(default_factory=lambda: [[]])


class _Candidate(NamedTuple):
    points: float
    heading: Heading


def find_headings(items: Sequence[Item]) -> dict[Grid, Heading]:
    """A name counts by its look, by how often its page repeats it, and against it that all pages have it."""
    pages = [page for page in _pages(items) if page.tables]
    furniture = _furniture(pages)
    headings: dict[Grid, Heading] = {}
    spellings: dict[str, str] = {}
    last: Grid | None = None
    for page in pages:
        for grid, own, of_page in _headings_of(page, furniture):
            is_continued = last in headings and last is not None and goes_on([last.body[-1].cells], grid.body[0].cells)
            heading = own or (headings[last] if last and is_continued else of_page)
            if heading:
                headings[grid] = heading._replace(series=spellings.setdefault(squeeze(heading.series), heading.series))
            last = grid
    return headings


def _pages(items: Sequence[Item]) -> Iterator[_Page]:
    page, number = _Page(), None
    for item in items:
        first = item if isinstance(item, Text) else item.rows[0]
        is_break = isinstance(item, Text) and is_page_break(item.text)
        if first.page != number or is_break:
            yield page
            page, number = _Page(), first.page
        if isinstance(item, Text):
            gap = page.gaps[-1]
            gap += [] if is_break else [f"{gap.pop()} {item.text}" if gap and announces_a_name(gap[-1]) else item.text]
        elif 2 * sum(count_numbers(row) > 1 for row in item.body[:9]) > len(item.body[:9]):
            page.tables.append(item)
            page.gaps.append([])
        else:
            page.gaps[-1] += (as_text(row).text for row in item.rows)
    yield page


def _furniture(pages: list[_Page]) -> set[str]:
    """The names that head most pages, or most tables where there are no pages, and those of numbered pages."""
    parts = (
        [[line for gap in page.gaps for line in gap] for page in pages]
        if len(pages) > 1
        else [gap for page in pages for gap in page.gaps[:-1]]
    )
    names = [{name.text for name in map(name_in, lines) if name} for lines in parts]
    # Between the tables of one page only a whole line that repeats is furniture: "Split AB" is a title beside "AB".
    named = (
        {(titled.text, line * (len(pages) == 1)) for line in lines if (titled := name_in(line))} for lines in parts
    )
    counts = Counter(each for part in named for each in {(squeeze(name), line) for name, line in part})
    furniture = {name for (name, _), count in counts.items() if count > max(1, 0.6 * len(parts))}
    numbered: dict[str, set[int]] = defaultdict(set)
    for name in {name for own in names for name in own}:
        if found := re.fullmatch(r"(\D*[^\WA-Z\d]\D*|)\b(\d{1,3})\b(\D*)", name):
            numbered[f"{found[1]}#{found[3]}"].add(int(found[2]))
    for pattern, numbers in numbered.items():
        furniture |= {squeeze(pattern.replace("#", str(n))) for n in numbers if {n - 1, n + 1} & numbers}
    return furniture


def _headings_of(page: _Page, furniture: set[str]) -> Iterator[tuple[Grid, Heading | None, Heading | None]]:
    """Each table with its own title and the nearest other one. A page sets its titles all above, or all below."""
    # That the maker's address repeats the name in its logo makes that no title.
    text = "".join(f"{squeeze(line)}\n" for gap in page.gaps for line in gap if not COMPANY.search(line))
    above = [
        _best(gap[::-1], text, furniture, _NEXT_TO_TABLE, has_header=bool(grid.header))
        for gap, grid in zip(page.gaps, page.tables, strict=False)
    ]
    below = [_best(gap, text, furniture, _NEXT_TO_TABLE, has_header=False) for gap in page.gaps[1:]]
    points_above, points_below = (sum(each.points for each in side if each) for side in (above, below))
    are_below = below.count(None) <= above.count(None) and points_below > points_above + _ABOVE_IS_USUAL
    own, other = (below, above) if are_below else (above, below)
    for position, grid in enumerate(page.tables):
        fallbacks = (
            [*own[position::-1], *own[position:], *other]
            if own is above
            else [*own[position:], *own[position::-1], *other]
        )
        nearest, its_own = next(filter(None, fallbacks), None), own[position]
        yield grid, its_own and its_own.heading, nearest and nearest.heading


def _best(lines: list[str], page: str, furniture: set[str], nearness: float, *, has_header: bool) -> _Candidate | None:
    """The likeliest title among some lines, the nearest to the table first."""
    candidates = []
    for away, line in enumerate(lines[:_MOST_LINES_AWAY]):
        name = name_in(line)
        # Plain words are a title only right over a header. Over bare figures they are part of the header.
        if not name or not (name.points or (has_header and not away)):
            continue
        key = squeeze(name.text)
        repeats = _repeats(key, page) if len(key) > 2 else 0
        points = name.points + nearness * (not away) + _EACH_REPEAT * repeats + _EACH_LINE_AWAY * away
        points += _ON_MOST_PAGES * (key in furniture)
        if points >= _ENOUGH:
            candidates.append(_Candidate(points, Heading(name.text, line.strip())))
    return max(candidates, default=None)


def _repeats(key: str, page: str) -> int:
    """How many lines of a page have a name after the first that does."""
    repeats, at = 0, page.find(key)
    while at >= 0 and repeats < _MOST_REPEATS:
        at = page.find(key, page.index("\n", at))
        repeats += at >= 0
    return repeats


def names_other_product(grid: Grid) -> bool:
    """Whether the words over a table speak of bearings, pulleys or the like. A bushing may be one for pulleys."""
    labels = [text for text in grid.header_texts if len(text.split()) <= _MOST_WORDS_OF_A_LABEL]
    return any(map(_OTHER_PRODUCTS.search, _titles(grid) + labels)) and not names_own_product(grid)


def names_own_product(grid: Grid) -> bool:
    return any(map(_OWN_PRODUCTS.search, _titles(grid)))


def _titles(grid: Grid) -> list[str]:
    return [grid.heading.line if grid.heading else "", "" if grid.title.endswith((".", "。")) else grid.title]

"""Numbers, ranges and designations: whatever is printed one way is read back, and nothing else crashes."""

from contextlib import suppress
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from shaftlock.extract.parsers.designations import Mentions, known_part, parse_sizes, part_as_printed
from shaftlock.extract.parsers.markup import clean
from shaftlock.extract.parsers.numbers import AmbiguousNumberError, UnreadableError, parse_number, parse_range
from shaftlock.extract.parsers.phrases import read_phrase
from shaftlock.extract.parsers.values import Style, read_value
from tests.extract.saving import full_width_digits

decimals = st.builds(lambda digits, places: Decimal(digits).scaleb(-places), st.integers(0, 10**9), st.integers(0, 4))
sizes = st.integers(1, 999)
noise = st.text("0123456789.,-~/ ×xe^{}()[]*φ·?ETPAB⁻³", max_size=24) | st.text(max_size=12)
RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@given(decimals, st.sampled_from([".,", ",.", ". ", ", ", ".'", ",\u202f", ".", ","]), st.booleans())
def test_a_number_in_any_convention(number, marks, is_full_width):
    text = f"{number:,f}".translate({ord("."): marks[0], ord(","): marks[1:]})
    assert parse_number(clean(full_width_digits(text) if is_full_width else text), marks[0]) == float(number)


@given(decimals, st.sampled_from([".,", ",."]))
def test_with_no_mark_given_a_number_is_right_or_ambiguous(number, marks):
    text = f"{number:,f}".translate(str.maketrans(".,", marks))
    try:
        assert parse_number(text) == float(number)
    except AmbiguousNumberError:
        assert parse_number(text, ".") != parse_number(text, ",")


@given(st.integers(1, 9999), st.integers(-9, -1), st.data())
def test_a_power_of_ten_in_any_markup(hundredths, power, data):
    mantissa = f"{hundredths / 100:.2f}"
    spellings = [
        f"{mantissa}×10 <sup>{power}</sup>",
        f"{mantissa} × 10 {str(power).translate(RAISED)}",
        f"{mantissa}x10^{power}",
        f"${mantissa} \\times 10^{{{power}}}$",
        f"{mantissa} \\times 10^{{{power}}}",
        f"{mantissa}×10{power}",
        f"{mantissa}E{power:03}",
    ]
    assert parse_number(clean(data.draw(st.sampled_from(spellings)))) == float(f"{mantissa}e{power}")


@given(
    st.integers(1, 99999),
    st.sampled_from(
        ["*", "*1", " ※2", "¹", "<sup>2</sup>", "†", "²⁾", "<sup>※1</sup>", "<sup>†</sup>", "<sup>a, b</sup>"]
    ),
)
def test_a_footnote_mark_never_joins_its_number(number, mark):
    assert parse_number(clean(f"{number}{mark}")) == number


@given(st.integers(0, 20), st.integers(1, 63), st.sampled_from("- "))
def test_an_inch_fraction(inches, sixty_fourths, gap):
    numerator, denominator = (sixty_fourths / 64).as_integer_ratio()
    text = f"{inches}{gap}" * bool(inches) + f'{numerator}/{denominator}"'
    assert read_value("bore_mm", text, Style()) == [("bore_mm", pytest.approx(25.4 * (inches + sixty_fourths / 64)))]


@given(st.integers(-99, 400), st.integers(0, 400), st.sampled_from(["~", " ～ ", "〜", " to ", " – ", "至"]))
def test_a_range(low, span, sign):
    assert parse_range(clean(f"{low}{sign}{low + span:+}".replace("-", "− "))) == (low, low + span)


@given(sizes, sizes)
def test_a_range_that_runs_backwards_is_refused(low, span):
    for parse in (parse_range, parse_sizes):
        with pytest.raises(UnreadableError, match="backwards"):
            parse(f"{low + span} ~ {low}")


@given(st.lists(sizes, min_size=2, max_size=8), st.sampled_from(["・", " · ", "•", ", "]))
def test_a_list_of_sizes(listed, sign):
    assert parse_sizes(clean(sign.join(map(str, listed)))) == tuple((size, size) for size in listed)


@given(st.sampled_from(["ETP-T", "ETP-A", "PSL-K", "PSL-D"]), sizes, st.sampled_from(["", "B", "C"]))
def test_a_designation(series, size, variant):
    designation = f"{series}-{size}-{variant}".rstrip("-")
    part = known_part(clean(full_width_digits(designation).replace("-", "‐")))
    assert (part.part_id, part.series, part.size, part.variant) == (designation, series, size, variant)


@given(st.integers(10, 99))
def test_a_leading_zero_tells_the_generation(size):
    assert (known_part(f"ETP-E-0{size}-R").series, known_part(f"ETP-E-{size}-R").series) == ("ETP-E Plus", "ETP-E")


@given(sizes, sizes, sizes, st.sampled_from(["ETP-A-{}-B ~ {}-B", "ETP-A-{} ~ {} B", "ETP-A-{}B・C～{}B・C"]))
def test_a_range_of_parts_covers_the_sizes_between_its_ends(low, span, size, spelling):
    (scope,), rest = Mentions().find(clean(spelling.format(low, low + span)))
    assert (scope.covers("B", size), scope.covers("S", size), rest) == (low <= size <= low + span, False, "")


@given(
    st.from_regex(r"[A-Z]{2,5}", fullmatch=True), st.sampled_from(["", "-", " "]), sizes, st.sampled_from(["", "x47"])
)
def test_an_unknown_designation_stays_as_printed(series, gap, size, outer):
    part = part_as_printed(f"{series}{gap}{size}{outer}")
    assert (part.part_id, part.series) == (f"{series}{gap}{size}{outer}", series)


@given(noise, st.sampled_from(["torque_nm", "bore_and_outer", "temperature_range", "screws", "shaft_tolerance"]))
def test_any_cell_gives_values_or_a_named_refusal(text, field):
    with suppress(UnreadableError, AmbiguousNumberError):
        values = [value for _, value in read_value(field, clean(text), Style())]
        assert all(isinstance(value, str) or abs(value) < float("inf") for value in values)


@given(st.text("0123456789.,-~/ ()[]", max_size=24))
def test_figures_alone_are_never_a_header(text):
    assert read_phrase(clean(text)).field is None


@pytest.mark.parametrize("text", ["1.2.3", "12,34,56", "1 2", "5/3", "1e", "NaN", "inf", "10-3", "2.5×103", "33O"])
def test_what_only_looks_like_a_number_is_refused(text):
    with pytest.raises(UnreadableError):
        parse_number(text, ".")


def test_a_greek_symbol_needs_no_space_after_an_ideograph():
    assert read_phrase("材料の降伏点応力σ0.2 [N/mm2]").field == "hub_yield"

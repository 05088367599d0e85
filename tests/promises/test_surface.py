"""What a release offered is added to, and never renamed, removed or reordered."""

import json

import pytest

from tests.promises.surface import surface


def is_kept(kind, released, today):
    if kind == "named":
        return [entry for entry in today if entry in released] == released
    return today[: len(released)] == released if kind == "positional" else set(today) <= set(released)


def test_all_that_was_released_is_still_there(release, warehouse):
    today = surface(warehouse)

    for kind, lists in json.loads((release / "surface.json").read_text("utf-8")).items():
        for name, released in lists.items():
            entries = today[kind][name]
            gone = [entry for entry in released if entry not in entries]
            assert is_kept(kind, released, entries), f"{name} ({kind}): " + (f"lost {gone}" if gone else f"{entries}")


@pytest.mark.parametrize(
    ("kind", "allowed", "refused"),
    [
        ("named", ["ab", "axb", "xab"], ["a", "ax", "ba"]),
        ("positional", ["ab", "abx"], ["a", "ax", "ba", "axb"]),
        ("required", ["ab", "a"], ["abx"]),
    ],
)
def test_what_counts_as_kept(kind, allowed, refused):
    assert [today for today in allowed + refused if is_kept(kind, list("ab"), list(today))] == allowed

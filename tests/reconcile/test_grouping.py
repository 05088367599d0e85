from hypothesis import example, given
from hypothesis import strategies as st

from shaftlock.reconcile.grouping import connected


def searched(links):
    """The groups, by widening each until nothing more shares a link with it."""
    groups = []
    for start in range(len(links)):
        group, grown = set(), {start}
        while grown != group:
            group = grown
            held = {link for position in group for link in links[position]}
            grown = group | {position for position, own in enumerate(links) if held.intersection(own)}
        if min(group) == start:
            groups.append(sorted(group))
    return groups


@given(st.lists(st.lists(st.sampled_from("abcdefghijkl"), max_size=4), min_size=4, max_size=20))
@example(["a", "b", "c", "cba"])
def test_groups_are_those_of_a_plain_search(links):
    assert connected(links) == searched(links)

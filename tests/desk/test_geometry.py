"""Screens keep their neighbours when their sizes change."""

from itertools import combinations

from hypothesis import given
from hypothesis import strategies as st

from edidd._desk.geometry import Area, resize

SIZES = st.tuples(st.integers(300, 4000), st.integers(300, 4000))
PLACES = st.tuples(st.integers(-5000, 5000), st.integers(-5000, 5000))


@given(st.lists(st.tuples(PLACES, SIZES, SIZES), min_size=1, max_size=5))
def test_a_tight_arrangement_is_one_piece_without_overlaps(screens):
    before = {n: Area(*place, *size) for n, (place, size, _) in enumerate(screens)}
    after = resize(before, {n: one[2] for n, one in enumerate(screens)}, tight=True)
    assert not any(a.overlaps(b) for a, b in combinations(after.values(), 2))
    reached = [after[0]]
    for area in reached:
        reached += [
            other for other in after.values()
            if other not in reached and max(gaps := area.gaps(other)) == 0 and min(gaps) < 0
        ]  # fmt: skip
    assert len(reached) == len(after)
    assert resize(after, {n: area.size for n, area in after.items()}, tight=True) == after


def test_alignments_and_gaps_are_kept():
    before = {
        "big": Area(0, 0, 3840, 2160),
        "centred": Area(960, 2160, 1920, 1080),
        "level": Area(3890, 1080, 1920, 1080),
    }
    sizes = {"big": (2560, 1440), "centred": (1920, 1080), "level": (1920, 1080)}
    assert resize(before, sizes, tight=False) == {
        "big": (0, 0, 2560, 1440),
        "centred": (320, 1440, 1920, 1080),
        "level": (2610, 360, 1920, 1080),
    }

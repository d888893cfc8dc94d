"""The tolerances of rate that decide what an edit writes."""

import pytest

from edidd import edit
from tests.edid.encoder.samples import hdmi, look, modes, office
from tests.harness.edids import descriptor, edid, patch, timing


@pytest.mark.parametrize(("rate", "h_total"), [("59.94", 1650), ("59.9", 1360)])
def test_only_an_ntsc_rate_gets_the_television_timing(rate, h_total):
    assert look(edit.build([f"1280x720@{rate}"], hdmi=True)).preferred_mode.h_total == h_total


@pytest.mark.parametrize(("listed_hz", "is_added"), [(70.008, False), (70.05, True)])
def test_a_rate_is_listed_already_if_it_prints_alike(listed_hz, is_added):
    before = hdmi(timings=[timing(hz=listed_hz)])
    assert (edit.add_mode(before, "1920x1080@70") != before) is is_added


@pytest.mark.parametrize(
    ("rate", "limit", "warns"), [("76.004", 76, False), ("76.4", 77, False), ("76.6", 77, True)]
)
def test_a_rate_just_above_the_limit(rate, limit, warns):
    after = edit.add_mode(office(), f"1920x1080@{rate}")
    assert look(after).range_limits.max_v_hz == limit
    assert bool(edit.warnings(office(), after)) is warns


def test_a_standard_timing_goes_with_its_twin_and_not_with_its_neighbour():
    limits = descriptor(0xFD, bytes([50, 76, 30, 90, 20, 0]) + b"\n      ")
    slots = [timing(), timing(640, 480, 72), limits]
    # 640x480 at 72 Hz, which DMT makes 72.81, and at 73 and 74 Hz.
    before = patch(edid(descriptors=slots, features=0x07), {0x26: "314c 314d 314e"})
    left = modes(edit.remove_mode(before, "640x480@72"))
    assert left == {"1920x1080@60.00", "640x480@73.00", "640x480@74.00"}

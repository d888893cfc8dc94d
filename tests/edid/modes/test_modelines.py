import pytest

from edidd._edid.decoder.timings.named import vic
from edidd._edid.modes.keeping import kept_as
from edidd._edid.modes.modelines import by_rate, modeline, parse_modeline
from edidd._edid.summary.model import make_mode


@pytest.mark.parametrize(
    ("timing", "text"),
    [
        (vic(16), "148.500 1920 2008 2052 2200 1080 1084 1089 1125 +hsync +vsync"),
        (vic(5), "74.250 1920 2008 2052 2200 1080 1084 1094 1125 +hsync +vsync interlace"),
        (by_rate(1920, 1080, 59.94, interlaced=True), "1920x1080i@59.940"),
        (by_rate(800, 600), "800x600"),
    ],
)
def test_both_ways(timing, text):
    assert (modeline(timing), parse_modeline(text)) == (text, timing)


@pytest.mark.parametrize(("hz", "is_kept"), [(60, True), (59.94, True), (59.5, False), (50, False)])
def test_a_rounded_rate_stands_for_its_mode(hz, is_kept):
    mode = make_mode(vic(16), ("vic",), preferred=False)
    assert bool(kept_as(mode, [by_rate(1920, 1080, hz)])) == is_kept

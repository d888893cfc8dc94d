"""`edidd.edit.warnings`, and what `build` says of a size."""

import pytest

from edidd import edit
from tests.edid.encoder.samples import look, office
from tests.harness.edids import descriptor, edid, timing


def with_clock_limit(mode, mhz):
    limits = descriptor(0xFD, bytes([48, 76, 30, 90, mhz // 10, 1]) + b"\n      ")
    return edid(descriptors=[mode, limits])


def adding(data, mode):
    return " | ".join(edit.warnings(data, edit.add_mode(data, mode)))


def test_1080p_on_a_1080i_television_is_beyond_its_clock():
    television = with_clock_limit(timing(1920, 540, flags=0x9E), 80)
    assert adding(television, "1920x1080@60").endswith("it takes a clock of 80 MHz, not 133")


def test_a_listed_mode_with_wider_blanking_is_beyond_the_clock():
    wider = "162 1920 2008 2052 2400 1080 1084 1089 1125 +hsync +vsync"
    assert "a clock of 150 MHz, not 162" in adding(with_clock_limit(timing(), 150), wider)
    assert adding(with_clock_limit(timing(), 170), wider) == ""


def test_a_line_rate_beyond_either_limit():
    monitor = with_clock_limit(timing(), 150)
    assert "30 to 90 kHz, not 25" in adding(monitor, "640x480@50")
    assert "30 to 90 kHz, not 96" in adding(monitor, "800x1240@75")


def test_a_lowest_line_rate_that_its_own_modes_ignore_is_no_limit():
    limits = descriptor(0xFD, bytes([48, 144, 160, 160, 60, 1]) + b"\n      ")
    assert adding(edid(descriptors=[timing(), limits]), "1920x1080@75") == ""


def test_without_limits_the_monitors_own_modes_are_the_measure():
    assert "own modes end at a clock of 148.5 MHz" in adding(edid(), "1920x1080@75")
    assert adding(edid(), "1600x900@60") == ""


def test_no_change_brings_no_warning():
    assert edit.warnings(office(), office()) == []


@pytest.mark.parametrize("size", [(160, 90), (1600, 900), (160, 100)])
def test_a_size_that_passes_for_an_aspect_ratio(size):
    (warning,) = edit.warnings(office(), edit.set_size(office(), *size))
    assert "mere aspect ratio" in warning


def test_build_says_why_its_size_does_not_count(desk):
    said = desk.run(
        "edidctl", "build", "--mode=1920x1080@60", "--size=160x90", "-o", "a.bin"
    ).stderr
    assert "None" not in said and "160x90 mm often stands for a mere aspect ratio" in said


def test_the_default_size_always_counts():
    assert look(edit.build(["605x340@60"])).width_mm == 161

"""Whether the kernel kept a mode, and when two modes are the same."""

from dataclasses import replace

import pytest

import edidd
from edidd._edid.decoder.timings.named import dmt, vic
from edidd._edid.decoder.timings.timing import make_timing
from edidd._edid.modes.keeping import kept_as, lists_no_mode, sysfs_modes, verdict
from edidd._edid.modes.matching import is_faster, same_mode
from tests.harness.edids import cta, data_block, edid, patch, timing


@pytest.fixture
def modes():
    """1080p and 1080i at 60 Hz, 480i, and a standard timing that needs a formula."""
    data = patch(edid(cta(data_block(2, "05 06"))), {0x26: "8b00"})
    return {str(mode).partition("@")[0]: mode for mode in edidd.summarize(edidd.decode(data)).modes}


def test_sysfs_tells_only_what_was_dropped(modes):
    def is_kept(mode, sizes):
        monitor = edidd.summarize(edidd.decode(edid()))
        return verdict(mode, replace(monitor, kernel_modes=sizes)).kept

    sizes = ["1920x1080", "720x480i"]
    assert is_kept(modes["1920x1080"], sizes) is None
    assert is_kept(modes["1920x1080i"], sizes) is False
    assert is_kept(modes["1440x480i"], sizes) is None
    assert is_kept(modes["1920x1080i"], []) is None


def test_the_kernels_timing_for_a_mode(modes):
    def full_hd(clock_khz, horizontal=(88, 44, 148), vertical=(4, 5, 36)):
        return make_timing(clock_khz, (1920, *horizontal), (1080, *vertical), (True, True))

    ntsc, reduced = full_hd(148_352), full_hd(138_500, (48, 32, 80), (3, 5, 23))
    assert kept_as(modes["1920x1080"], [ntsc, vic(16), vic(5)]) == vic(16)
    assert kept_as(modes["1920x1080"], [ntsc]) == ntsc
    assert kept_as(modes["1920x1080"], [reduced, vic(31), vic(5), dmt(0x55)]) is None
    doubled = make_timing(13_500, (720, 19, 62, 57), (480, 4, 3, 15), (0, 0), interlaced=True)
    assert kept_as(modes["1440x480i"], [doubled]) == doubled
    by_cvt = make_timing(95_750, (1360, 80, 136, 216), (850, 3, 6, 24), (False, True))
    assert kept_as(modes["1360x850"], [by_cvt]) == by_cvt


def test_modes_that_the_kernel_alters_count_as_kept():
    apple = edidd.summarize(edidd.decode(patch(edid(), {0x25: 0x80}))).modes[-1]
    assert (apple.height, kept_as(apple, [dmt(0x15)])) == (870, dmt(0x15))
    broken = edidd.summarize(edidd.decode(patch(edid(), {0x3F: 0xFF}))).preferred_mode
    mended = make_timing(148_500, (1920, 88, 255, 1), (1080, 4, 5, 36), (True, True))
    assert broken.h_back < 0 and kept_as(broken, [mended]) == mended


def look(data, *kernel_modes, **more):
    return replace(edidd.summarize(edidd.decode(data)), kernel_modes=kernel_modes, **more)


@pytest.mark.parametrize(
    ("listed", "kernel"),
    [
        ("1440x480i", "720x480i"), ("1440x576i", "720x576i"), ("1440x240", "720x240"),
        ("1440x288", "720x288"), ("1360x765", "1366x768"), ("1368x768", "1366x768"),
        ("1368x769", "1366x768"), ("1152x870", "1152x864"),
    ],
)  # fmt: skip
def test_a_size_that_the_kernel_calls_otherwise(listed, kernel):
    mode, theirs = sysfs_modes([listed, kernel])
    assert verdict(mode, look(edid(), kernel))[:2] == (None, replace(theirs, preferred=True))
    assert verdict(mode, look(edid(), "640x480")).kept is False


def at(hz, like=None):
    return replace(like or vic(16), refresh_hz=hz)


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        (60, 59.94, True),
        (240, 239.76, True),
        (60, 59.89, True),
        (60, 59.87, False),
        (24, 24.1, False),
    ],
)
def test_the_same_rate(one, other, same):
    assert same_mode(at(one), at(other)) is same
    assert bool(kept_as(at(one, look(edid()).preferred_mode), [at(other)])) is same


def test_interlaced_is_another_mode():
    assert not same_mode(vic(16), vic(5))


def test_the_other_tolerances(modes):
    other_line = replace(vic(16), h_back=80)
    assert kept_as(modes["1920x1080"], [at(60.001, other_line)])
    assert not kept_as(modes["1920x1080"], [at(60.003, other_line)])
    computed = modes["1360x850"]
    assert kept_as(at(60, computed), [at(59.05, computed)])
    assert not kept_as(at(60, computed), [at(58.95, computed)])
    assert is_faster(at(61.1), at(60)) and not is_faster(at(60.9), at(60))


def inferred(data, lines, **more):
    monitor = look(data, *["1920x1080"] * lines, **more)
    return [round(one.refresh_hz, 2) for one in monitor.modes if verdict(one, monitor).inferred]


def test_too_few_lines_in_sysfs_mean_that_the_fastest_are_gone():
    data = edid(descriptors=[timing(), timing(hz=120), timing(hz=144)])
    assert [inferred(data, lines) for lines in (1, 2, 3)] == [[120, 144], [144], []]


def test_the_kernels_slower_twin_of_a_television_mode_takes_a_line():
    data = edid(cta(data_block(2, "10 3f")))
    assert (inferred(data, 2), inferred(data, 3)) == ([120], [])
    assert inferred(data, 2, source="simulated") == []
    with_twin = edid(cta(data_block(2, "10 3f")), descriptors=[timing(hz=59.94)])
    assert inferred(with_twin, 3) == []


@pytest.mark.parametrize(
    ("source", "sizes", "is_empty"),
    [("sysfs", (), True), ("sysfs", ("1920x1080",), False), ("i2c", (), False), (None, (), False)],
)
def test_an_empty_list_tells_only_if_the_kernel_has_the_edid(source, sizes, is_empty):
    monitor = replace(edidd.summarize(edidd.decode(edid())), source=source, kernel_modes=sizes)
    assert lists_no_mode(monitor) == is_empty

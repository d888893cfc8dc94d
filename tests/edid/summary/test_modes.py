"""Which timings are modes, and which mode is preferred, native and fastest."""

import pytest

from edidd import decode, identify, parts, summarize
from edidd._edid.summary.mode_list import fastest_mode
from tests.harness.edids import (
    cta,
    data_block,
    descriptor,
    displayid,
    edid,
    limits,
    patch,
    section_block,
    text,
    timing,
    type_7,
)

UHD_60, EIGHT_K, FIVE_K_120 = "61", "c7", "c1"  # VICs
FULL_HD_75, SXGA_60 = "d1cf", "8180"  # standard timings: one needs a formula, and one is a DMT
STEREO, INTERLACED = 0x3E, 0x9E
NAME = text(0xFC, "Name")


def of(data):
    return summarize(decode(data))


def names(data):
    return [str(mode) for mode in of(data).modes]


def with_codes(codes, *descriptors, **options):
    return patch(edid(descriptors=descriptors or None, **options), {0x26: codes})


def without_sync(data):
    return data[:9] + b"\0" + data[10:]


def clock_limit(mhz):
    return descriptor(0xFD, bytes([50, 76, 30, 160, mhz // 10, 0]) + b"\n      ")


def test_a_standard_timing_that_twins_a_detailed_one_is_that_mode():
    found = of(with_codes(FULL_HD_75, timing(), timing(hz=74.9), features=7))
    assert [(str(mode), mode.sources) for mode in found.modes] == [
        ("1920x1080@60.00", ("detailed",)),
        ("1920x1080@74.90", ("detailed", "standard")),
    ]


def test_an_interlaced_timing_is_no_twin():
    data = with_codes("d1c0", timing(1280, 720), timing(1920, 540, flags=INTERLACED))
    assert "1920x1080@60.00" in names(data)


@pytest.mark.parametrize(
    ("revision", "descriptors", "formula"),
    [(1, [], None), (2, [], "gtf"), (3, [], "gtf"), (4, [limits(support=0)], "gtf"),
     (4, [limits(support=1)], "cvt"), (4, [], "cvt")],
)  # fmt: skip
def test_the_formula_that_the_edid_allows(revision, descriptors, formula):
    data = with_codes(FULL_HD_75 + SXGA_60, timing(), *descriptors, revision=revision)
    assert decode(data).find(parts.StandardTimings)[0].formula == formula
    computed = {None: [], "gtf": ["1920x1080@75.00"], "cvt": ["1920x1080@74.91"]}[formula]
    assert names(data) == ["1920x1080@60.00", *computed, "1280x1024@60.02"]


@pytest.mark.parametrize(
    ("features", "mhz", "fastest"), [(7, 230, 75), (6, 230, 60), (7, 180, 60)]
)  # fmt: skip
def test_the_fastest_mode_is_one_that_linux_offers_within_the_clock_limit(features, mhz, fastest):
    found = of(with_codes(FULL_HD_75, timing(), clock_limit(mhz), revision=3, features=features))
    assert len(found.modes) == 2
    assert (
        fastest_mode(found).refresh_hz == found.max_refresh_hz == pytest.approx(fastest, abs=0.01)
    )


@pytest.mark.parametrize(
    ("code", "wanted"),
    [("8bc0", "1366x768@59.80"), ("8cc0", "1366x768@59.80"), ("614c", "1024x768@72.00")],
)
def test_odd_standard_codes(code, wanted):
    assert names(with_codes(code, revision=3))[1:] == [wanted]


@pytest.mark.parametrize(
    ("garbage", "reason"),
    [
        (without_sync(timing(1280, 720)), "no sync pulse"),
        (timing(1280, 1024, 333), "absurd rate"),
        (timing(1280, 768, 17), "absurd rate"),
        (timing(2320, 2048, 2), "absurd rate"),
        (timing(720, 480, flags=INTERLACED), "a frame's height"),
        (b"\1" * 18, "no picture"),
        (b"\xff" * 18, "absurd border"),
    ],
)
def test_garbage_is_no_mode_but_stays_in_the_blocks_with_a_fault(garbage, reason):
    data = edid(descriptors=[garbage, timing(), limits()])
    assert names(data) == [str(identify(data).preferred_mode)] == ["1920x1080@60.00"]
    assert decode(data).find(parts.DetailedTiming)[0].raw == garbage
    (fault,) = [one for one in of(data).diagnostics if one.code == "detailed-timing"]
    assert fault.offset == 0x36 and reason in fault.message


def test_limits_that_are_merely_too_low_cost_no_mode():
    assert of(edid(descriptors=[timing(hz=240), limits()])).max_refresh_hz > 239


def test_a_slow_mode_within_the_limits_is_real():
    assert names(edid(descriptors=[timing(3840, 2400, 13), limits((13, 60))])) == [
        "3840x2400@13.00"
    ]


def test_linux_skips_a_stereo_timing():
    found = of(edid(descriptors=[timing(hz=120, flags=STEREO), timing()]))
    assert len(found.modes) == 2
    assert round(found.preferred_mode.refresh_hz) == round(found.max_refresh_hz) == 60


@pytest.mark.parametrize(
    ("revision", "features", "cm", "descriptors", "wanted"),
    [
        (3, 2, (34, 27), [timing(640, 350)], (640, 350)),
        (4, 0, (34, 27), [timing(640, 350)], (640, 350)),
        (3, 0, (34, 27), [timing(640, 350)], (1280, 1024)),
        (3, 0, (34, 27), [NAME], (1280, 1024)),
        (3, 0, (41, 26), [timing(1440, 900), timing(1280, 1024)], (1440, 900)),
    ],
)
def test_before_1_4_the_first_timing_is_preferred_only_if_flagged(
    revision, features, cm, descriptors, wanted
):
    data = with_codes(SXGA_60, *descriptors, revision=revision, features=features, cm=cm)
    for mode in (of(data).preferred_mode, identify(data).preferred_mode):
        assert (mode.width, mode.height) == wanted


@pytest.mark.parametrize(("overlap", "mm"), [(0, (284, 189)), (0, (142, 189)), (4, (284, 189))])
def test_a_panel_in_segments_has_its_whole_width(overlap, mm):
    two_segments = section_block(0x7E, f"3a0292 00 2{overlap}")
    segment = timing(1128 + overlap, 1504, mm=mm)
    data = edid(displayid(two_segments), descriptors=[segment], cm=(mm[0] // 10, 19))
    found = of(data)
    assert (found.native_resolution, found.width_mm, found.dpi) == ((2256, 1504), 284, 201.8)
    mode = found.preferred_mode
    assert mode.pixel_clock_khz * 1000 / mode.h_total / 1549 == pytest.approx(mode.refresh_hz)
    assert identify(data).preferred_mode.width == 2256


@pytest.mark.parametrize(
    ("first", "cm", "more", "native"),
    [
        # Televisions and wide monitors that ask for less than they have.
        ((1920, 1080), (122, 68), UHD_60, (3840, 2160)),
        ((1920, 1080), (160, 90), UHD_60, (3840, 2160)),
        ((3840, 2160), (142, 80), EIGHT_K, (7680, 4320)),
        ((2560, 1080), (93, 39), FIVE_K_120, (5120, 2160)),
        ((3440, 1440), (80, 33), FIVE_K_120, (5120, 2160)),
        ((1280, 800), (64, 40), (2560, 1600), (2560, 1600)),
        ((1024, 768), (71, 40), (1360, 768), (1360, 768)),
        ((1680, 1050), (60, 34), (2560, 1440), (2560, 1440)),
        # Those that scale a larger picture down.
        ((1920, 1080), (60, 34), UHD_60, (1920, 1080)),
        ((1920, 1080), (70, 39), (3840, 2160), (1920, 1080)),
        ((1920, 1080), (0, 0), UHD_60, (1920, 1080)),
        ((2560, 1440), (86, 49), UHD_60, (2560, 1440)),
        ((3840, 1080), (119, 34), UHD_60, (3840, 1080)),
        ((3840, 2160), (70, 39), EIGHT_K, (3840, 2160)),
        ((1360, 768), (70, 39), (1920, 1080), (1360, 768)),
    ],
)
def test_size_and_shape_tell_the_native_resolution(first, cm, more, native):
    block = cta(data_block(2, more)) if isinstance(more, str) else cta(timings=[timing(*more)])
    found = of(edid(block, descriptors=[timing(*first, mm=(0, 0))], cm=cm))
    assert found.native_resolution == native
    assert found.max_resolution != first


@pytest.mark.parametrize(
    ("descriptors", "native"),
    [([NAME], None), ([timing(2560, 2880)], None), ([timing()], (1920, 1080))],
)
def test_a_missing_block_may_leave_the_native_resolution_unknown(descriptors, native):
    whole = patch(edid(displayid(type_7(5120, 2880, 60)), descriptors=descriptors), {0x23: "2108"})
    assert of(whole).native_resolution == (5120, 2880)
    for second in (b"", bytes(128), b"\xff" * 128, whole[:128]):
        assert of(whole[:128] + second).native_resolution == native

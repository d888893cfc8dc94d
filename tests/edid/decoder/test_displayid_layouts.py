"""The bits of DisplayID data blocks that are easy to misread, as edid-decode reads them."""

import pytest

from tests.harness.parts import cta_part, section_part

FULL_HD = "7f07 3704"  # 1920 and 1080, each less one
TYPE_7 = "134402 00 7f07 1701 5780 2b00 3704 2c00 0380 0400"


def only_timing(tag, payload, revision=0):
    (timing,) = section_part(tag, payload, revision).timings()
    return timing


@pytest.mark.parametrize(
    ("code", "technology"),
    [
        *[(0x01, "crt"), (0x10, "passive-lcd"), (0x13, "passive-lcd"), (0x14, "active-lcd")],
        *[(0x18, "active-lcd"), (0x1F, "lcd"), (0x21, "plasma"), (0x30, "electroluminescent")],
        *[(0x40, "led"), (0x50, "oled"), (0x60, "fed"), (0x70, "electrophoretic")],
        *[(0xA0, "electrowetting"), (0xB0, None), (0xF0, None)],
    ],
)
def test_device_technology(code, technology):
    assert section_part(0x0C, f"{code:02x}" + "00" * 12).technology == technology


def test_a_version_2_vendor_is_an_oui_even_if_it_reads_as_letters():
    payload = b"ABC".hex() + "00" * 9
    assert [section_part(tag, payload).vendor for tag in (0x00, 0x20)] == ["ABC", "41-42-43"]


def test_parameters_1():
    found = section_part(0x01, "5217 200d 000a a005 00 78 4e 97")
    assert (found.aspect_ratio, found.bits_per_color, found.overall_bits_per_color) == (1.78, 8, 10)


def test_parameters_2():
    payload = "00" * 8 + "83" + "00" * 18 + "a2 78"
    found = section_part(0x21, payload, revision=1)
    assert (found.scan, found.has_speakers, found.prefers_dark_theme) == ("up-left", False, True)
    assert found.bits_per_color == 8  # as drivers and real panels have it; edid-decode says 10
    assert section_part(0x21, payload).prefers_dark_theme is None


def test_a_standard_color_space():
    found = section_part(0x02, "01 04 000440")
    assert (found.standard, found.primaries, found.white_points) == ("dci-p3", (), ((0.25, 0.25),))


def test_interface_details():
    old = section_part(0x0F, "a4 14 0e 0e 07 01 22 000000")
    assert old.interface_version == "1.4"
    assert (old.content_protection, old.content_protection_version) == ("hdcp", "2.2")
    assert section_part(0x26, "06 00 00 01 08 00 00 00 00").min_ycbcr420_clock_khz == 594_000


def test_only_the_version_2_vendor_tag_can_be_vesas():
    assert [section_part(tag, "3a0292 00 20").kind for tag in (0x7E, 0x7F)] == ["vesa", "opaque"]


def test_dsc_passthrough_needs_revision_1():
    assert [section_part(0x22, TYPE_7, flags).dsc_passthrough for flags in (8, 9)] == [False, True]


def test_type_8_may_allow_420():
    assert [cta_part(0x123, flags + "52").ycbcr420 for flags in ("01", "21")] == [False, True]


@pytest.mark.parametrize("options", ["00", "01"])
def test_type_5_always_has_reduced_blanking_2(options):
    assert only_timing(0x11, options + "00" + FULL_HD + "3b").pixel_clock_khz == 133_320


@pytest.mark.parametrize(("tag", "options"), [(0x24, "03"), (0x24, "07"), (0x2A, "04")])
def test_a_reserved_formula_gives_no_timing(tag, options):
    assert only_timing(tag, options + FULL_HD + "3b") is None


@pytest.mark.parametrize(
    ("width", "height", "lines"),
    [(1280, 768, 7), (1280, 1024, 7), (1024, 768, 4), (1365, 768, 5), (1282, 1026, 10)],
)
def test_cvt_sync_tells_the_aspect_ratio(width, height, lines):
    size = b"".join((pixels - 1).to_bytes(2, "little") for pixels in (width, height))
    assert only_timing(0x24, b"\0" + size + b"\x3b").v_sync == lines


@pytest.mark.parametrize(
    ("extra", "microseconds", "lines"),
    [("0000", 460, 64), ("4000", 530, 74), ("0001", 300, 41), ("4001", 340, 46)],
)
def test_type_10_vertical_blanking(extra, microseconds, lines):
    found = section_part(0x2A, "03" + FULL_HD + "77" + extra, 0x20)
    (timing,) = found.timings()
    assert found.formats[0].min_v_blank_us == microseconds
    assert timing.v_front + timing.v_sync + timing.v_back == lines


@pytest.mark.parametrize(
    ("options", "steps", "pixels"), [("03", 7, 136), ("13", 5, 200), ("13", 7, 144)]
)
def test_type_10_horizontal_blanking(options, steps, pixels):
    timing = only_timing(0x2A, options + FULL_HD + f"3b {steps << 2:02x}", 0x10)
    assert timing.h_total == 1920 + pixels


@pytest.mark.parametrize(("hz", "porches"), [(120, (24, 32)), (30, (1, 7)), (20, (2, 5))])
def test_early_vsync_leaves_a_front_porch(hz, porches):
    timing = only_timing(0x2A, "0b" + FULL_HD + f"{hz - 1:02x}")
    assert (timing.v_front, timing.v_back) == porches


def test_type_10_has_flags_that_type_9_lacks():
    new, old = (section_part(tag, "92" + FULL_HD + "3b") for tag in (0x2A, 0x24))
    assert (new.formats[0].ycbcr420, str(new.timings()[0])) == (True, "1920x1080@59.94")
    assert (old.formats[0].ycbcr420, str(old.timings()[0])) == (False, "1920x1080@60.00")

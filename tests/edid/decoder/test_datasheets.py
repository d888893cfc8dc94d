"""Values as printed in four panel datasheets and in appendix A of E-EDID."""

import pytest

from edidd import decode, summarize
from tests.harness.edids import cta, data_block, panel, seal

# Part numbers and revision; size; native size, clock, and horizontal and vertical blanking.
DATASHEETS = {
    "DP-1": ("AUO-4214-00000000", "KX774", "B121EW4", 0x01, (261, 163), (1280, 800, 71450, 168, 22)),
    "DP-2": ("SEC-5441-00000000", "CH244", "141AT", 0x80, (303, 190), (1280, 800, 85480, 396, 50)),
    "HDMI-A-1": ("INL-000A-00000000", "1G5D3", "156GW01", 0x80, (344, 194), (1366, 768, 67100, 68, 13)),
    "eDP-1": ("AUO-102D-00000000", "FCTG8", "B133HAB", 0, (293, 165), (1920, 1080, 141000, 184, 36)),
}  # fmt: skip


@pytest.mark.parametrize("name", DATASHEETS)
def test_panel(name):
    monitor = summarize(decode(panel(name)))
    mode, found = monitor.preferred_mode, monitor.panel
    v_blank = mode.v_front + mode.v_sync + mode.v_back
    assert DATASHEETS[name] == (
        monitor.id,
        found.dell_part_number,
        found.part_number,
        found.revision,
        (monitor.width_mm, monitor.height_mm),
        (mode.width, mode.height, mode.pixel_clock_khz, mode.h_total - mode.width, v_blank),
    )
    assert monitor.label == found.part_number


def test_last_descriptors():
    spwg, reserved, named = (
        summarize(decode(panel(n))).panel for n in ("DP-1", "HDMI-A-1", "eDP-1")
    )
    assert spwg.backlight_steps == (11, 19, 27, 33, 67, 122, 166, 255)
    assert (spwg.lvds_channels, spwg.self_test) == (1, True)
    assert (reserved.lvds_channels, reserved.self_test, reserved.backlight_steps) == (1, True, ())
    assert (named.lvds_channels, named.self_test) == (None, None)
    assert list(named.feature_bytes.values()) == [0, 0x41, 0x22, 0x96, 0, 0x11, 0, 0, 0x0A, 1]


# The printed checksums and CTA offsets are wrong, so they are computed here.
HEADER = "00ffffffffffff00 0443"
ESTABLISHED_III = "000000f7000a f70f0387c000 000000000000"
P720 = "011d007251d01e206e285500"
EXTENSION = [data_block(1, "090707"), data_block(4, "010000"), data_block(3, "030c001000")]


def example(fields, name, *extensions):
    name = b"\0\0\0\xfc\0" + (name + b"\n").ljust(13)
    return decode(
        seal(bytes.fromhex(HEADER + fields) + name + bytes([len(extensions)]))
        + b"".join(extensions)
    )


def test_example_1_desktop_display():
    edid = example(
        "06f2 01000000 0111 0104 0f2b20782b 9c68a0574a9b2612484c ffff80"
        "a959a94fa94aa9458199818061594559 483f403062b0324040c01300ab401100001e"
        "000000fd00325a1e6e17041100c89000503c" + ESTABLISHED_III,
        b"ABC LCD21",
    )
    base, monitor, (limits,) = edid.base, summarize(edid), edid.find("range-limits")
    assert (monitor.id, monitor.name) == ("ABC-F206-00000001", "ABC LCD21")
    assert (base.week, base.year, base.width_cm, base.height_cm) == (1, 2007, 43, 32)
    assert base.analog_input.signal_levels == "0.700/0.300"
    assert base.analog_input.syncs == ("serration", "sync-on-green", "composite", "separate")
    assert (base.gamma, base.features.power_states) == (2.2, ("off",))
    assert base.features.continuous_frequency and not base.features.srgb_default
    printed = (0.627, 0.341, 0.292, 0.605, 0.149, 0.072, 0.283, 0.297)
    assert (*base.red, *base.green, *base.blue, *base.white) == pytest.approx(printed, abs=0.001)
    assert (str(monitor.preferred_mode), monitor.width_mm) == ("1600x1200@60.00", 427)
    assert (limits.min_v_hz, limits.max_v_hz, limits.min_h_khz, limits.max_h_khz) == (
        50,
        90,
        30,
        110,
    )
    assert (limits.max_pixel_clock_mhz, limits.cvt.version, limits.cvt.max_width) == (
        230,
        "1.1",
        1600,
    )
    assert (limits.cvt.aspect_ratios, limits.cvt.preferred_refresh_hz) == (("4:3", "5:4"), 60)
    assert limits.cvt.scaling == ("vertical-stretch", "horizontal-stretch")
    assert [(one.width, one.height, one.refresh_hz) for one in base.parts[1].formats][3:6] == [
        (1600, 1200, 65), (1280, 1024, 85), (1280, 1024, 60),
    ]  # fmt: skip
    assert len(base.parts[0].formats) == 17
    assert edid.find("established-timings-iii")[0].formats[0] == "640x350@85.08"


def test_example_2_television():
    edid = example(
        "07f2 01000000 ff11 0104 a24f00781e ee91a3544c99260f5054 200000" + "01" * 16
        + "023a801871382d40582c04050f484200001e 011d8018711c1620582c25000f484200009e"
        + P720 + "0f484200001e",
        b"ABC LCD47w",
        cta(data_block(2, "90850403020706"), *EXTENSION, support=0x72),
    )  # fmt: skip
    base, monitor = edid.base, summarize(edid)
    assert (base.is_model_year, base.year, base.week) == (True, 2007, None)
    assert (base.aspect_ratio, base.width_cm) == (1.78, None)
    assert (base.digital_input.interface, monitor.bits_per_color) == ("hdmi-a", 8)
    assert base.features.color_encodings == ("rgb", "ycbcr444", "ycbcr422")
    first_three = ["1920x1080@60.00", "1920x1080i@60.00", "1280x720@60.00"]
    assert list(map(str, monitor.modes[:3])) == first_three
    assert edid.find("video")[0].native_vics == (16, 5)
    assert (monitor.hdmi.physical_address, monitor.audio[0].channels) == ("1.0.0.0", 2)


def test_example_3_plasma_display():
    edid = example(
        "08f2 01000000 1011 0104 a27944781e ee91a3544c99260f5054 ffef80"
        "819981808159814061594bc045593159 662150b051001b3040703600beab4200001e"
        + P720 + "beab4200001e" + ESTABLISHED_III,
        b"ABC PLA55",
        cta(data_block(2, "050403020706"), *EXTENSION, support=0xF0),
    )  # fmt: skip
    monitor = summarize(edid)
    assert (monitor.name, monitor.width_mm, monitor.height_mm) == ("ABC PLA55", 1214, 683)
    assert str(monitor.preferred_mode) == "1360x768@60.02"
    assert monitor.preferred_mode.pixel_clock_khz == 85500
    assert monitor.color.srgb_default and edid.extensions[0].underscans

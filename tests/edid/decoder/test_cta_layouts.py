"""The bits of CTA-861 and HDMI data blocks that are easy to misread, as edid-decode reads them."""

import pytest

from edidd import decode, summarize
from tests.harness.parts import cta_part, in_cta

DOLBY, HDMI, FORUM, AMD = "46d000", "030c00", "d85dc4", "1a0000"


@pytest.mark.parametrize(
    ("descriptor", "name", "features"),
    [
        ("570700", "eac3", ()),
        ("570701", "eac3", ("atmos",)),
        ("570703", "eac3", ("atmos", "atmos-acmod28")),
        ("677e00", "mat", ()),
        ("677e03", "mat", ("atmos",)),
        ("5f7e01", "dts-hd", ()),
        ("5f7e03", "dts-hd", ("dts-x",)),
        ("097f07", "lpcm", ()),
    ],
)
def test_object_audio(descriptor, name, features):
    (found,) = summarize(decode(in_cta(1, descriptor))).audio
    assert (found.format, found.features) == (name, features)


def test_auro_cx_states_no_channels():
    (found,) = cta_part(1, "780470").formats
    assert (found.format, found.channels) == ("auro-cx", None)


def test_each_speaker_block_has_its_own_names_for_the_rear():
    assert cta_part(4, "480000").speakers == ("LS/RS", "BL/BR")
    assert cta_part(4, "080800").speakers == ("LS/RS",)
    assert cta_part(0x113, "00 480800").speakers == ("BL/BR", "RLC/RRC", "LS/RS")
    assert cta_part(0x112, "00 01 010b0401 49001030").speakers == ("FL/FR", "BL/BR", "LSd/RSd")


def test_a_speaker_has_a_whole_position_or_none():
    assert cta_part(0x114, "6102 c0").locations[0].position == ()


@pytest.mark.parametrize(
    ("payload", "size"),
    [
        ("10 01 5217 200d", (597, 336)),
        ("10 81 a00f ca08", (4000, 2250)),  # the flags have the unit
        ("10 01 204e 409c", (2000, 4000)),  # and the height has all sixteen bits
        ("10 80 5217 200d", (None, None)),
        ("10 01 5217 0000", (None, None)),
    ],
)
def test_native_image_size(payload, size):
    found = cta_part(0x108, payload)
    assert (found.width_mm, found.height_mm) == size


def test_a_reference_names_a_rate_of_the_first_format_descriptor():
    references = cta_part(0x10D, "a1 a6 a9 af").references
    assert [one.rate_hz for one in references] == [24, 60, 144, 480]
    descriptors = cta_part(6, "01 0ac2 4882")
    assert str(descriptors.first_timing(144)) == "5120x1440@144.00"
    assert descriptors.first_timing(24) is None  # only the second has it


def test_zeros_that_pad_a_video_block_are_no_fault():
    padded = decode(in_cta(2, "10 00 80 04"))
    (video,) = padded.find("video")
    assert (video.vics, padded.diagnostics) == ((16, 0, 128, 4), ())  # the 4:2:0 map counts them
    assert list(map(str, video.timings())) == ["1920x1080@60.00", "1280x720@60.00"]
    assert [one.code for one in decode(in_cta(2, "10 dd")).diagnostics] == ["unknown-timing"]


def test_dynamic_metadata_has_a_version_only_where_one_is_defined():
    found = cta_part(0x107, "03030005 03000101 05040001")  # the last is incomplete
    assert [(one.type, one.version) for one in found.types] == [(3, None), (256, 1)]


def test_an_analog_display_device_has_no_channels():
    assert cta_part(0x102, "02" + "00" * 29).channels == 0


def test_half_a_vendor_infoframe_is_left_out():
    found = cta_part(0x120, "0000 03 01030c")
    assert (found.types, found.vendor_ouis) == ((3,), ())


@pytest.mark.parametrize(
    ("rest", "image_size"),
    [
        ("20 00 00", None),
        ("20 08 00", "aspect-ratio"),
        ("20 10 00", "centimeters"),
        ("20 18 00", "5-centimeters"),
        ("a0 1818 08 00", "aspect-ratio"),  # after the latencies
        ("e0 1818 1818 10 00", "centimeters"),
        ("00 18 00", None),  # no video fields are flagged
    ],
)
def test_hdmi_image_size(rest, image_size):
    assert cta_part(3, HDMI + "1000 00 3c" + rest).image_size == image_size


def test_hdmi_3d_details():
    found = cta_part(3, HDMI + "1000 00 3c 20 a0 07 8100 1860 2f00 30")
    assert found.stereo_structures == ("side-by-side-half", "side-by-side-quincunx")
    assert [(one.index, one.structure, one.detail) for one in found.stereo_formats] == [
        (1, "side-by-side-half", 6),
        (2, None, 0),
        (3, "frame-packing", None),
    ]


@pytest.mark.parametrize(
    ("byte", "words"),
    [("00", ()), ("10", ("qms-tfr-min",)), ("30", ("qms-tfr-min", "qms-tfr-max"))],
)
def test_quick_media_switching_needs_no_dsc(byte, words):
    monitor = summarize(decode(in_cta(3, FORUM + "01 78 00 00 40 30 78" + byte)))
    assert monitor.hdmi.features == ("qms", *words)
    assert "dsc" not in monitor.capabilities


@pytest.mark.parametrize(
    ("code", "slices", "mhz"),
    [(0, None, None), (4, 8, 340), (5, 8, 400), (6, 12, 400), (7, 12, 600), (9, 12, 600)],
)
def test_dsc_slices(code, slices, mhz):
    dsc = cta_part(3, FORUM + f"01 78 00 00 00 00 00 80 {code:02x}").dsc
    assert (dsc.max_slices, dsc.max_slice_clock_mhz) == (slices, mhz)


@pytest.mark.parametrize(
    ("header", "panel", "features", "peaks"),
    [
        ("0205", "04", ("backlight-control",), (None, None)),  # bit 1 says whether they are valid
        ("0203", "04", (), (400, None)),
        ("024b", "04", ("local-dimming",), (400, 200)),
        ("0347", "04", ("backlight-control", "panel-replay"), (400, 200)),
        ("0303", "a0", (), (400, 200)),
        ("010f", "04", (), (None, None)),
    ],
)
def test_freesync_luminances(header, panel, features, peaks):
    found = cta_part(3, AMD + header + "30 90 00" + panel + "60 ff 40 ff")
    assert (found.features, found.oled) == (features, panel == "a0")
    assert (found.max_luminance, found.secondary_max_luminance) == peaks
    blacks = tuple(peak and peak / 100 for peak in peaks)
    assert (found.min_luminance, found.secondary_min_luminance) == blacks


def test_g_sync_gives_no_range():
    assert summarize(decode(in_cta(3, "4b0400 011e"))).vrr == ()


def primaries(found, unit):
    points = (found.red, found.green, found.blue, found.white)
    return [(x * unit, y * unit) for x, y in filter(None, points)]


def test_dolby_vision_0():
    found = cta_part(0x101, DOLBY + "02 1eae51 2d43b0 3c260f 4b5054 0f00ff 29 00000000")
    assert primaries(found, 4096) == [(0xAE1, 0x51E), (0x432, 0xB0D), (0x263, 0xFC), (0x504, 0x54B)]
    assert (found.min_luminance, found.max_luminance) == (0, 10000)
    assert (found.display_management_version, found.supports_2160p60) == ("2.9", True)


def test_dolby_vision_1_in_its_long_and_short_forms():
    long = cta_part(0x101, DOLBY + "26 11 01 00 ae52 44b1 260f")
    short = cta_part(0x101, DOLBY + "24 11 00 dd 88 63 74")
    assert primaries(long, 256) == primaries(short, 256) == [(174, 82), (68, 177), (38, 15)]
    assert (long.colorimetry, long.supports_2160p60, long.low_latency) == ("p3-d65", True, False)
    assert (short.colorimetry, short.supports_2160p60, short.low_latency) == ("bt709", False, True)
    assert long.display_management_version == "3.x"


def test_dolby_vision_2():
    found = cta_part(0x101, DOLBY + "4a 02 71 89 62 76 97")
    assert primaries(found, 256) == [(174, 82), (68, 177), (38, 15)]
    assert (found.standard, found.low_latency, found.low_latency_hdmi) == (False, True, True)
    assert (found.backlight_control, found.min_backlight_luminance) == (True, 75)
    assert (found.bits_per_color_444, found.display_management_version) == (12, "4.x")


def test_dolby_audio_without_truehd():
    assert cta_part(0x111, DOLBY + "7001").mat_pcm_only
    assert not cta_part(0x111, DOLBY + "7000").mat_pcm_only

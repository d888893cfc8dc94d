"""One case for each kind of descriptor, data block and extension."""

import json

import pytest

from edidd import decode
from edidd._edid.summary.document import to_json
from tests.harness import edids
from tests.harness.edids import cta, descriptor, edid, patch, seal, text, timing
from tests.harness.parts import in_cta, in_section


def in_base(*descriptors):
    return edid(descriptors=[timing(), *descriptors])


def extension(content):
    return edid(seal(bytes.fromhex(content)))


TYPE_1 = "7f07 1701 5780 2b00 3704 2c00 0380 0400"
UUID = "000102030405060708090a0b0c0d0e0f"
DASHED = "00010203-0405-0607-0809-0a0b0c0d0e0f"

# The EDID, the kind of its last such part, some of its fields, and its timings.
CASES = [
    (in_base(text(0xFE, "hello")), "string", {"text": "hello"}, []),
    (in_base(text(0xFF, "AB 12 ")), "serial", {"text": "AB 12"}, []),
    (in_base(descriptor(0xFD, "0a141e28 3c 01", 0x0E)), "range-limits",
     {"min_v_hz": 10, "max_v_hz": 275, "min_h_khz": 285, "max_h_khz": 295,
      "max_pixel_clock_mhz": 600, "timing_support": "limits-only"}, []),
    (in_base(descriptor(0xFD, "324b1e50 11 02 00 28 50 5802 80 28")), "range-limits",
     {"secondary_gtf": {"start_khz": 80, "c": 40, "m": 600, "k": 128, "j": 20}}, []),
    (in_base(descriptor(0xFD, "324b1e50 11 04 11 0c 00 40 30 00 3c")), "range-limits",
     {"max_pixel_clock_mhz": 169.25}, []),
    (in_base(descriptor(0xFB, "02 05 50 54 78")), "color-points",
     {"points": [{"index": 2, "white": [321 / 1024, 337 / 1024], "gamma": 2.2}]}, []),
    (in_base(descriptor(0xFA, "d1c0 714a 0101 0101 0101 0101 0a")), "standard-timings",
     {"formula": "cvt"}, ["1920x1080@60.00", "1152x864@69.83"]),
    (in_base(descriptor(0xF9, "03 0100 0200 0300 0400 0500 0001")), "color-management",
     {"red": [1, 2], "blue": [5, 256]}, []),
    (in_base(descriptor(0xF8, "01 1b2429")), "cvt-codes", {}, ["1920x1080@59.96", "1920x1080@59.93"]),
    (in_base(descriptor(0xF7, "0a 80 00 00 00 00 10")), "established-timings-iii", {},
     ["640x350@85.08", "1920x1440@75.00"]),
    (in_base(), "dummy", {"offset": 0x6C}, []),
    (in_base(descriptor(0x0F, "abcd")), "manufacturer-data", {"tag": 15}, []),
    (in_base(bytes(18)), "empty", {"offset": 0x48}, []),
    (in_base(descriptor(0x42, "")), "opaque", {"name": "reserved descriptor 42h"}, []),
    (patch(edid(), {0x23: "810081"}), "established-timings", {"manufacturer_bits": 1},
     ["720x400@70.08", "800x600@60.32", "1152x870@75.06"]),
    (patch(edid(revision=2), {0x26: "6100"}), "standard-timings", {}, ["1024x1024@60.00"]),
    (in_base(timing(flags=0x65)), "detailed-timing",
     {"stereo": "side-by-side", "sync": "analog-composite", "serrations": True,
      "sync_on_all_colors": False}, ["1920x1080@60.00"]),

    (in_cta(1, "0f7f07 150750 7f0260"), "audio", {"formats": [
        {"format": "lpcm", "channels": 8, "sample_bits": [16, 20, 24], "max_bitrate_kbps": None,
         "rates_hz": [32000, 44100, 48000, 88200, 96000, 176400, 192000], "features": []},
        {"format": "ac3", "channels": 6, "sample_bits": [], "max_bitrate_kbps": 640,
         "rates_hz": [32000, 44100, 48000], "features": []},
        {"format": "ac4", "channels": None, "sample_bits": [], "max_bitrate_kbps": None,
         "rates_hz": [44100], "features": []}]}, []),
    (in_cta(1, "570401"), "audio", {"formats": [
        {"format": "eac3", "channels": 8, "sample_bits": [], "max_bitrate_kbps": None,
         "rates_hz": [48000], "features": ["atmos"]}]}, []),
    (in_cta(2, "90 c1 05"), "video", {"vics": [16, 193, 5], "native_vics": [16]},
     ["1920x1080@60.00", "5120x2160@120.00", "1920x1080i@60.00"]),
    (in_cta(4, "0f0100"), "speakers", {"speakers": ["FL/FR", "LFE1", "FC", "LS/RS", "TpFL/TpFR"]}, []),
    (in_cta(5, "41 10 20"), "transfer-curve", {"color": "red", "samples": [1, 17, 49, 1023]}, []),
    (in_cta(6, "01 87 42"), "format-descriptors", {"formats": [{"rid": 7, "rates_hz": [50, 144]}]},
     ["3840x1080@50.00", "3840x1080@144.00"]),
    (in_cta(0x100, "4b"), "video-capability",
     {"selectable_rgb_range": True, "it_scan": "underscanned", "ce_scan": "both"}, []),
    (in_cta(0x102, "9211 03 0000 000a 4006 3c 00 00 1818 00000000 3c 77 0000000000000000 8c00"),
     "display-device", {"interface": "displayport", "native_width": 2560, "response_time_ms": 12}, []),
    (in_cta(0x105, "8181"), "colorimetry",
     {"colorimetry": ["xvycc601", "bt2020-rgb", "dci-p3"], "gamut_metadata_profiles": [0]}, []),
    (in_cta(0x106, "0d01 6040 ff"), "hdr-static",
     {"eotfs": ["sdr", "pq", "hlg"], "max_luminance": 400, "max_frame_average_luminance": 200,
      "min_luminance": 4}, []),
    (in_cta(0x107, "03040001 020300"), "hdr-dynamic",
     {"types": [{"type": 4, "version": 1}, {"type": 3, "version": None}]}, []),
    (in_cta(0x108, "82 01 5217 200d"), "native-resolution",
     {"reference": {"to": "dtd", "number": 2, "rate_hz": None}, "width_mm": 597, "height_mm": 336}, []),
    (in_cta(0x10D, "61 91"), "format-preference",
     {"references": [{"to": "vic", "number": 97, "rate_hz": None},
                     {"to": "vtdb", "number": 1, "rate_hz": None}]}, []),
    (in_cta(0x10E, "61"), "ycbcr420-video", {}, ["3840x2160@60.00"]),
    (in_cta(0x10F, "0501"), "ycbcr420-map", {"indices": [0, 2, 8]}, []),
    (in_cta(0x10F, ""), "ycbcr420-map", {"indices": None}, []),
    (in_cta(0x112, "01 01 010b0401"), "hdmi-audio", {"max_streams": 2, "formats": [
        {"format": "lpcm", "channels": 12, "rates_hz": [48000], "sample_bits": [16],
         "max_bitrate_kbps": None, "features": []}]}, []),
    (in_cta(0x113, "45 030000"), "room-configuration",
     {"speaker_count": 6, "speakers": ["FL/FR", "LFE1"]}, []),
    (in_cta(0x114, "6102 c04000"), "speaker-locations",
     {"locations": [{"channel": 1, "speaker_id": 2, "active": True, "position": [-1, 1, 0]}]}, []),
    (in_cta(0x120, "0001 03 01030c00"), "infoframes",
     {"types": [3, 1], "vendor_ouis": ["00-0C-03"], "simultaneous_vendor_frames": 2}, []),
    (in_cta(0x122, "02 134402 00" + TYPE_1), "displayid-timings", {"type": 7}, ["1920x1080@60.00"]),
    (in_cta(0x123, "01 52"), "timing-codes", {"table": "dmt"}, ["1920x1080@60.00"]),
    (in_cta(0x12A, "00 03 ff13 9f05 31"), "formula-timings", {"type": 10}, ["5120x1440@50.00"]),
    (in_cta(0x178, "01"), "extension-override", {"extension_count": 1}, []),
    (in_cta(0x179, "0000 01 78 00 00 02"), "hdmi-forum", {"features": ["allm"]}, []),
    (in_cta(3, "030c00 12a0 b83c e8 0b06 0000 c0 25 04 0041 0003 26"), "hdmi",
     {"physical_address": "1.2.a.0", "deep_color_bits": [10, 12], "max_tmds_mhz": 300,
      "content_types": ["game"], "latency": {"video_ms": 20, "audio_ms": 10}, "stereo": True,
      "stereo_structures": ["frame-packing", "top-and-bottom"], "stereo_indices": [0, 1],
      "stereo_formats": [{"index": 2, "structure": "top-and-bottom", "detail": None}]},
     ["4096x2160@24.00"]),
    (in_cta(3, "d85dc4 01 78 80 63 42 70 68 83 35 03"), "hdmi-forum",
     {"max_tmds_mhz": 600, "max_frl_gbps": 48, "features": ["scdc", "allm", "qms"],
      "vrr_min_hz": 48, "vrr_max_hz": 360, "deep_color_420_bits": [10, 12],
      "dsc": {"bits_per_color": [8, 10, 12], "native_420": False, "all_bits_per_pixel": False,
              "max_slices": 8, "max_frl_gbps": 24, "max_chunk_bytes": 4096,
              "max_slice_clock_mhz": 400}}, []),
    (in_cta(3, "1a0000 03 03 30 f0 e6 00 60 00 00 00 6801"), "freesync",
     {"min_hz": 48, "max_hz": 360, "mccs_code": 0xE6, "max_luminance": 400}, []),
    (in_cta(3, "5c12ca 03 44" + UUID), "microsoft", {"desktop_use": True, "container_id": DASHED}, []),
    (in_cta(0x101, "8b8490 39"), "hdr10plus", {"version": 1, "peak_index": 3}, []),
    (in_cta(0x101, "46d000 4803768a66727c"), "dolby-vision",
     {"version": 2, "max_luminance": pytest.approx(774, abs=1), "red": [0.6796875, 0.30859375]}, []),
    (in_cta(0x101, "46d000 21 11 00 01"), "dolby-vision", {"version": 1, "max_luminance": 500}, []),
    (in_cta(0x101, "46d000 04" + "00" * 12 + "0f 00 ff"), "dolby-vision", {"max_luminance": 10000}, []),
    (in_cta(0x111, "46d000 3000"), "dolby-audio", {"speaker_zones": ["center", "surround"]}, []),
    (in_cta(3, "4b0400 0101"), "g-sync", {"version": 1, "min_hz": 1}, []),
    (in_cta(3, "fbbb1a 0102"), "filmmaker-mode", {"content_type": 1, "content_subtype": 2}, []),
    (in_cta(3, "563412 0101"), "opaque", {"name": "vendor block 12-34-56", "raw": "655634120101"}, []),
    (in_cta(0x17A, "21"), "opaque", {"name": "source-based tone mapping"}, []),

    (in_section(0x20, "003674 0001 01000000 ff 17 02 4869"), "product",
     {"vendor": "00-36-74", "product_code": 256, "year": 2023, "is_model_year": True, "name": "Hi"}, []),
    (in_section(0x01, "5217 200d 000a a005 10 78 4e 99"), "display-parameters",
     {"width_mm": 597, "native_height": 1440, "bits_per_color": 10, "features": ["power-management"]}, []),
    (in_section(0x21, "b80b6c07 400b0807 00 000880 000440 000220 005554 405e d060 0080 23 78"),
     "display-parameters",
     {"technology": "oled", "full_frame_luminance": 400, "peak_luminance": 616,
      "min_luminance": None, "primaries": [[0.5, 0.5], [0.25, 0.25], [0.125, 0.125]]}, []),
    (in_section(0x02, "11 000880 000440"), "color-characteristics",
     {"primaries": [[0.5, 0.5]], "white_points": [[0.25, 0.25]]}, []),
    (in_section(0x03, "013a00 84" + TYPE_1), "displayid-timings", {"type": 1}, ["1920x1080@60.00"]),
    (in_section(0x04, "013a00 0c ef44 a4 3704 2c 34"), "displayid-timings", {"type": 2}, ["1920x1080@60.00"]),
    (in_section(0x05, "14 ef 3b"), "formula-timings", {"type": 3}, ["1920x1080@59.93"]),
    (in_section(0x06, "10", 0x40), "timing-codes", {"table": "vic"}, ["1920x1080@60.00"]),
    (in_section(0x07, "08"), "timing-codes", {"codes": [4]}, ["640x480@59.94"]),
    (in_section(0x08, "0080"), "timing-codes", {"codes": [16]}, ["1920x1080@60.00"]),
    (in_section(0x09, "e70300 0f2700 1e 50 0000 30 4b 0000 00"), "timing-range",
     {"max_pixel_clock_khz": 100000, "min_v_hz": 48, "max_h_khz": 80}, []),
    (in_section(0x0A, "4142"), "serial", {"text": "AB"}, []),
    (in_section(0x0B, "4344"), "string", {"text": "CD"}, []),
    (in_section(0x0C, "50 00 7f07 3704 4e 00 00 1b1b 07 05"), "device-data",
     {"technology": "oled", "native_width": 1920, "bits_per_color": 8}, []),
    (in_section(0x0F, "a4 14 0e 0e 07 0120450000"), "interface-features",
     {"interface": "displayport", "links": 4, "rgb_bits": [8, 10, 12]}, []),
    (in_section(0x11, "00 00 7f07 3704 3b"), "formula-timings", {"type": 5}, ["1920x1080@60.00"]),
    (in_section(0x13, "134402 7f87 3784 17 57 01 2b 2c 03 04"), "displayid-timings", {"type": 6}, ["1920x1080@60.00"]),
    (in_section(0x23, "5200", 0x08), "timing-codes", {"codes": [0x52]}, ["1920x1080@60.00"]),
    (in_section(0x24, "02 7f07 3704 3b"), "formula-timings", {"type": 9}, ["1920x1080@60.00"]),
    (in_section(0x25, "000000 3f420f 30 68 81", 1), "timing-range",
     {"max_v_hz": 360, "seamless": True, "max_pixel_clock_khz": 1000000}, []),
    (in_section(0x26, "06 00 00 01 00 00 40 00 01 69"), "interface-features",
     {"ycbcr420_bits": [8], "color_pairs": [{"color_space": "bt2020", "eotf": "pq"},
                                           {"color_space": "bt2020", "eotf": "hlg"}]}, []),
    (edids.tile(1), "tile", {"columns": 2, "rows": 1, "column": 1, "width": 2560, "height": 2880}, []),
    (in_section(0x29, UUID), "container-id", {"container_id": DASHED}, []),
    (in_section(0x2A, "13 7f07 3704 67 01", 0x10), "formula-timings", {}, ["1920x1080@360.00"]),
    (in_section(0x2B, "05 04 30 8f00 08"), "adaptive-sync", {"ranges": [
        {"min_hz": 48, "max_hz": 144, "native": True, "adaptive_total": True, "seamless": True,
         "max_increase_ms": 1, "max_decrease_ms": 2}]}, []),
    (in_section(0x2C, "0102"), "opaque", {"name": "AR/VR headset", "raw": "2c00020102"}, []),
    (in_section(0x2E, "0042 b05c b05c"), "brightness-range", {"max_sdr_luminance": 300}, []),
    (in_section(0x7E, "3a0292 00 20"), "vesa", {"embedded": True, "segments": 2}, []),
    (in_section(0x81, edids.data_block(0x106, "0501")), "hdr-static", {"eotfs": ["sdr", "pq"]}, []),

    (extension("1001 01 00 00" + timing(800, 600).hex()), "detailed-timing", {}, ["800x600@60.01"]),
    (extension("1001 00 01 01 1b2428 d1c0"), "cvt-codes", {}, ["1920x1080@59.96"]),
    (extension("1001 00 01 01 1b2428 d1c0"), "standard-timings", {}, ["1920x1080@60.00"]),
    (extension("5001000030 10 01 1002 8439 0200c4 04004d0031 020053"), "string-table",
     {"language": "nld", "country": 528, "manufacturer": "Ä", "model": "M1", "serial": "S"}, []),
]  # fmt: skip


@pytest.mark.parametrize(("data", "kind", "fields", "timings"), CASES, ids=[c[1] for c in CASES])
def test_part(data, kind, fields, timings):
    part = decode(data).find(kind)[-1]
    plain = json.loads(to_json(part))
    assert {key: plain[key] for key in fields} == fields
    assert list(map(str, part.timings())) == timings


def test_borders_are_in_neither_porch():
    found = decode(in_base(timing(borders=(8, 2)))).find("detailed-timing")[-1].timing
    assert (found.h_back, found.v_back, found.h_total, found.refresh_hz) == (132, 32, 2200, 60)


def test_portrait_aspect_ratio():
    assert decode(edid(cm=(0, 79))).base.aspect_ratio == pytest.approx(9 / 16, abs=0.001)


def test_bit_0_of_the_features_depends_on_the_version():
    old, new = (decode(edid(revision=n, features=1)).base.features for n in (3, 4))
    assert (old.default_gtf, old.continuous_frequency) == (True, False)
    assert (new.default_gtf, new.continuous_frequency) == (False, True)


def test_display_information():
    block = bytearray(
        bytes.fromhex("400102 00000000 08 00 19 a500 0000 010203 1b1b 81 08").ljust(127, b"\0")
    )
    block[0x51:0x55] = b"\x43\1\2\3"
    (found,) = decode(edid(seal(block))).extensions
    assert (found.interface, found.hdcp, found.max_pixel_clock_mhz) == (
        "dvi-single-link",
        True,
        165,
    )
    assert (found.subpixel_layout, found.features) == ("rgb", ("scaler",))
    assert found.transfer_curves == ((1, 2, 3),)


@pytest.mark.parametrize(
    ("tag", "kind"), [(0x60, "dpvl"), (0xFF, "manufacturer"), (0x99, "unknown")]
)
def test_uninterpreted_blocks_keep_their_bytes(tag, kind):
    raw = seal(bytes([tag, 1, 2, 3]))
    (block,) = decode(edid(raw)).extensions
    assert (block.kind, block.raw) == (kind, raw)


def test_255_blocks_behind_two_maps():
    group = [seal(b"\xf0" + b"\2" * 126), *[cta()] * 126]
    found = decode(edid(*group, *group))
    assert (len(found.blocks), found.blocks[128].tags, found.diagnostics) == (255, (2,) * 126, ())


def test_override_declares_more_blocks_and_the_rest_is_ignored():
    assert decode(edids.television() + b"\xff" * 200).data == edids.television()


def test_results_are_frozen_and_hashable():
    one, other = decode(edids.television()), decode(edids.television())
    assert one == other and hash(one.base) == hash(other.base)
    with pytest.raises(AttributeError):
        one.base.year = 1

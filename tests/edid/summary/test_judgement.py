"""The rules of docs/reference/decoding.md."""

import pytest

from edidd import decode, identify, summarize
from edidd._edid.summary import vendors
from edidd._edid.summary.attached import without_edid
from edidd._edid.summary.color import P3, SRGB, coverage
from edidd._edid.summary.desk import find_twins, setup_id
from edidd._edid.summary.query import AmbiguousError, NotFoundError, find_one
from tests.harness import edids
from tests.harness.edids import (
    cta,
    data_block,
    displayid,
    edid,
    limits,
    patch,
    section_block,
    text,
    timing,
    type_7,
)  # fmt: skip


def monitor(*arguments, **options):
    return summarize(decode(edid(*arguments, **options)))


def of(data):
    return summarize(decode(data))


@pytest.mark.parametrize(
    ("options", "wanted"),
    [
        ({"number": 0x4C303432, "serial": "CFV9N99"}, "DEL-A0B8-4C303432-CFV9N99"),
        ({"serial": " a-b/\xe9 "}, "DEL-A0B8-00000000-a_b__"),
        ({"serial": "X1 \r"}, "DEL-A0B8-00000000-X1"),
        ({"serial": b"\xff\xff\xff"}, "DEL-A0B8-00000000"),
    ],
)
def test_ids_never_change(options, wanted):
    assert monitor(**options).id == identify(edid(**options)).id == wanted


@pytest.mark.parametrize(
    ("serial", "number", "wanted"),
    [("CFV9N99", 0, True), (None, 0x4C303432, True), ("CFV9N99", 0x01010101, True), ("0", 77, True),
     ("0966", 0, True), ("1234A77", 0, True), (None, 0, False), (None, 0x01010101, False),
     (None, 0xFFFFFFFF, False), ("0000000000001", 1, False), ("1234567890123", 0x5445, False),
     ("SerialNumber", 0, False), ("H1AK500000", 0x01000E00, False), ("XXXXXXX", 0, False)],
)  # fmt: skip
def test_a_filler_is_no_serial(serial, number, wanted):
    found = monitor(serial=serial, number=number)
    assert (found.has_serial, found.model_id) == (wanted, "DEL-A0B8")


def test_diagonal_and_largest_mode():
    found = monitor(cta(data_block(2, "61")))
    assert (found.diagonal_inches, found.max_resolution) == (23.8, (3840, 2160))
    bare = monitor(descriptors=[], cm=(0, 0))
    assert (bare.diagonal_inches, bare.max_resolution) == (None, None)


def test_setup_ids_never_change():
    one, other = monitor(), of(edids.panel("eDP-1"))
    assert setup_id([]) == "cbf29ce484222325"
    assert (
        setup_id([one, other]) == setup_id([other, of(edids.headset()), one]) == "f61143b5f5584e2f"
    )
    assert setup_id([one, one, other]) != setup_id([one, other])


def test_text_is_made_safe_but_the_description_is_the_compositors():
    found = monitor(name="A\x1b[2J\x9b\xe9 ", number=0x1F)
    assert found.name == "A [2J é"
    assert found.description == "Dell Inc. A\\x1b[2J\\x9b\\xe9  0x0000001F"


def test_label_falls_back():
    def label(*strings):
        return monitor(descriptors=[timing(), *(text(0xFE, one) for one in strings)]).label

    assert label("BOE CQ", "NV133FHM-N61") == "NV133FHM-N61"
    assert label("LGPhilipsLCD") == "Dell Inc. A0B8"


@pytest.mark.parametrize(
    ("pieces", "label"),
    [(("Cinema Displa", "y"), "Cinema Display"), (("Apple Cinema ", "Display"), "Apple Cinema Display"),
     (("Cinema HD", "Display"), "Cinema HD Display"), (("L1530S", ""), "L1530S"), (("TV", "TV"), "TV")],
)  # fmt: skip
def test_a_name_may_go_on_in_a_second_descriptor(pieces, label):
    found = monitor(descriptors=[timing(), *(text(0xFC, one) for one in pieces)])
    assert (found.label, found.name) == (label, pieces[0].strip())


def test_a_withheld_vendor_id_stands_for_itself():
    found = monitor(vendor="RTK", product=0x1366, name=None)
    assert (found.vendor, found.label) == ("RTK", "RTK 1366")
    assert found.description.startswith(vendors.pnp_name("RTK"))


def test_a_plain_string_is_not_a_dell_layout():
    strings = [timing(), edids.DUMMY, text(0xFE, "LP154WE3-TLA1"), text(0xFE, "Color LCD")]
    found = monitor(descriptors=strings).panel
    assert (found.part_number, found.dell_part_number) == ("LP154WE3-TLA1", None)


def test_vendor_names():
    assert vendors.hwdb_name("DEL") == vendors.pnp_name("DEL") == "Dell Inc."
    assert vendors.vendor_name("QQZ") == "QQZ"


def test_modes_follow_section_5_and_are_listed_once():
    data = edid(cta(data_block(2, "04 10"), timings=[timing(1600, 900)]),
                descriptors=[timing(), timing(1280, 1024), edids.descriptor(0xF8, "01 1b2428")])  # fmt: skip
    found = of(patch(data, {0x23: 0x20, 0x26: "8140"}))
    assert [(mode.width, mode.sources, mode.preferred) for mode in found.modes] == [
        (1920, ("detailed", "vic"), True),
        (1280, ("detailed",), False),
        (1600, ("detailed",), False),
        (1280, ("vic",), False),
        (1920, ("cvt",), False),
        (1280, ("standard",), False),
        (640, ("established",), False),
    ]


@pytest.mark.parametrize(
    ("data", "preferred", "native", "fastest"),
    [
        # A 4K input that is scaled down is not native.
        (edid(cta(data_block(2, "61 3f"))), "1920x1080@60.00", (1920, 1080), 120),
        (edid(displayid(type_7(1920, 1080, 165, True))), "1920x1080@165.00", (1920, 1080), 165),
        (edid(displayid(type_7(1920, 1080, 165))), "1920x1080@60.00", (1920, 1080), 165),
        (edid(displayid(type_7(5120, 1440, 120)), descriptors=[timing(3840, 1080)], cm=(119, 34)),
         "3840x1080@60.00", (5120, 1440), 120),
        (edid(cta(data_block(2, "61"), data_block(0x108, "61"))), "1920x1080@60.00", (3840, 2160), 60),
        (edid(descriptors=[timing(1280, 800), timing(2560, 1600)], features=0),
         "1280x800@60.00", (2560, 1600), 60),
        (patch(edid(descriptors=[b"\1" * 18]), {0x23: "2108"}), "1024x768@60.00", (1024, 768), 60),
        (edids.tile(0), "2560x1440@60.00", (5120, 2880), 60),
    ],
)  # fmt: skip
def test_preferred_native_and_fastest(data, preferred, native, fastest):
    found = of(data)
    assert (str(found.preferred_mode), found.native_resolution) == (preferred, native)
    assert found.max_refresh_hz == pytest.approx(fastest, abs=0.01)


@pytest.mark.parametrize(
    ("mm", "cm", "wanted"),
    [
        ((527, 296), (53, 30), (527, 296, 92.5)),
        ((53, 30), (53, 30), (530, 300, 92.0)),
        ((800, 450), (122, 68), (1220, 680, 40.0)),
        ((527, 296), (0, 0), (527, 296, 92.5)),
        ((698, 392), (160, 90), (698, 392, 69.9)),
        ((544, 32), (0, 0), (None, None, None)),
        ((16, 9), (79, 0), (None, None, None)),
        ((160, 90), (16, 9), (None, None, None)),
        ((1600, 900), (160, 90), (None, None, None)),
        ((1920, 1080), (0, 0), (None, None, None)),
        ((1920, 1080), (192, 108), (1920, 1080, 25.4)),
        ((53, 30), (0, 0), (None, None, None)),
        ((376, 301), (38, 30), (376, 301, None)),
    ],
)
def test_size(mm, cm, wanted):
    found = monitor(descriptors=[timing(mm=mm)], cm=cm)
    assert (found.width_mm, found.height_mm, found.dpi) == wanted


@pytest.mark.parametrize(
    ("bits", "mm", "cm", "width_mm", "mismatch"),
    [
        ("00", (698, 392), (128, 72), 1280, True),
        ("08", (698, 392), (128, 72), None, False),  # only a shape
        ("10", (0, 0), (160, 90), 1600, False),  # truly centimetres
        ("18", (0, 0), (64, 36), 3200, False),  # steps of 5 cm
        ("18", (3220, 1811), (64, 36), 3220, False),
        ("18", (1872, 1053), (89, 50), 890, True),
    ],
)
def test_hdmi_says_what_the_size_means(bits, mm, cm, width_mm, mismatch):
    hdmi = cta(data_block(3, f"030c00 1000 0000 20 {bits} 00"))
    found = monitor(hdmi, descriptors=[timing(mm=mm)], cm=cm)
    assert found.width_mm == width_mm
    assert [fault.code for fault in found.diagnostics] == ["size-mismatch"] * mismatch


def test_a_native_resolution_that_refers_to_nothing_is_ignored():
    for code in (0, 128, 130, 145, 161, 176, 254, 255):
        assert monitor(cta(data_block(0x108, f"{code:02x}"))).native_resolution == (1920, 1080)


def test_displayid_bears_out_the_millimetres():
    assert (
        monitor(displayid(section_block(0x01, "9614900b 80073804 00784e77")), cm=(60, 34)).width_mm
        == 527
    )


@pytest.mark.parametrize(
    ("rates", "support", "features", "wanted"),
    [((48, 144), 1, 7, True), ((40, 60), 1, 7, True), ((49, 75), 1, 7, True),
     ((48, 144), 0, 7, False), ((48, 144), 1, 6, False), ((59, 61), 1, 7, False)],
)  # fmt: skip
def test_range_limits_alone_are_not_vrr(rates, support, features, wanted):
    found = monitor(descriptors=[timing(), limits(rates, support=support)], features=features)
    assert [(v.source, v.min_hz, v.max_hz) for v in found.vrr] == [
        ("range-limits", *rates)
    ] * wanted
    assert ("vrr" in found.capabilities) == wanted


@pytest.mark.parametrize(
    ("rates", "wanted"), [((56, 76), False), ((40, 60), True), ((60, 144), True)]
)
def test_on_an_unnamed_input_an_ordinary_range_is_not_vrr(rates, wanted):
    data = patch(edid(descriptors=[timing(), limits(rates)], features=7), {0x14: 0xA0})
    assert bool(of(data).vrr) == wanted


def test_television():
    found = of(edids.television())
    assert found.capabilities == (
        "hdr", "hdr10plus", "dolby-vision", "bt2020", "vrr", "audio", "allm", "dsc", "ycbcr420",
    )  # fmt: skip
    assert (found.hdmi.max_tmds_mhz, found.hdmi.max_frl_gbps) == (600, 48)
    assert [one.format for one in found.audio] == ["lpcm", "ac3", "eac3"]
    assert (found.hdr.max_luminance, found.vrr[0].max_hz) == (800, 120)


@pytest.mark.parametrize(
    ("block", "wanted"),
    [
        (data_block(3, "4b0400 01 01"), ("g-sync",)),
        (data_block(1, "570701"), ("audio", "atmos")),
        (data_block(3, "d85dc4 01 00 00 00 40"), ("qms",)),
        (data_block(0x12A, "00 83 ff0e 6f08 3b"), ("ycbcr420",)),
    ],
)
def test_capability(block, wanted):
    assert monitor(cta(block)).capabilities == wanted


def test_hdr_from_displayid_alone():
    assert monitor(displayid(section_block(0x26, "060000000000400000"))).capabilities == (
        "hdr",
        "bt2020",
    )


def test_basic_audio_needs_no_audio_block():
    assert [(one.format, one.channels) for one in monitor(cta(support=0x40)).audio] == [("lpcm", 2)]


def test_headsets():
    microsoft = monitor(cta(data_block(3, "5c12ca 01 07" + "00" * 16)))
    known = [
        monitor(vendor=v, product=p) for v, p in (("VLV", 0x91A8), ("AUO", 0x1111), ("HVR", 0xAA03))
    ]
    for found in (microsoft, of(edids.headset()), *known):
        assert found.capabilities == ("non-desktop",)
    assert monitor(vendor="VLV", product=0x3001).capabilities == ()  # a handheld's screen


def test_coverage():
    assert (coverage(P3, SRGB), coverage(SRGB, P3)) == (1, pytest.approx(0.8, abs=0.005))
    assert monitor(colors="00" * 10).color.srgb_coverage is None


def test_tiles_are_not_twins():
    left, right, another = of(edids.tile(0)), of(edids.tile(1)), of(edids.tile(1, group=2))
    assert find_twins({"a": left, "b": right, "c": monitor(number=9)}) == set()
    assert find_twins({"a": left, "b": left}) == find_twins({"a": left, "b": another}) == {"a", "b"}
    assert find_one("tiled", [right, left]) is left


def test_queries():
    short, long = monitor(name="U24", number=1), monitor(name="U2415", serial="XYZ9")
    for query, wanted in (("u24", short), ("241", long), ("yz", long), (short.id.lower(), short),
                          ("dell inc. u2415 xyz9", long)):  # fmt: skip
        assert find_one(query, [short, long]) is wanted
    with pytest.raises(AmbiguousError):
        find_one("u2", [short, long])
    for query in ("", "nothing"):
        with pytest.raises(NotFoundError):
            find_one(query, [short])


def test_without_an_edid_the_kernels_first_mode_is_preferred():
    found = without_edid("VGA-1", ["1024x768", "1024x768", "720x576i", "odd"])
    assert (found.id, found.preferred_mode.width, len(found.modes)) == ("NOEDID-VGA-1", 1024, 2)

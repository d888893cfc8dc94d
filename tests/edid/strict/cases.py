"""EDIDs that conform, and for each rule some that differ from them only by breaking it."""

import struct

from tests.harness.edids import (
    DUMMY,
    cta,
    data_block,
    descriptor,
    displayid,
    edid,
    limits,
    patch,
    seal,
    section_block,
    text,
    timing,
    type_7,
)

UNDERSCAN, BASIC_AUDIO = 0x80, 0x40
NAME, GTF_LIMITS = text(0xFC, "Desk 24"), limits(v=(23, 76), h=(15, 160), support=0)
CAPABILITY = data_block(0x100, "4a")
STEREO_SOUND = data_block(1, "090707")
SPEAKERS = data_block(4, "010000")
ROOM, TWO_SPEAKERS = data_block(0x113, "61 010000"), data_block(0x114, "2000 2101")
HDMI = data_block(3, "030c00 1000 00 44")
HDMI_4K = data_block(3, "030c00 1000 00 44 20 00 20 01")  # HDMI VIC 1 is VIC 95
PRODUCT = section_block(0x20, "000000 b8a0 01000000 0c14 00")
PREFERRED = type_7(1920, 1080, 60, preferred=True)


def changed(data, offset, value):
    return data[:offset] + bytes.fromhex(value) + data[offset + len(value) // 2 :]


def with_descriptors(*descriptors, **options):
    return edid(descriptors=[timing(), *descriptors], **options)


def version_3(*extensions, descriptors=(NAME, GTF_LIMITS)):
    return edid(*extensions, descriptors=[timing(), *descriptors], revision=3)


def extension(*blocks, vics="10 01", support=UNDERSCAN, **options):
    return cta(data_block(2, vics), CAPABILITY, *blocks, support=support, **options)


def with_cta(*blocks, **options):
    return edid(extension(*blocks, **options))


def with_audio(*blocks):
    return with_cta(*blocks, support=UNDERSCAN | BASIC_AUDIO)


def with_hdmi(*blocks, **options):
    return version_3(extension(*blocks, **options))


def forum(tmds="78", link="00", vrr="0000"):
    return data_block(3, f"d85dc4 01 {tmds} 80 {link} 00 {vrr}")


def overridden(count="02", declared=1):
    first = cta(data_block(0x178, count), data_block(2, "01"), CAPABILITY, support=UNDERSCAN)
    return patch(edid(first, cta(support=UNDERSCAN)), {0x7E: declared})


def parameters(mm=(527, 296), native=(1920, 1080)):
    sizes = struct.pack("<4H", 10 * mm[0], 10 * mm[1], *native)
    return section_block(0x21, sizes.ljust(29, b"\0"))


def tile(abilities="82", place="00", scale="00", serial="01"):
    return section_block(
        0x28, f"{abilities} 10 {place} 00 7f07 3704 {scale} 00000000 000000 b8a0 {serial}000000"
    )


def section(*blocks, further=0, **options):
    head = changed(displayid(*blocks, **options), 4, f"{further:02x}")[:126]
    return seal(head + bytes([-sum(head[1:]) % 256]))


def with_section(*blocks, **options):
    return edid(section(parameters(), PREFERRED, *blocks, **options))


def two_sections(use=0, **options):
    return edid(section(parameters(), PREFERRED, further=1), section(use=use, **options))


def short_section(padding):
    body = parameters() + PREFERRED
    head = bytes([0x20, len(body), 2, 0]) + body
    return edid(seal(b"\x70" + head + bytes([-sum(head) % 256]) + padding))


def with_formula(payload):
    return with_descriptors(descriptor(0xFD, "384c1ea03c" + payload), features=0x07)


CONFORMING = {
    "plain": edid(),
    "version 1.3": version_3(),
    "not sRGB": edid(features=0x02, colors="0cc5ad523cb8230b5054"),
    "a model year": patch(edid(), {0x10: 0xFF}),
    "a name of 13 letters": edid(name="Thirteen long"),
    "GTF": with_descriptors(GTF_LIMITS, features=0x07),
    "secondary GTF": with_formula("02 00 2850 5802 8028"),
    "CVT": with_formula("04 11 0000 f8 18 00 3c"),
    "CVT codes": with_descriptors(descriptor(0xF8, "01 1b2428 1b2421")),
    "standard timings": with_descriptors(descriptor(0xFA, "8180" + "0101" * 5 + "0a")),
    "a pillarbox": with_descriptors(timing(1280, 1024, mm=(370, 296))),
    "an aspect ratio for a size": with_cta(timings=[timing(1280, 720, mm=(16, 9))]),
    "a projector": edid(descriptors=[timing(mm=(0, 0))], cm=(0, 0)),
    "a size in DisplayID alone": edid(section(parameters(), PREFERRED), cm=(0, 0)),
    "CTA-861": with_cta(),
    "revision 1": edid(cta(data_block(2, "01"), data_block(0x100, "45")), seal(b"\2\1\4\0")),
    "640x480 as an established timing": patch(with_cta(vics="10"), {0x23: 0x20}),
    "one native size": with_cta(vics="90 9f 85 01", support=UNDERSCAN | 1),
    "4:2:0": with_cta(data_block(0x10E, "61"), data_block(0x10F, "02")),
    "preferences": with_cta(data_block(0x10D, "10 81"), data_block(0x108, "81")),
    "colour": with_cta(data_block(0x105, "c081"), data_block(0x106, "0f01")),
    "audio": with_audio(STEREO_SOUND, SPEAKERS, ROOM, TWO_SPEAKERS),
    "HDMI 1.4": with_hdmi(HDMI_4K, vics="10 5f 01"),
    "4K in 4:2:0 at 340 MHz": with_hdmi(HDMI, data_block(0x10E, "61")),
    "3D": with_hdmi(data_block(3, "030c00 1000 00 44 20 c0 06 0001 0003 1810")),
    "3D in every format": with_hdmi(data_block(3, "030c00 1000 00 44 20 a0 02 0001")),
    "a size that is only a shape": patch(
        with_hdmi(data_block(3, "030c00 1000 00 44 20 08 00")), {0x15: "1009"}
    ),
    "a size in steps of 5 cm": edid(
        extension(data_block(3, "030c00 1000 00 44 20 18 00")), revision=3, cm=(60, 34),
        descriptors=[timing(mm=(3020, 1699)), NAME, GTF_LIMITS],
    ),
    "latencies": with_hdmi(data_block(3, "030c00 1000 00 44 c0 fb01 ff00")),
    "HDMI 2.0": with_hdmi(HDMI_4K, forum(link="08"), vics="61 5f 01"),
    "HDMI 2.1": with_hdmi(HDMI, forum(link="60", vrr="3078"), vics="76 01"),
    "an extension override": overridden(),
    "DisplayID": with_section(),
    "two sections": two_sections(),
    "a short section": short_section(b""),
    "a repeater": edid(section(section_block(0x03, PREFERRED[3:]), version=0x13, use=5)),
    "a tile": edid(section(PRODUCT, parameters(), PREFERRED, tile("c2", "10", "01"))),
    "CTA-861 inside DisplayID": edid(
        extension(), section(parameters(), PREFERRED, section_block(0x81, CAPABILITY))
    ),
}  # fmt: skip

BREAKING = {
    "srgb-inexact": [patch(edid(), {0x19: 0xEF})],
    "srgb-unflagged": [edid(features=0x02)],
    "too-new-for-version": [
        patch(version_3(), {0x10: 0xFF}),
        patch(version_3(), {0x10: 54}),
        edid(revision=0),
        version_3(descriptors=[NAME, limits()]),
        version_3(descriptors=[NAME, changed(GTF_LIMITS, 4, "02")]),
        version_3(descriptors=[NAME, GTF_LIMITS, descriptor(0xF7, "0a")]),
    ],
    "empty-descriptor": [with_descriptors(bytes(18))],
    "empty-text": [with_descriptors(text(0xFF, "")), with_descriptors(descriptor(0xFC, b" " * 13))],
    "text-padding": [
        edid(name="Desk "),
        with_descriptors(descriptor(0xFC, b"Desk".ljust(13))),
        with_descriptors(descriptor(0xFC, b"Desk".ljust(13, b"\xff"))),
    ],
    "gtf-not-continuous": [with_descriptors(GTF_LIMITS)],
    "formula-data": [
        with_formula("02 0a 2850 5802 8028"),
        with_formula("02"),
        with_formula("04 11 0000 f9 18 00 3c"),
        with_formula("04 11 0000 f8 b8 00 3c"),
    ],
    "timing-code": [
        with_descriptors(descriptor(0xFA, "8180" + "0000" * 5 + "0a")),
        with_descriptors(descriptor(0xF8, "01 1b2528")),
        with_descriptors(descriptor(0xF8, "01 1b2448")),
    ],
    "no-porch": [
        with_descriptors(changed(timing(), 8, "00")),
        with_descriptors(changed(timing(), 8, "ec")),
        with_section(changed(PREFERRED, 9, "2700")),
    ],
    "picture-size": [
        with_descriptors(timing(mm=(698, 392))),
        with_cta(timings=[timing(mm=(160, 90))]),
    ],
    "no-picture-size": [edid(descriptors=[timing(mm=(0, 0))])],
    "no-screen-size": [edid(cm=(0, 0))],
    "cta-revision": [
        edid(extension(), seal(b"\2\2\4\x80")),
        edid(extension(), seal(b"\2\1\4\x80")),
    ],
    "cta-flags-differ": [edid(extension(), cta())],
    "cta-descriptor-order": [with_cta(timings=[DUMMY, timing()])],
    "cta-repeated-block": [
        with_cta(CAPABILITY),
        edid(extension(), cta(CAPABILITY, support=UNDERSCAN)),
    ],
    "cta-block-length": [
        with_cta(data_block(2, "")),
        with_cta(data_block(0x105, "c0")),
        with_audio(data_block(4, "01")),
    ],
    "cta-reserved": [with_cta(data_block(0x105, "c002")), with_cta(data_block(0x106, "1101"))],
    "cta-no-640x480": [with_cta(vics="10")],
    "cta-no-video-capability": [edid(cta(data_block(2, "01")))],
    "cta-rgb-range": [edid(cta(data_block(2, "01"), data_block(0x100, "0f")))],
    "cta-scan-conflict": [
        with_cta(support=0),
        edid(cta(data_block(2, "01"), data_block(0x100, "45"), support=UNDERSCAN)),
    ],
    "cta-native-count": [with_cta(support=UNDERSCAN | 2)],
    "cta-native-sizes": [
        with_cta(vics="84 01", support=UNDERSCAN | 1),
        with_cta(vics="90 85 86 01"),
        with_cta(vics="85 01"),
    ],
    "cta-repeated-vic": [with_cta(vics="90 01 10"), with_cta(data_block(2, "01"))],
    "cta-420-conflict": [with_cta(data_block(0x10E, "61"), vics="61 01")],
    "cta-420-map": [with_cta(data_block(0x10F, "00")), with_cta(data_block(0x10F, "04"))],
    "cta-reference": [with_cta(data_block(0x10D, "f0")), with_cta(data_block(0x108, "82"))],
    "cta-basic-audio": [with_cta(STEREO_SOUND), with_cta(SPEAKERS)],
    "cta-audio-format": [
        with_audio(data_block(1, "000000")),
        with_audio(data_block(1, "790708")),
        with_audio(data_block(1, "098707")),
        with_audio(data_block(1, "090717")),
    ],
    "cta-speaker-locations": [with_audio(ROOM), with_audio(ROOM, data_block(0x114, "2000 2001"))],
    "hdmi-edid-version": [with_cta(HDMI)],
    "hdmi-first-extension": [
        version_3(seal(b"\xf0\x70\x02"), section(parameters(), PREFERRED), extension(HDMI))
    ],
    "hdmi-tmds-rate": [
        with_hdmi(data_block(3, "030c00 1000 00 45")),
        with_hdmi(HDMI, forum(tmds="44")),
        with_hdmi(HDMI, forum(tmds="79")),
    ],
    "hdmi-timing-too-fast": [
        with_hdmi(HDMI, vics="61 01"),
        with_hdmi(HDMI, forum(), vics="76 01"),
    ],
    "hdmi-vic-unlisted": [with_hdmi(HDMI_4K)],
    "hdmi-uhd-vic": [with_hdmi(HDMI_4K, forum(), vics="5f 01"), with_hdmi(HDMI, forum(link="08"))],
    "hdmi-3d": [
        with_hdmi(data_block(3, "030c00 1000 00 44 20 c0 04 0001 0004")),
        with_hdmi(data_block(3, "030c00 1000 00 44 20 80 01 20")),
        with_hdmi(data_block(3, "030c00 1000 00 44 20 80 01 07")),
        with_hdmi(data_block(3, "030c00 1000 00 44 20 80 02 0820")),
    ],
    "hdmi-latency": [
        with_hdmi(data_block(3, "030c00 1000 00 44 80 fc01")),
        with_hdmi(data_block(3, "030c00 1000 00 44 c0 0101")),
    ],
    "hdmi-forum-order": [with_hdmi(forum(), HDMI)],
    "hdmi-frl-rate": [with_hdmi(HDMI, forum(tmds="64", link="30"))],
    "hdmi-vrr-range": [with_hdmi(HDMI, forum(vrr=vrr)) for vrr in ("3178", "0078", "304b")],
    "hdmi-extension-override": [
        overridden(declared=2),
        overridden(count="01"),
        with_cta(data_block(0x178, "02")),
    ],
    "displayid-product-type": [with_section(use=0), two_sections(use=2)],
    "displayid-sections": [
        with_section(further=1),
        two_sections(version=0x13),
        two_sections(further=1),
    ],
    "displayid-padding": [short_section(b"\1")],
    "displayid-tag-version": [with_section(section_block(0x0B, b"text")), with_section(version=0x13)],
    "displayid-block-length": [
        with_section(section_block(0x29, bytes(17))),
        with_section(section_block(0x22, PREFERRED[3:] + b"\0")),
    ],
    "displayid-product-order": [with_section(PRODUCT)],
    "displayid-missing-block": [
        edid(section(PREFERRED)),
        with_section(tile()),
        edid(section(
            section_block(0x01, "9614900b 80073804 00784e77"), section_block(0x05, "94ef3b"),
            version=0x13, use=3,
        )),
    ],
    "displayid-no-preferred": [edid(section(parameters(), type_7(1920, 1080, 60)))],
    "displayid-reserved": [with_section(changed(PREFERRED, 6, byte)) for byte in ("09", "60")],
    "displayid-conflict": [
        edid(section(parameters(mm=(597, 336)), PREFERRED)),
        edid(extension(vics="90 01"), section(parameters(native=(2560, 1440)), PREFERRED)),
    ],
    "displayid-tile": [
        edid(section(PRODUCT, parameters(), PREFERRED, one))
        for one in (tile(place="20"), tile(abilities="c2"), tile(scale="01"), tile(serial="00"))
    ],
}  # fmt: skip

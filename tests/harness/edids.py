"""A small EDID builder, written from the standards and sharing no code with the decoder."""

import struct
from pathlib import Path

PANELS = Path(__file__).parents[2] / "docs/examples/panels"
DUMMY = b"\0\0\0\x10".ljust(18, b"\0")
SRGB = "ee91a3544c99260f5054"


def panel(connector):
    return bytes.fromhex((PANELS / f"{connector}.hex").read_text())


def seal(block):
    block = bytes(block).ljust(127, b"\0")[:127]
    return block + bytes([-sum(block) % 256])


def patch(edid, changes):
    """A copy with bytes of block 0 replaced, and its checksum mended."""
    block = bytearray(edid[:128])
    for offset, value in changes.items():
        value = bytes([value]) if isinstance(value, int) else bytes.fromhex(value)
        block[offset : offset + len(value)] = value
    return seal(block) + edid[128:]


def timing(width=1920, height=1080, hz=60, mm=(527, 296), flags=0x1E, borders=(0, 0)):
    """A detailed timing. Porches and syncs are 88, 44, 148 across and 4, 5, 36 down."""
    clock = round((width + 280) * (height + 45) * hz / 10_000)
    return struct.pack(
        "<H16B", clock, width & 255, 280 & 255, width >> 8 << 4 | 1, height & 255, 45,
        height >> 8 << 4, 88, 44, 0x45, 0, mm[0] & 255, mm[1] & 255,
        mm[0] >> 8 << 4 | mm[1] >> 8, *borders, flags,
    )  # fmt: skip


def descriptor(tag, payload, flags=0):
    payload = bytes.fromhex(payload) if isinstance(payload, str) else payload
    return bytes([0, 0, 0, tag, flags]) + payload.ljust(13, b"\0")


def text(tag, value):
    value = value.encode("latin-1") if isinstance(value, str) else value
    return descriptor(tag, (value + b"\n").ljust(13, b" ")[:13])


def limits(v=(56, 76), h=(30, 160), support=1):
    return descriptor(0xFD, bytes([*v, *h, 60, support]) + b"\n      ")


def edid(
    *extensions, vendor="DEL", product=0xA0B8, number=0, name="Desk 24", serial=None,
    descriptors=None, cm=(53, 30), revision=4, features=0x06, colors=SRGB,
):  # fmt: skip
    if descriptors is None:
        descriptors = [timing(), *[text(t, v) for t, v in ((0xFC, name), (0xFF, serial)) if v]]
    letters = sum(
        ord(letter) - 64 << shift for letter, shift in zip(vendor, (10, 5, 0), strict=True)
    )
    base = b"\0\xff\xff\xff\xff\xff\xff\0" + struct.pack(">H", letters)
    base += struct.pack("<HI", product, number) + bytes([12, 30, 1, revision])
    base += bytes([0xA5 if revision >= 4 else 0x80, *cm, 120, features]) + bytes.fromhex(colors)
    base += bytes(3) + b"\1" * 16 + b"".join([*descriptors, *[DUMMY] * 4][:4])
    return seal(base + bytes([len(extensions)])) + b"".join(extensions)


def data_block(tag, payload):
    """A CTA-861 data block. Extended tags are 100h higher."""
    payload = bytes.fromhex(payload)
    if tag > 0xFF:
        tag, payload = 7, bytes([tag & 0xFF]) + payload
    return bytes([tag << 5 | len(payload)]) + payload


def cta(*blocks, timings=(), support=0):
    collection = b"".join(blocks)
    return seal(bytes([2, 3, 4 + len(collection), support]) + collection + b"".join(timings))


def section_block(tag, payload, revision=0):
    payload = bytes.fromhex(payload) if isinstance(payload, str) else payload
    return bytes([tag, revision, len(payload)]) + payload


def displayid(*blocks, version=0x20, use=2):
    section = bytes([version, 121, use, 0]) + b"".join(blocks).ljust(121, b"\0")
    return seal(b"\x70" + section + bytes([-sum(section) % 256]))


def type_7(width, height, hz, preferred=False):
    """A DisplayID timing block. Porches and syncs are 8, 32, 40 across and 30, 8, 6 down."""
    clock = round((width + 80) * (height + 44) * hz / 1000) - 1
    fields = struct.pack("<8H", width - 1, 79, 0x8007, 31, height - 1, 43, 29, 7)
    return section_block(0x22, clock.to_bytes(3, "little") + bytes([preferred << 7]) + fields)


def tile(column, group=1):
    """One half of a 5K display."""
    topology = section_block(
        0x28, f"8210{column}000ff093f0b0000000000" + b"DEL".hex() + f"b8a0{group:02x}000000"
    )
    return edid(displayid(topology, type_7(2560, 2880, 60)), name="Tiled 5K", cm=(60, 34),
                descriptors=[timing(2560, 1440, mm=(597, 336)), text(0xFC, "Tiled 5K")])  # fmt: skip


def headset():
    return edid(displayid(use=7), product=0x7777, name="Headset")


def television(number=1):
    """A TV of four blocks, by the HDMI Forum override, with 4K at 120 Hz, HDR, VRR and audio."""
    first = cta(
        data_block(0x178, "03"),
        data_block(2, "6176 75 60 5f 5e 5d 90 1f 04 13 22 20 3f 40 05 14 03 12 01"),
        data_block(1, "097f07 150750 570700"),
        data_block(4, "0f0000"),
        data_block(3, "030c00 1000 b83c 20 00 60 010203"),
        data_block(3, "d85dc4 01 78 80 63 02 28 78 c3 54 0b"),
        data_block(0x105, "c380"),
        data_block(0x106, "0d01 8060 10"),
        data_block(0x10F, "0f"),
        data_block(0x101, "8b8490 01"),
        data_block(0x101, "46d000 4803768a66727c"),
        support=0x70,
    )
    rest = cta(timings=[timing(2560, 1440, 120)]), displayid(type_7(3840, 2160, 144))
    descriptors = [timing(3840, 2160, mm=(1210, 680)), text(0xFC, "Lounge TV")]
    whole = edid(first, *rest, vendor="GSM", product=0xC0C8, number=number, cm=(121, 68),
                 descriptors=descriptors, features=2, colors="0cc5ad523cb8230b5054")  # fmt: skip
    return patch(whole, {0x7E: 1})

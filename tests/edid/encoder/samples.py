"""Monitors to edit, and ways to look at them."""

from edidd import decode, summarize
from tests.harness import edids
from tests.harness.edids import cta, data_block, descriptor, edid, limits, patch, text, timing

VIDEO_CAPABILITY = data_block(0x100, "4a")
HDR = data_block(0x105, "8000") + data_block(0x106, "0501 7060 10")


def look(data):
    return summarize(decode(data))


def modes(data):
    return {str(mode) for mode in look(data).modes}


def office():
    """Conforming, with no free slot and no extension, like most real monitors."""
    slots = [timing(), limits(), text(0xFC, "Desk 24"), text(0xFF, "A123456")]
    return patch(edid(descriptors=slots), {0x23: "2108", 0x26: "8180"})


def gaming(*extensions):
    """With variable refresh on DisplayPort."""
    ranges = descriptor(0xFD, bytes([48, 144, 30, 230, 62, 1]) + b"\n      ")
    slots = [timing(2560, 1440, 144), timing(2560, 1440), ranges, text(0xFC, "Game 27")]
    return patch(edid(*extensions, descriptors=slots, features=0x07), {0x23: 0x20})


def hdmi(*blocks, timings=(), support=0xF1):
    """A conforming EDID 1.3, if the blocks are."""
    vendor = () if b"\x03\x0c\0" in b"".join(blocks) else (data_block(3, "030c00 1000 383c"),)
    extension = cta(*vendor, *blocks, VIDEO_CAPABILITY, timings=timings, support=support)
    slots = [timing(), timing(1280, 720), limits((23, 76), (15, 140), 0), text(0xFC, "TV")]
    return patch(edid(extension, descriptors=slots, revision=3, features=0x0E), {0x23: 0x20})


def laptop(*blocks):
    """With its strings in place of a name, and these data blocks in DisplayID."""
    slots = [
        timing(),
        descriptor(0x0F, "00" * 12 + "20"),
        text(0xFE, "AUO"),
        text(0xFE, "B140HAN04.0"),
    ]
    return edid(*[edids.displayid(*blocks)] * bool(blocks), descriptors=slots)


def changed_offsets(before, after):
    """Checksums aside."""
    pairs = enumerate(zip(before, after, strict=True))
    return {offset for offset, (one, other) in pairs if one != other and offset % 128 != 127}

"""Monitors that have something to lose."""

from edidd import decode, summarize
from tests.harness.edids import displayid, edid, limits, seal, text, timing, type_7


def gaming(*extensions, **options):
    """1440p: it prefers 60 Hz, has 144 and 165 Hz in DisplayID, and VRR in its range limits."""
    descriptors = [
        timing(2560, 1440),
        timing(),
        text(0xFC, "Fast 27"),
        limits((48, 165), (30, 250)),
    ]
    fast = displayid(type_7(2560, 1440, 165), type_7(2560, 1440, 144))
    return edid(fast, *extensions, **{"descriptors": descriptors, "features": 7} | options)


def with_wrong_inner_checksum(data):
    block = bytearray(data[128:256])
    block[126] ^= 1
    return data[:128] + seal(block) + data[256:]


def mode_of(data, width, hz):
    modes = summarize(decode(data)).modes
    return next(mode for mode in modes if (mode.width, round(mode.refresh_hz)) == (width, hz))


def up_to(mhz):
    return lambda mode: mode.pixel_clock_khz <= mhz * 1000

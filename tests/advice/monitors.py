"""Monitors that have something to lose."""

from dataclasses import replace

from edidd import decode, summarize
from edidd._advice.explanation import explain
from edidd._advice.situation import Situation
from edidd._edid.modes.modelines import modeline, parse_modeline
from edidd._edid.modes.spelling import size_name
from edidd._machine.snapshots.outputs import Output
from tests.harness.edids import cta, data_block, displayid, edid, limits, seal, text, timing, type_7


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


def hdmi(mhz=600, address="1000", *, frl=0, vrr=None, dsc=False):
    """The data blocks of an HDMI input. `frl` is the code of its rate, of which 6 is 48 Gbit/s."""
    old = data_block(3, f"030c00 {address} 00 {min(mhz, 340) // 5:02x}")
    if mhz <= 340:
        return old
    span = "{:02x} {:02x}".format(*vrr or (0, 0))
    return old + data_block(
        3, f"d85dc4 01 {mhz // 5:02x} 80 {frl}0 00 {span} {0x80 * dsc:02x} 00 00"
    )


def uhd(*blocks, more=(), **options):
    """A 4K television that prefers 30 Hz. `blocks` go into its CTA-861 extension."""
    descriptors = [timing(3840, 2160, 30, mm=(1210, 680)), timing(), text(0xFC, "TV")]
    options = {"descriptors": descriptors, "cm": (121, 68), "revision": 3, "features": 2} | options
    return edid(cta(*blocks), *more, **options)


def fast_uhd(*rates):
    """A 4K monitor on DisplayPort, with 60 Hz and these rates."""
    fast = displayid(*(type_7(3840, 2160, hz) for hz in rates))
    return edid(fast, descriptors=[timing(3840, 2160), timing()])


def snapshot(data, connector="DP-1", keep=lambda mode: True, properties=None, **fields):
    """A connector of a machine whose card can be read, with the modes that `keep` lets through."""
    modes = [mode for mode in summarize(decode(data)).modes if keep(mode)] if data else []
    output = Output(connector, "machine", edid=data, properties=properties or {})
    output.modes = [parse_modeline(modeline(mode)) for mode in modes]
    return replace(output.snapshot(), **{"sizes": tuple(map(size_name, modes))} | fields)


def found(*arguments, **fields):
    """The findings of such a connector, by their codes."""
    return {one.code: one for one in explain(Situation(snapshot(*arguments, **fields)))}


def said(finding):
    return finding.as_json()["message"]

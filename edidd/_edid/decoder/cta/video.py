"""CTA-861 data blocks that list video formats, or say which are preferred."""

from ..fields import bit, bits, flags, little
from ..parts import Origin, Part, chunks
from ..record import Record
from ..timings import named
from ..timings.ovt import RID_SIZES, ovt
from ..timings.timing import Timing

_SCAN = (None, "overscanned", "underscanned", "both")
_NATIVE_CODES = range(129, 193)  # only VICs 1 to 64 have room for the native bit
_FILLERS = (0x00, 0x80)
_RATE_FACTORS = (0.5, 1, 2, 4, 6, 8)
_RATES_HZ = (24, 25, 30, 48, 50, 60, 100, 120, 144, 200, 240, 300, 360, 400, 480)  # from index 1


class VideoFormats(Part):
    """What the two lists of VICs share (CTA-861-H 7.5.1). Some monitors pad them with zeros."""

    vics: tuple[int, ...]
    native_vics: tuple[int, ...]

    def timings(self) -> list[Timing | None]:
        return [named.vic(code) for code in self.vics if code not in _FILLERS]


class Video(VideoFormats):
    kind: str = "video"


class Ycbcr420Video(VideoFormats):
    """Formats that work only in 4:2:0."""

    kind: str = "ycbcr420-video"


class Ycbcr420Map(Part):
    """Formats that also work in 4:2:0: `indices` of VICs, or None for all (CTA-861-H 7.5.11)."""

    kind: str = "ycbcr420-map"
    indices: tuple[int, ...] | None


class VideoCapability(Part):
    """Whether a source may choose the range, and what is overscanned (CTA-861-H 7.5.6)."""

    kind: str = "video-capability"
    selectable_ycc_range: bool
    selectable_rgb_range: bool
    preferred_scan: str | None
    it_scan: str | None
    ce_scan: str | None


class Reference(Record):
    """A short video reference: `to` is vic, dtd, vtdb, vfd, t8vtdb or reserved.

    `number` is the VIC, or counts such timings from 1. A vfd is different: it always means the
    first format descriptor, and `number` is the index of one of its rates, `rate_hz`.
    """

    to: str
    number: int
    rate_hz: int | None = None


class FormatPreference(Part):
    kind: str = "format-preference"
    references: tuple[Reference, ...]


class NativeResolution(Part):
    kind: str = "native-resolution"
    reference: Reference
    width_mm: float | None
    height_mm: float | None


class RidFormat(Record):
    rid: int
    rates_hz: tuple[int, ...]


class FormatDescriptors(Part):
    """CTA-861.6 video format descriptors, whose timings come from OVT."""

    kind: str = "format-descriptors"
    ycbcr420: bool
    ntsc_rates: bool
    formats: tuple[RidFormat, ...]

    def timings(self) -> list[Timing | None]:
        return [
            ovt(*RID_SIZES[one.rid], rate) if one.rid in RID_SIZES else None
            for one in self.formats
            for rate in one.rates_hz
        ]

    def first_timing(self, rate_hz: int | None) -> Timing | None:
        """The timing that a vfd reference names; None if the first descriptor lacks that rate."""
        for one in self.formats[:1]:
            if rate_hz in one.rates_hz and one.rid in RID_SIZES:
                return ovt(*RID_SIZES[one.rid], rate_hz)
        return None


def _vics(data: bytes) -> tuple[int, ...]:
    return tuple([code & 0x7F if code in _NATIVE_CODES else code for code in data])


def _native_vics(data: bytes) -> tuple[int, ...]:
    return tuple([code & 0x7F for code in data if code in _NATIVE_CODES])


def parse_video(data: bytes, at: Origin) -> Video:
    return Video(**at, vics=_vics(data), native_vics=_native_vics(data))


def parse_ycbcr420_video(data: bytes, at: Origin) -> Ycbcr420Video:
    return Ycbcr420Video(**at, vics=_vics(data), native_vics=_native_vics(data))


def parse_ycbcr420_map(data: bytes, at: Origin) -> Ycbcr420Map:
    return Ycbcr420Map(**at, indices=flags(little(data), range(8 * len(data))) if data else None)


def parse_video_capability(data: bytes, at: Origin) -> VideoCapability:
    return VideoCapability(
        **at,
        selectable_ycc_range=bit(data[0], 7),
        selectable_rgb_range=bit(data[0], 6),
        preferred_scan=_SCAN[bits(data[0], 5, 4)],
        it_scan=_SCAN[bits(data[0], 3, 2)],
        ce_scan=_SCAN[bits(data[0], 1, 0)],
    )


def _reference(code: int) -> Reference:
    if 1 <= code <= 127 or 193 <= code <= 253:
        return Reference(to="vic", number=code)
    if 129 <= code <= 144:
        return Reference(to="dtd", number=code - 128)
    if 145 <= code <= 160:
        return Reference(to="vtdb", number=code - 144)
    if 161 <= code <= 175:
        return Reference(to="vfd", number=code - 160, rate_hz=_RATES_HZ[code - 161])
    if code == 254:
        return Reference(to="t8vtdb", number=1)
    return Reference(to="reserved", number=code)


def parse_format_preference(data: bytes, at: Origin) -> FormatPreference:
    return FormatPreference(**at, references=tuple(map(_reference, data)))


def parse_native_resolution(data: bytes, at: Origin) -> NativeResolution:
    width = height = None
    if len(data) >= 6 and bit(data[1], 0) and any(data[2:4]) and any(data[4:6]):
        per_mm = 1 if bit(data[1], 7) else 10
        width, height = little(data[2:4]) / per_mm, little(data[4:6]) / per_mm
    return NativeResolution(**at, reference=_reference(data[0]), width_mm=width, height_mm=height)


def parse_format_descriptors(data: bytes, at: Origin) -> FormatDescriptors:
    return FormatDescriptors(
        **at,
        ycbcr420=bit(data[0], 7),
        ntsc_rates=bit(data[0], 6),
        formats=tuple(map(_rid_format, chunks(data[1:], bits(data[0], 1, 0) + 1))),
    )


def _rid_format(data: bytes) -> RidFormat:
    # A short descriptor implies 30 and 60 Hz, and no 48 Hz.
    first, second, third = (data + b"\x83\0"[len(data) - 1 :])[:3]
    bases = flags(first >> 7 | second >> 7 << 1, (50, 60))
    rates = [int(base * factor) for base in bases for factor in flags(second, _RATE_FACTORS)]
    rates += [24] * bit(first, 6) + [48] * bit(third, 0) + [144] * bit(second, 6)
    return RidFormat(rid=bits(first, 5, 0), rates_hz=tuple(sorted(rates)))

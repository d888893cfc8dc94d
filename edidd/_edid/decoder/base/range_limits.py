"""The display range limits descriptor, FDh (E-EDID 3.10.3.3)."""

from ..fields import bit, bits, choice, flags, little, version_text
from ..parts import Origin, Part
from ..record import Record
from ..timings.gtf import GtfCurve
from ..timings.timing import Timing

_ASPECTS = ("4:3", "16:9", "16:10", "5:4", "15:9")
_SCALING = ("vertical-stretch", "vertical-shrink", "horizontal-stretch", "horizontal-shrink")


class CvtSupport(Record):
    """The CVT timings that a monitor takes (E-EDID 3.10.3.3.2). `max_width` None is no limit."""

    version: str
    max_width: int | None
    aspect_ratios: tuple[str, ...]
    preferred_aspect_ratio: str | None
    standard_blanking: bool
    reduced_blanking: bool
    scaling: tuple[str, ...]
    preferred_refresh_hz: int


class RangeDescriptor(Part):
    """The rates and the pixel clock that a monitor accepts.

    `timing_support` is gtf, limits-only, secondary-gtf or cvt; None if reserved.
    """

    kind: str = "range-limits"
    min_v_hz: int
    max_v_hz: int
    min_h_khz: int
    max_h_khz: int
    max_pixel_clock_mhz: float | None
    timing_support: str | None
    secondary_gtf: GtfCurve | None
    cvt: CvtSupport | None

    def allows_clock(self, timing: Timing) -> bool:
        """Whether the pixel clock is within the limit, which some makers round down to 10 MHz."""
        limit_mhz = self.max_pixel_clock_mhz
        return limit_mhz is None or timing.pixel_clock_khz <= 1000 * (limit_mhz + 5)


def parse_range_limits(data: bytes, at: Origin, revision: int) -> RangeDescriptor:
    offsets = data[4] if revision >= 4 else 0  # the byte was reserved before 1.4
    support = choice(data[10], ("gtf", "limits-only", "secondary-gtf", None, "cvt"))
    clock_mhz = data[9] * 10.0
    if support == "cvt" and clock_mhz:
        clock_mhz = max(clock_mhz - bits(data[12], 7, 2) / 4, 0.0)
    return RangeDescriptor(
        **at,
        min_v_hz=data[5] + 255 * (offsets & 0x03 == 0x03),
        max_v_hz=data[6] + 255 * bit(offsets, 1),
        min_h_khz=data[7] + 255 * (offsets & 0x0C == 0x0C),
        max_h_khz=data[8] + 255 * bit(offsets, 3),
        max_pixel_clock_mhz=clock_mhz or None,
        timing_support=support,
        secondary_gtf=_curve(data) if support == "secondary-gtf" else None,
        cvt=_cvt_support(data) if support == "cvt" else None,
    )


def _curve(data: bytes) -> GtfCurve:
    return GtfCurve(
        start_khz=data[12] * 2, c=data[13] / 2, m=little(data[14:16]), k=data[16], j=data[17] / 2
    )


def _cvt_support(data: bytes) -> CvtSupport:
    return CvtSupport(
        version=version_text(data[11]),
        max_width=8 * (data[13] | bits(data[12], 1, 0) << 8) or None,
        aspect_ratios=flags(data[14] >> 3, _ASPECTS[::-1])[::-1],
        preferred_aspect_ratio=choice(data[15] >> 5, _ASPECTS),
        standard_blanking=bit(data[15], 3),
        reduced_blanking=bit(data[15], 4),
        scaling=flags(data[16] >> 4, _SCALING),
        preferred_refresh_hz=data[17],
    )

"""DisplayID timing blocks that give a size and a rate for CVT: types III, V, IX and X."""

from ..fields import bit, bits, choice, little
from ..parts import Origin, Part, chunks
from ..timings.cvt import CvtFormat
from ..timings.timing import Timing

_ASPECTS = ((1, 1), (5, 4), (4, 3), (15, 9), (16, 9), (16, 10), (64, 27), (256, 135))


class FormulaTimings(Part):
    kind: str = "formula-timings"
    type: int
    formats: tuple[CvtFormat, ...]

    def timings(self) -> list[Timing | None]:
        newest = 3 if self.type == 10 else 2  # higher codes are reserved
        return [one.timing() if one.reduced_blanking <= newest else None for one in self.formats]


def _type_3_format(data: bytes) -> CvtFormat:
    width = 8 * (data[1] + 1)
    across, down = choice(data[0] & 0x0F, _ASPECTS) or (1, 0)
    return CvtFormat(
        width=width,
        height=width * down // across,
        refresh_hz=bits(data[2], 6, 0) + 1,
        reduced_blanking=int(bits(data[0], 6, 4) == 1),
        interlaced=bit(data[2], 7),
        preferred=bit(data[0], 7),
    )


def parse_type_3(data: bytes, at: Origin) -> FormulaTimings:
    return FormulaTimings(**at, type=3, formats=tuple(map(_type_3_format, chunks(data[1:], 3))))


def parse_type_5(data: bytes, at: Origin) -> FormulaTimings:
    formats = [
        CvtFormat(
            width=little(one[2:4]) + 1,
            height=little(one[4:6]) + 1,
            refresh_hz=one[6] + 1,
            reduced_blanking=2,
            preferred=bit(one[0], 7),
        )
        for one in chunks(data[1:], 7)
    ]
    return FormulaTimings(**at, type=5, formats=tuple(formats))


def parse_type_9(data: bytes, at: Origin) -> FormulaTimings:
    formats = [
        CvtFormat(
            width=little(one[1:3]) + 1,
            height=little(one[3:5]) + 1,
            refresh_hz=one[5] + 1,
            reduced_blanking=bits(one[0], 2, 0),
        )
        for one in chunks(data[1:], 6)
    ]
    return FormulaTimings(**at, type=9, formats=tuple(formats))


def _version_3_blanking(options: int, extra: int) -> tuple[int, int]:
    """The horizontal blanking in pixels, and the least vertical blanking in µs."""
    h_steps, v_steps = bits(extra, 4, 2), bits(extra, 7, 5)
    if not bit(options, 4):
        h_blank = 80 + 8 * h_steps
    elif h_steps <= 5:
        h_blank = 160 + 8 * h_steps
    else:
        h_blank = 160 - 8 * (h_steps - 5)
    return h_blank, 300 + 20 * v_steps if bit(extra, 8) else 460 + 35 * v_steps


def _type_10_format(data: bytes) -> CvtFormat:
    options, extra = data[0], little(data[6:8])  # a descriptor may end before either extra byte
    version = bits(options, 2, 0)
    h_blank, min_v_blank_us = _version_3_blanking(options, extra) if version == 3 else (80, 460)
    return CvtFormat(
        width=little(data[1:3]) + 1,
        height=little(data[3:5]) + 1,
        refresh_hz=(data[5] | bits(extra, 1, 0) << 8) + 1,
        reduced_blanking=version,
        h_blank=h_blank,
        min_v_blank_us=min_v_blank_us,
        early_vsync=version == 3 and bit(options, 3),
        video_optimized=version == 2 and bit(options, 4),
        ycbcr420=bit(options, 7),
    )


def parse_type_10(data: bytes, at: Origin) -> FormulaTimings:
    descriptors = chunks(data[1:], 6 + bits(data[0], 6, 4))
    return FormulaTimings(**at, type=10, formats=tuple(map(_type_10_format, descriptors)))

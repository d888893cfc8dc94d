"""Established timings, standard timings and CVT codes (E-EDID 3.8, 3.9, 3.10.3.8)."""

from functools import lru_cache
from typing import NamedTuple

from ..fields import bit, bits
from ..parts import Origin, Part, chunks
from ..record import Record
from ..timings import named
from ..timings.cvt import CvtFormat
from ..timings.dmt_table import DMT_BY_STANDARD_CODE
from ..timings.gtf import GtfCurve, gtf
from ..timings.timing import Timing
from .range_limits import RangeDescriptor

_STANDARD_ASPECTS = ((16, 10), (4, 3), (5, 4), (16, 9))
_CVT_ASPECTS = ((4, 3), (16, 9), (16, 10), (15, 9))
_CVT_RATES = ((4, 50, 0), (3, 60, 0), (2, 75, 0), (1, 85, 0), (0, 60, 1))  # bit, Hz, reduced


class Basis(NamedTuple):
    """What block 0 says about how the timing codes and descriptors of any block are read."""

    revision: int
    limits: RangeDescriptor | None


class EstablishedTimings(Part):
    kind: str = "established-timings"
    formats: tuple[str, ...]
    manufacturer_bits: int

    def timings(self) -> tuple[Timing, ...]:
        return named.established(self.raw)


class EstablishedTimingsIII(Part):
    kind: str = "established-timings-iii"
    formats: tuple[str, ...]

    def timings(self) -> tuple[Timing, ...]:
        return named.established_iii(self.raw[6:12])


class StandardFormat(Record):
    """One standard timing. With a `dmt` id it has that timing; the others are computed."""

    width: int
    height: int
    refresh_hz: int
    dmt: int | None


class StandardTimings(Part):
    """A list of standard timings, and the `formula` for those that are computed: gtf or cvt.

    That is None before EDID 1.2, which has only DMT (E-EDID appendix B).
    """

    kind: str = "standard-timings"
    formats: tuple[StandardFormat, ...]
    formula: str | None
    secondary_gtf: GtfCurve | None

    def timings(self) -> list[Timing | None]:
        return [named.dmt(one.dmt) if one.dmt else self._computed(one) for one in self.formats]

    def _computed(self, one: StandardFormat) -> Timing | None:
        if self.formula == "cvt":
            return _standard_cvt(one.width, one.height, one.refresh_hz)
        if self.formula == "gtf":
            return gtf(one.width, one.height, one.refresh_hz, self.secondary_gtf)
        return None


class CvtCodes(Part):
    kind: str = "cvt-codes"
    formats: tuple[CvtFormat, ...]

    def timings(self) -> list[Timing | None]:
        return [one.timing() for one in self.formats]


@lru_cache(maxsize=256)
def _standard_cvt(width: int, height: int, refresh_hz: int) -> Timing | None:
    return CvtFormat(width=width, height=height, refresh_hz=refresh_hz).timing()


@lru_cache(maxsize=128)
def parse_established(data: bytes) -> tuple[str, ...]:
    return tuple(map(str, named.established(data)))


def parse_established_iii(data: bytes, at: Origin) -> EstablishedTimingsIII:
    return EstablishedTimingsIII(**at, formats=tuple(map(str, named.established_iii(data[6:12]))))


@lru_cache(maxsize=256)
def _standard_format(code: bytes, revision: int) -> StandardFormat:
    width = (code[0] + 31) * 8
    dmt = DMT_BY_STANDARD_CODE.get(code[0] << 8 | code[1])
    square = revision < 3 and code[1] < 0x40 and dmt is None  # table 3.19, note 2
    across, down = (1, 1) if square else _STANDARD_ASPECTS[code[1] >> 6]
    return StandardFormat(
        width=width, height=width * down // across, refresh_hz=60 + (code[1] & 0x3F), dmt=dmt
    )


def parse_standard(data: bytes, at: Origin, basis: Basis) -> StandardTimings:
    revision, limits = basis
    used = [code for code in chunks(data, 2) if code[0] > 1]
    return StandardTimings(
        **at,
        formats=tuple([_standard_format(code, revision) for code in used]),
        formula=_formula(revision, limits),
        secondary_gtf=limits.secondary_gtf if limits else None,
    )


def _formula(revision: int, limits: RangeDescriptor | None) -> str | None:
    if revision < 2:
        return None
    names_gtf = limits and limits.timing_support in ("gtf", "secondary-gtf")
    return "gtf" if revision < 4 or names_gtf else "cvt"


def parse_cvt_codes(data: bytes, at: Origin) -> CvtCodes:
    return CvtCodes(
        **at, formats=tuple(one for code in chunks(data, 3) for one in _cvt_formats(code))
    )


def _cvt_formats(code: bytes) -> list[CvtFormat]:
    height = ((code[0] | code[1] >> 4 << 8) + 1) * 2
    across, down = _CVT_ASPECTS[bits(code[1], 3, 2)]
    preferred_hz = (50, 60, 75, 85)[bits(code[2], 6, 5)]
    return [
        CvtFormat(
            width=height * across // down // 8 * 8,
            height=height,
            refresh_hz=rate,
            reduced_blanking=reduced,
            preferred=rate == preferred_hz,
        )
        for position, rate, reduced in _CVT_RATES
        if bit(code[2], position)
    ]

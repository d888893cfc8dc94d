"""A mode as people write it, which timings it stands for, and which to make for it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from math import ceil
from typing import Literal

from edidd.parts import CvtFormat, Timing

from ..decoder.timings import named
from ..decoder.timings.timing import from_modeline, make_timing
from ..decoder.timings.vic_table import VIC
from ..modes.matching import CLOCK_STEP_KHZ, NTSC_SHARE, size_then_speed
from ..modes.spelling import SIZE_PATTERN, rates_text, size_name, size_text
from .errors import EditError
from .timing_bytes import LEAST_CLOCK_KHZ, MAX_FRONT_LINES, fits_descriptor, same_signal

Link = Literal["analog", "digital", "hdmi"]

_SHORT = re.compile(SIZE_PATTERN + r" ?@ ?(\d{1,9}(?:\.(\d{1,9}))?)(?: ?hz)?", re.ASCII)
_MODELINE = re.compile(
    r"""(?:modeline\s+)? (?:"[^"]*"\s* | \S+\s+)??
    (\d{1,9}(?:\.\d{1,9})?) ((?:\s+\d{1,9}){8}) ((?:\s+[-+a-z]+)*)""",
    re.ASCII | re.VERBOSE,
)
_FLAGS = {"+hsync", "-hsync", "+vsync", "-vsync", "interlace"}
_PIXELS = range(64, 16384 + 1)  # Linux ignores anything smaller
_LEAST_HZ, _MOST_HZ = 10, 1000


@dataclass(frozen=True)
class Request:
    """A mode as typed. `slack_hz` is half of its last digit; only a modeline has a `timing`."""

    width: int
    height: int
    interlaced: bool
    refresh_hz: float
    slack_hz: float = 0
    timing: Timing | None = None

    def __str__(self) -> str:
        return f"{size_text(self.width, self.height, self.interlaced)}@{self.refresh_hz:g}"

    def has_size_of(self, timing: Timing) -> bool:
        return size_name(timing) == size_text(self.width, self.height, self.interlaced)

    def distance_hz(self, timing: Timing) -> float:
        return abs(timing.refresh_hz - self.refresh_hz)

    def matches(self, timing: Timing) -> bool:
        if self.timing:
            return same_signal(self.timing, timing)
        return self.has_size_of(timing) and self.distance_hz(timing) <= self.slack_hz + 1e-6

    def is_met_by(self, timing: Timing) -> bool:
        """Like `matches`, but allowing for a clock that was rounded to a step of 10 kHz."""
        step_hz = timing.refresh_hz * CLOCK_STEP_KHZ / timing.pixel_clock_khz
        return self.has_size_of(timing) and self.distance_hz(timing) <= self.slack_hz + step_hz

    def make(self, link: Link) -> Timing:
        """The timing to list: the modeline, or CTA-861's for HDMI, or else CVT's."""
        if self.timing:
            return self.timing
        if link == "hdmi" or self.interlaced:
            for timing in filter(None, map(named.vic, VIC)):
                if (
                    self.has_size_of(timing)
                    and self.distance_hz(timing) <= NTSC_SHARE * self.refresh_hz
                ):
                    return self._at_rate(timing)
        if self.interlaced:
            raise EditError(f"CTA-861 has no interlaced timing {self}: give a modeline")
        return self._at_rate(self._coordinated(reduced=link != "analog"))

    def _coordinated(self, *, reduced: bool) -> Timing:
        """The CVT timing. Only a tube needs standard blanking; reduced blanking saves bandwidth."""
        timing = CvtFormat(
            width=self.width,
            height=self.height,
            refresh_hz=ceil(self.refresh_hz),
            reduced_blanking=2 if reduced else 0,
        ).timing()
        assert timing is not None  # the size and the rate have been checked
        # Shifting lines to the back porch, or adding some, lets many more fit a descriptor.
        lines = timing.height + timing.v_front + timing.v_sync + timing.v_back
        spare = max(ceil(1000 * LEAST_CLOCK_KHZ / self.refresh_hz / timing.h_total) - lines, 0)
        front = min(timing.v_front, MAX_FRONT_LINES)
        shifted = self._at_rate(
            replace(timing, v_front=front, v_back=timing.v_back + timing.v_front - front + spare)
        )
        return shifted if fits_descriptor(shifted) else timing

    def _at_rate(self, timing: Timing) -> Timing:
        """The timing with the clock, in whole steps of 10 kHz, that comes nearest to the rate."""

        def clocked(clock_khz: int) -> Timing:
            return make_timing(
                clock_khz,
                (timing.width, timing.h_front, timing.h_sync, timing.h_back),
                (timing.height, timing.v_front, timing.v_sync, timing.v_back),
                (timing.hsync_positive, timing.vsync_positive),
                interlaced=timing.interlaced,
            )

        hz_at_1_ghz = clocked(1_000_000).refresh_hz
        return clocked(10 * round(100_000 * self.refresh_hz / hz_at_1_ghz))


def listed_rates(request: Request, listed: Iterable[Timing]) -> str:
    """The rates at which the request's size is listed, as the end of a message."""
    at_size = sorted(filter(request.has_size_of, listed), key=size_then_speed)
    return f"; that size is listed at {rates_text(at_size, ', ')}" if at_size else ""


def parse_mode(text: str, listed: Iterable[Timing] = ()) -> Request:
    """Read WIDTHxHEIGHT@HZ or a modeline. `listed` are suggested if the rate is left out."""
    plain = text.strip().lower()
    if size := re.fullmatch(SIZE_PATTERN, plain, re.ASCII):
        rates = listed_rates(Request(int(size[1]), int(size[2]), bool(size[3]), 0), listed)
        raise EditError(f"{plain} needs a rate, as in {plain}@60{rates}")
    if short := _SHORT.fullmatch(plain):
        width, height, scan, rate, decimals = short.groups("")
        request = Request(
            int(width), int(height), bool(scan), float(rate), 0.5 / 10 ** len(decimals)
        )
    elif line := _MODELINE.fullmatch(plain):
        timing = _modeline(float(line[1]), [*map(int, line[2].split())], set(line[3].split()))
        request = Request(
            timing.width, timing.height, timing.interlaced, timing.refresh_hz, 0, timing
        )
    else:
        raise EditError(f"{text!r} is no mode: write one like 2560x1440@144, or an X modeline")
    if request.width not in _PIXELS or request.height not in _PIXELS:
        raise EditError(f"{request}: a mode has {_PIXELS[0]} to {_PIXELS[-1]} pixels each way")
    if not _LEAST_HZ <= request.refresh_hz <= _MOST_HZ:
        raise EditError(f"{request}: a mode has a rate of {_LEAST_HZ} to {_MOST_HZ} Hz")
    return request


def _modeline(clock_mhz: float, edges: list[int], flags: set[str]) -> Timing:
    """The timing of a modeline, refusing what an EDID cannot hold."""
    if unknown := flags - _FLAGS:
        raise EditError(f"an EDID cannot hold the modeline flag {min(unknown)}")
    width, h_start, h_end, h_total, height, v_start, v_end, v_total = edges
    if not (width < h_start < h_end < h_total and height < v_start < v_end < v_total):
        raise EditError("each of a modeline's two groups of four numbers must rise")
    interlaced = "interlace" in flags
    edges = [*edges[:-1], v_total | interlaced]  # an EDID's interlaced fields end in half a line
    positive = "+hsync" in flags, "+vsync" in flags
    return from_modeline(10 * round(100 * clock_mhz), edges, positive, interlaced)

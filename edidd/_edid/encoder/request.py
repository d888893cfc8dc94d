"""A mode as people write it, which timings it stands for, and which to make for it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from math import ceil, inf
from typing import Literal

from edidd.parts import CvtFormat, Timing

from ..decoder.timings import named
from ..decoder.timings.timing import from_modeline, make_timing
from ..decoder.timings.vic_table import VIC
from ..modes.matching import CLOCK_STEP_KHZ, NTSC_SHARE, size_of, size_then_speed
from ..modes.spelling import rates_text, size_name, size_text
from .errors import EditError
from .timing_bytes import (
    LEAST_CLOCK_KHZ,
    MAX_FRONT_LINES,
    fits_descriptor,
    same_signal,
    same_timing,
)
from .typed import NUMBER, TIMES, number, plain

Link = Literal["analog", "digital", "hdmi"]

_BY_NAME = {
    **dict.fromkeys(("fhd", "full hd", "fullhd"), (1920, 1080)),
    **dict.fromkeys(("qhd", "wqhd"), (2560, 1440)),
    **dict.fromkeys(("4k", "uhd"), (3840, 2160)),
    "5k": (5120, 2880),
    "8k": (7680, 4320),
}
_WIDTHS = {480: 720, 576: 720, 720: 1280, 1080: 1920, 1440: 2560, 2160: 3840, 4320: 7680}
_SHORT = re.compile(
    rf"(?:(?P<width>[0-9]{{1,9}}){TIMES}(?P<height>[0-9]{{1,9}})(?![0-9])"
    rf"|(?P<name>{'|'.join(_BY_NAME)})|(?P<lines>{'|'.join(map(str, _WIDTHS))})(?=[pi]))"
    rf"(?P<scan>[pi]?)(?: ?[@_/]? ?(?P<rate>{NUMBER})(?P<late_scan>[pi]?)(?: ?hz)?)?"
)
_MODELINE = re.compile(
    rf"""(?:modeline\s+)? (?:"[^"]*"\s* | \S+\s+)??
    ({NUMBER}) (?:\s?mhz)? ((?:\s+\d{{1,9}}){{8}}) ((?:\s+[-+a-z]+)*)""",
    re.ASCII | re.VERBOSE,
)
_FLAGS = {"+hsync", "-hsync", "+vsync", "-vsync", "interlace"}
_PIXELS = range(64, 16384 + 1)  # Linux ignores anything smaller
_LEAST_HZ, _USUAL_HZ, _MOST_HZ = 10, 60, 1000


@dataclass(frozen=True)
class Request:
    """A mode as typed. Only a modeline has a `timing`.

    `slack_hz` is half of the rate's last digit, or infinite for a size alone.
    """

    width: int
    height: int
    interlaced: bool
    refresh_hz: float
    slack_hz: float = 0
    timing: Timing | None = None
    has_polarity: bool = False

    def __str__(self) -> str:
        size = size_text(self.width, self.height, self.interlaced)
        return size if self.slack_hz == inf else f"{size}@{self.refresh_hz:g}"

    def has_size_of(self, timing: Timing) -> bool:
        return size_name(timing) == size_text(self.width, self.height, self.interlaced)

    def distance_hz(self, timing: Timing) -> float:
        return abs(timing.refresh_hz - self.refresh_hz)

    def matches(self, timing: Timing) -> bool:
        if self.timing:
            return (same_timing if self.has_polarity else same_signal)(self.timing, timing)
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
        least = ceil(1000 * LEAST_CLOCK_KHZ / self.refresh_hz / timing.h_total)
        spare = max(least - lines, 0) if reduced else 0  # a tube would get another line rate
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


def parse_mode(text: str, listed: Iterable[Timing] = (), *, any_rate: bool = False) -> Request:
    """Read a size and a rate, or a modeline.

    A size alone stands for `any_rate` if that is allowed, and else its `listed` rates are named.
    """
    if short := _SHORT.fullmatch(plain(text)):
        request = _short(short)
        if not short["rate"] and not any_rate:
            rates = listed_rates(request, listed)
            raise EditError(f"{request} needs a rate, as in {request}@60{rates}")
    elif line := _MODELINE.fullmatch(plain(text)):
        flags = set(line[3].split())
        timing = _modeline(number(line[1]), [*map(int, line[2].split())], flags)
        has_polarity = bool(flags - {"interlace"})
        request = Request(
            *size_of(timing), timing.interlaced, timing.refresh_hz, 0, timing, has_polarity
        )
    else:
        raise EditError(f"{text!r} is no mode: write one like 2560x1440@144, or an X modeline")
    if request.width not in _PIXELS or request.height not in _PIXELS:
        raise EditError(f"{request}: a mode has {_PIXELS[0]} to {_PIXELS[-1]} pixels each way")
    if not _LEAST_HZ <= request.refresh_hz <= _MOST_HZ:
        raise EditError(f"{request}: a mode has a rate of {_LEAST_HZ} to {_MOST_HZ} Hz")
    return request


def _short(found: re.Match[str]) -> Request:
    interlaced = "i" in (found["scan"], found["late_scan"])
    if found["name"]:
        width, height = _BY_NAME[found["name"]]
    elif found["lines"]:
        width, height = _WIDTHS[height := int(found["lines"])], height
        width *= 2 if interlaced and height < 720 else 1  # CTA-861 sends each of their pixels twice
    else:
        width, height = int(found["width"]), int(found["height"])
    if not (rate := found["rate"]):
        return Request(width, height, interlaced, _USUAL_HZ, inf)
    decimals = rate.replace(",", ".").partition(".")[2]
    return Request(width, height, interlaced, number(rate), 0.5 / 10 ** len(decimals))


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

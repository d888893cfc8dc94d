"""What someone should know before trying an edited EDID."""

from collections.abc import Iterator

from edidd import parts

from .decoder.edid import Edid
from .decoder.timings.dmt_table import DMT
from .decoder.timings.named import dmt
from .decoder.timings.timing import Timing
from .summary.model import Monitor
from .summary.monitor import summarize

_SAME_RATE_HZ = 0.1
_LEAST_DPI, _MOST_DPI = 10, 800
_PRIVATE = (parts.ManufacturerData, parts.Opaque, parts.PanelSettings, parts.PanelFeatures)
_DAMAGE = {
    "checksum": "a checksum was wrong and is now right, but that block may hold other wrong bytes",
    "missing-block": "the original lacks blocks that it declares, so the result may lack modes",
}


def find_warnings(before: Edid, after: Edid) -> Iterator[str]:
    old, new = summarize(before), summarize(after)
    for mode in _lacking(new, old):
        if beyond := list(_exceeded(mode, old)):
            yield f"{mode} is beyond the monitor's stated limits: {'; '.join(beyond)}"
    if after.base.features.continuous_frequency or after.base.features.default_gtf:
        for mode in _lacking(old, new):
            if any(_is_alike(mode, standard) for standard in filter(None, map(dmt, DMT))):
                yield f"Linux may still offer {mode}, a VESA mode that the range limits allow"
    if (old.width_mm, old.height_mm) != (new.width_mm, new.height_mm):
        yield from _about_size(new)
    yield from _about_vrr(old, new)
    yield from _about_descriptors(before, after)
    for code in dict.fromkeys(fault.code for fault in before.diagnostics if fault.code in _DAMAGE):
        yield _DAMAGE[code]
    if len(after.extensions) > after.base.extension_count:
        yield "Linux 6.1 refuses HDMI's way of counting these blocks; any other edit changes that"


def find_build_warnings(monitor: Monitor) -> Iterator[str]:
    yield from _about_size(monitor)
    fastest_hz = round(max(mode.refresh_hz for mode in monitor.modes))
    if any(one.max_hz > fastest_hz for one in monitor.vrr):
        yield f"variable refresh will end at {fastest_hz} Hz, since no mode is faster"


def _about_size(monitor: Monitor) -> Iterator[str]:
    if monitor.dpi and not _LEAST_DPI <= monitor.dpi <= _MOST_DPI:
        yield f"that size makes {monitor.dpi:.0f} pixels to the inch; is it in millimetres?"


def _is_alike(one: Timing, other: Timing) -> bool:
    same_size = (one.width, one.height) == (other.width, other.height)
    return same_size and abs(one.refresh_hz - other.refresh_hz) < _SAME_RATE_HZ


def _lacking(monitor: Monitor, other: Monitor) -> list[Timing]:
    return [mode for mode in monitor.modes if not any(_is_alike(mode, one) for one in other.modes)]


def _exceeded(mode: Timing, monitor: Monitor) -> Iterator[str]:
    clock_mhz, line_khz = mode.pixel_clock_khz / 1000, mode.pixel_clock_khz / mode.h_total
    limits, hdmi = monitor.range_limits, monitor.hdmi
    if limits and not limits.min_v_hz - 0.5 <= mode.refresh_hz <= limits.max_v_hz + 0.5:
        yield f"it takes {limits.min_v_hz} to {limits.max_v_hz} Hz"
    if limits and limits.max_h_khz and line_khz > limits.max_h_khz + 0.5:
        yield f"it takes a line rate of {limits.max_h_khz} kHz, not {line_khz:.0f}"
    if limits and limits.max_pixel_clock_mhz and clock_mhz > limits.max_pixel_clock_mhz:
        yield f"it takes a clock of {limits.max_pixel_clock_mhz:g} MHz, not {clock_mhz:.0f}"
    if hdmi and hdmi.max_tmds_mhz and not hdmi.max_frl_gbps and clock_mhz > hdmi.max_tmds_mhz:
        yield f"its HDMI input ends at {hdmi.max_tmds_mhz} MHz, so the driver will drop the mode"
    if not limits and monitor.modes:
        fastest_mhz = max(one.pixel_clock_khz for one in monitor.modes) / 1000
        if clock_mhz > fastest_mhz:
            yield f"its own modes end at a clock of {fastest_mhz:g} MHz, not {clock_mhz:.0f}"
    if (largest := monitor.max_resolution) and (
        mode.width > largest[0] or mode.height > largest[1]
    ):
        yield f"its largest mode is {largest[0]}x{largest[1]}"


def _about_vrr(old: Monitor, new: Monitor) -> Iterator[str]:
    if new.vrr and not old.vrr:
        yield "the monitor did not claim variable refresh, and may go blank with it"
    elif new.vrr:
        low, high = min(one.min_hz for one in old.vrr), max(one.max_hz for one in old.vrr)
        if any(one.min_hz < low or one.max_hz > high for one in new.vrr):
            yield f"the monitor's own range of variable refresh is only {low} to {high} Hz"


def _about_descriptors(before: Edid, after: Edid) -> Iterator[str]:
    kept = [part.raw for part in after.base.parts]
    for part in before.base.parts:
        if part.raw in kept:
            continue
        if isinstance(part, parts.StringText):
            yield f"the text {part.text!r} gave up its place in the base block"
        elif isinstance(part, _PRIVATE):
            yield "a descriptor of the maker's own gave up its place in the base block"

"""What someone should know before trying an edited EDID."""

from collections.abc import Iterator
from math import inf

from edidd import parts

from . import vrr_warnings
from .decoder.edid import Edid
from .decoder.timings.dmt_table import DMT
from .decoder.timings.named import dmt
from .decoder.timings.timing import Timing
from .encoder.timing_bytes import LEAST_CLOCK_KHZ
from .modes.links import line_khz, tmds_mhz
from .modes.matching import CLOCK_STEP_KHZ, SAME_FORMAT_SHARE, is_within, same_mode
from .modes.spelling import modes_text, size_text
from .summary.listings import Lister
from .summary.model import Monitor
from .summary.monitor import summarize
from .summary.size import FILLERS, LEAST_DPI, MOST_DPI, stated_size

_PRIVATE = (parts.ManufacturerData, parts.Opaque, parts.PanelSettings, parts.PanelFeatures)
_DAMAGE = {
    "checksum": "a checksum was wrong and is now right, but that block may hold other wrong bytes",
    "missing-block": "the original lacks blocks that it declares, so the result may lack modes",
}


def find_warnings(before: Edid, after: Edid) -> Iterator[str]:
    old, new = summarize(before), summarize(after)
    for timing in _new_timings(before, after):
        if beyond := list(_exceeded(timing, old)):
            yield f"{timing} is beyond the monitor's stated limits: {'; '.join(beyond)}"
    if after.base.features.continuous_frequency or after.base.features.default_gtf:
        for mode in old.modes:
            is_gone = not any(same_mode(mode, one) for one in new.modes)
            if is_gone and any(same_mode(mode, one) for one in filter(None, map(dmt, DMT))):
                yield f"Linux may still offer {mode}, a VESA mode that the range limits allow"
    if (old.width_mm, old.height_mm, stated_size(before)) != (
        new.width_mm,
        new.height_mm,
        stated_size(after),
    ):
        yield from _about_size(after, new)
    yield from vrr_warnings.about_edit(before, old, after, new)
    yield from _about_link(old, new, after)
    yield from _about_first_timing(after, before)
    if new.hdmi and before.base.revision < 4 <= after.base.revision:
        yield (
            "the EDID is now of version 1.4, as range limits above 255 need;"
            " Linux takes that, though HDMI asks for 1.3"
        )
    yield from _about_descriptors(before, after)
    for code in dict.fromkeys(fault.code for fault in before.diagnostics if fault.code in _DAMAGE):
        yield _DAMAGE[code]
    if len(after.extensions) > after.base.extension_count:
        yield "Linux 6.1 refuses HDMI's way of counting blocks, and amdgpu cuts them; drop extension-override"


def find_build_warnings(edid: Edid, monitor: Monitor) -> Iterator[str]:
    yield from _about_size(edid, monitor)
    yield from _about_first_timing(edid)
    if monitor.vrr:
        yield from vrr_warnings.about_drivers(edid, monitor)
    fastest_hz = round(max(mode.refresh_hz for mode in monitor.modes))
    if any(one.max_hz > fastest_hz for one in monitor.vrr):
        yield f"variable refresh will end at {fastest_hz} Hz, since no mode is faster"


def _about_size(edid: Edid, monitor: Monitor) -> Iterator[str]:
    if (size := stated_size(edid)) and not monitor.width_mm:
        why = (
            "often stands for a mere aspect ratio" if size in FILLERS else "does not suit the modes"
        )
        yield f"{size_text(*size)} mm {why}, so the size now counts as unknown"
    elif monitor.dpi and not LEAST_DPI <= monitor.dpi <= MOST_DPI:
        yield f"that size makes {monitor.dpi:.0f} pixels to the inch; is it in millimetres?"


def _new_timings(before: Edid, after: Edid) -> Iterator[Timing]:
    """The timings that were not listed before. A known mode with another clock is one of them."""
    known = [timing for timing, _, _ in Lister(before).all()]
    for timing, _, _ in Lister(after).all():
        clocks = [one.pixel_clock_khz for one in known if same_mode(one, timing)]
        if all(abs(timing.pixel_clock_khz - clock) >= CLOCK_STEP_KHZ for clock in clocks):
            known.append(timing)
            yield timing


def _exceeded(mode: Timing, monitor: Monitor) -> Iterator[str]:
    clock_mhz, line = tmds_mhz(mode), line_khz(mode)
    if limits := monitor.range_limits:
        if not is_within(mode.refresh_hz, limits.min_v_hz, limits.max_v_hz):
            yield f"it takes {limits.min_v_hz} to {limits.max_v_hz} Hz"
        # Monitors with variable refresh often give their top line rate as the lowest, too.
        least_khz = min([limits.min_h_khz or 0, *map(line_khz, monitor.modes)])
        if not is_within(line, least_khz, limits.max_h_khz or inf):
            yield f"it takes lines at {least_khz:.0f} to {limits.max_h_khz} kHz, not {line:.0f}"
        if clock_mhz > (limits.max_pixel_clock_mhz or inf):
            yield f"it takes a clock of {limits.max_pixel_clock_mhz:g} MHz, not {clock_mhz:.0f}"
    elif clock_mhz > (top := max(map(tmds_mhz, monitor.modes), default=inf)) * (
        1 + SAME_FORMAT_SHARE
    ):
        yield f"its own modes end at a clock of {top:g} MHz, not {clock_mhz:.0f}"
    if (hdmi := monitor.hdmi) and not hdmi.max_frl_gbps and clock_mhz > (hdmi.max_tmds_mhz or inf):
        yield f"its HDMI input ends at {hdmi.max_tmds_mhz} MHz, so the driver will drop the mode"
    if (largest := monitor.max_resolution) and (
        mode.width > largest[0] or mode.height > largest[1]
    ):
        yield f"its largest mode is {size_text(*largest)}"


def _about_first_timing(after: Edid, before: Edid | None = None) -> Iterator[str]:
    first, was = after.base.parts[2], before and before.base.parts[2]
    if not isinstance(first, parts.DetailedTiming):
        if isinstance(was, parts.DetailedTiming):
            yield "the base block now has no timing, so firmware that reads no further finds none"
    elif first.timing.pixel_clock_khz < LEAST_CLOCK_KHZ and first != was:
        yield "Linux takes a clock below 10 MHz, but edid-decode calls that timing invalid"


def _about_link(old: Monitor, new: Monitor, after: Edid) -> Iterator[str]:
    if (hdmi := new.hdmi) and (limit_mhz := hdmi.max_tmds_mhz) and old.hdmi:
        own_mhz = old.hdmi.max_tmds_mhz
        if own_mhz and limit_mhz > own_mhz:
            yield f"the monitor's HDMI input claimed only {own_mhz} MHz, and may go blank above"
        elif limit_mhz != own_mhz and hdmi.max_frl_gbps:
            yield "HDMI 2.1's fixed rate link is not bound by that clock; see hdmi.max_frl_gbps"
        elif limit_mhz != own_mhz:
            lost = [one for one in new.modes if limit_mhz < tmds_mhz(one) <= (own_mhz or inf)]
            if lost:
                yield f"beyond {limit_mhz} MHz in RGB, and so dropped or 4:2:0: {modes_text(lost)}"
    signal = after.base.digital_input
    carries_audio = new.hdmi or (signal and signal.interface == "displayport")
    if new.audio and (old.audio, bool(old.hdmi)) != (new.audio, False) and not carries_audio:
        cure = "; set hdmi=true if the port is HDMI" * bool(signal and not old.hdmi)
        yield f"without an HDMI block, drivers send audio only over DisplayPort{cure}"


def _about_descriptors(before: Edid, after: Edid) -> Iterator[str]:
    kept = [part.raw for part in after.base.parts]
    for part, successor in zip(before.base.parts, after.base.parts, strict=True):
        if part.raw in kept or isinstance(successor, parts.Dummy):  # the latter was dropped
            continue
        if isinstance(part, parts.StringText):
            yield f"the text {part.text!r} gave up its place in the base block"
        elif isinstance(part, _PRIVATE):
            yield "a descriptor of the maker's own gave up its place in the base block"

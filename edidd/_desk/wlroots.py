"""How wlroots, the library under sway, names monitors and modes."""

import re
from functools import cache

from edidd._edid.decoder.timings.timing import Timing
from edidd._edid.modes.links import frame_lines
from edidd._edid.modes.spelling import size_text
from edidd._edid.summary.model import Monitor

from . import desktop_names, old_sway
from .layout import Desk, Screen
from .output_names import make_model_serial
from .programs import ask, ask_for_outputs

_FIRST_SWAY_WITH_PNP_IDS = 1, 8


def reported_by_sway() -> dict[str, str]:
    return make_model_serial(ask_for_outputs("swaymsg", "-rt", "get_outputs", if_set="SWAYSOCK"))


def predicted_name(monitor: Monitor) -> str | None:
    """Its name by the rules of the installed sway, or of a recent one if there is none."""
    return old_sway.name(monitor) if _has_old_sway() else desktop_names.sway(monitor)


@cache
def _has_old_sway() -> bool:
    version = re.search(r"version (\d+)\.(\d+)", ask("sway", "--version"))
    return bool(version and (int(version[1]), int(version[2])) < _FIRST_SWAY_WITH_PNP_IDS)


def settings(desk: Desk, screen: Screen, x: int, y: int, position: str) -> list[tuple[str, str]]:
    """Keys and values for kanshi and wlr-randr, which refuse a whole layout over a wrong rate."""
    values = {
        "mode": screen.mode and mode_name(screen.mode, with_rate=not screen.rate_in_doubt),
        position: f"{x},{y}",
        "scale": f"{screen.scale:g}",
        "transform": screen.rotation or (desk.is_exact and "normal"),
    }
    return [(key, str(value)) for key, value in values.items() if value]


def mode_name(mode: Timing, *, with_rate: bool = True) -> str:
    """A mode with its rate rounded as wlroots does: wlr-randr and sway 1.7 compare millihertz."""
    size = size_text(mode.width, mode.height)
    if not (with_rate and mode.refresh_hz):
        return size
    if not mode.pixel_clock_khz:  # a rate that the compositor gave
        return f"{size}@{mode.refresh_hz:.3f}Hz"
    lines, fields = frame_lines(mode), 2 if mode.interlaced else 1
    millihertz = (mode.pixel_clock_khz * 1_000_000 // mode.h_total + lines // 2) // lines * fields
    return f"{size}@{millihertz / 1000:.3f}Hz"

"""A mode, a scale and a place for each monitor."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from edidd._ctl.render.overview import mode_text
from edidd._edid.decoder.timings.timing import Timing
from edidd._edid.summary.model import Monitor
from edidd._edid.summary.modes import fastest_mode
from edidd._machine.card.state import ConnectorState, Orientation

from .modes import choose_mode

_SCALES = (1.0, 1.25, 1.5, 1.6, 1.75, 2.0, 2.5, 3.0)
_BUILTIN_DPI, _EXTERNAL_DPI = 135, 110  # a built-in panel is nearer to the eye
_LEAST_LOGICAL_PIXELS = 720
_KERNEL_DEFAULT_SIZE = 1024, 768
_NOT_IN_COMMENT = re.compile(r"[^\w .+()/:-]", re.ASCII)
_ROTATIONS: dict[Orientation | None, int] = {
    Orientation.LEFT_SIDE_UP: 90,
    Orientation.UPSIDE_DOWN: 180,
    Orientation.RIGHT_SIDE_UP: 270,
}


class Screen(NamedTuple):
    monitor: Monitor
    mode: Timing | None
    scale: float
    rotation: int  # that sets the panel upright, in degrees anticlockwise as Wayland counts
    rate_in_doubt: bool  # for the programs that would refuse everything over a wrong rate
    note: str | None  # what was given up, for standard error

    @property
    def connector(self) -> str:
        return self.monitor.connector or ""

    @property
    def size(self) -> tuple[int, int]:
        """In pixels, as the user sees it."""
        width, height = (self.mode.width, self.mode.height) if self.mode else _KERNEL_DEFAULT_SIZE
        return (height, width) if self.rotation % 180 else (width, height)

    @property
    def is_tile(self) -> bool:
        """Whether it shows one tile of a larger picture."""
        tile = self.monitor.tile
        return bool(tile and not self.monitor.has_twin and self.size == (tile.width, tile.height))


class Desk(NamedTuple):
    screens: Sequence[Screen]  # left to right
    present: Sequence[Monitor]  # every monitor that a name could also match
    setup_id: str
    only: bool = False  # whether all other outputs are to be off
    off: Sequence[Monitor] = ()  # the monitors on those outputs
    by_connector: bool = False

    def placed(self, *, scaled: bool = True) -> list[tuple[Screen, int, int]]:
        """Each screen with its x and y. The tiles of a display keep their rows and columns."""
        result, right, origins = [], 0, dict[str, int]()
        for screen in self.screens:
            scale = screen.scale if scaled else 1
            width, height = (round(pixels / scale) for pixels in screen.size)
            x, y = right, 0
            if (tile := screen.monitor.tile) and screen.is_tile:
                left = origins.setdefault(tile.group, right - tile.column * width)
                x, y = left + tile.column * width, tile.row * height
            result.append((screen, x, y))
            right = max(right, x + width)
        return result


def safe_label(monitor: Monitor) -> str:
    """In characters that mean nothing in any format's comments."""
    return _NOT_IN_COMMENT.sub("_", monitor.label)


def tiles_of(monitor: Monitor, present: Sequence[Monitor]) -> list[Monitor]:
    """The inputs of its display, row by row; just itself, for most."""
    if not monitor.tile or monitor.has_twin:
        return [monitor]
    tiles = {m.tile: m for m in present if m.tile and m.tile.group == monitor.tile.group}
    return [tiles[tile] for tile in sorted(tiles, key=lambda tile: (tile.row, tile.column))]


def make_screen(
    monitor: Monitor, state: ConnectorState | None, present: Sequence[Monitor], *, fastest: bool
) -> Screen:
    wanted = monitor.preferred_mode
    if fastest or len(tiles_of(monitor, present)) > 1:
        wanted = fastest_mode(monitor) or wanted
    mode, given_up, rate_in_doubt = choose_mode(monitor, state, wanted, fastest=fastest)
    notes = []
    if given_up:
        notes.append(f"{mode_text(wanted)} {given_up}; using {mode_text(mode)}")
    if rate_in_doubt:
        notes.append(f"the kernel dropped some rates, and may not offer {mode_text(mode)}")
    return Screen(
        monitor=monitor,
        mode=mode,
        scale=best_scale(monitor, mode),
        rotation=_ROTATIONS.get(state.orientation, 0) if state else 0,
        rate_in_doubt=rate_in_doubt,
        note="; ".join(notes) or None,
    )


def best_scale(monitor: Monitor, mode: Timing | None, scales: Iterable[float] = _SCALES) -> float:
    """The nearest to the target DPI that gives whole logical pixels, as Hyprland demands."""
    if not (monitor.dpi and mode and monitor.native_resolution):
        return 1.0
    native_height = monitor.tile.height if monitor.tile else monitor.native_resolution[1]
    dpi = monitor.dpi * min(mode.height / native_height, 1)
    ideal = dpi / (_BUILTIN_DPI if monitor.builtin else _EXTERNAL_DPI)
    usable = [scale for scale in scales if _fits(mode.width, scale) and _fits(mode.height, scale)]
    return min(usable, key=lambda scale: abs(scale - ideal), default=1.0)


def _fits(pixels: int, scale: float) -> bool:
    logical = round(pixels / scale, 2)  # GNOME's scales, such as 4/3, come as 32-bit floats
    return logical.is_integer() and logical >= _LEAST_LOGICAL_PIXELS

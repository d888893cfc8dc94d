"""A mode, a scale and a place for each monitor."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..._summary.model import Mode, Monitor
from ..._summary.modes import fastest_native

_SCALES = (1.0, 1.25, 1.5, 1.6, 1.75, 2.0, 2.5, 3.0)
_TARGET_DPI = {True: 135, False: 110}  # a built-in panel is nearer to the eye
_LEAST_LOGICAL_PIXELS = 720
_KERNEL_DEFAULT_SIZE = 1024, 768
_NOT_IN_COMMENT = re.compile(r"[^\w .+()/:-]", re.ASCII)


class Screen(NamedTuple):
    monitor: Monitor
    mode: Mode | None
    scale: float

    @property
    def connector(self) -> str:
        return self.monitor.connector or ""

    @property
    def comment(self) -> str:
        """The label, in characters that mean nothing in any format's comments."""
        return _NOT_IN_COMMENT.sub("_", self.monitor.label)


class Desk(NamedTuple):
    """`screens` are left to right. `present` has every monitor that a name could also match."""

    screens: list[Screen]
    present: Sequence[Monitor]
    setup_id: str

    def placed(self, *, scaled: bool = True) -> list[tuple[Screen, int, int]]:
        """Each screen with its x and y. The tiles of a display keep their rows and columns."""
        result, right, origins = [], 0, dict[object, int]()
        for screen in self.screens:
            mode, tile = screen.mode, screen.monitor.tile
            scale = screen.scale if scaled else 1
            width, height = (mode.width, mode.height) if mode else _KERNEL_DEFAULT_SIZE
            width, height = round(width / scale), round(height / scale)
            x, y = right, 0
            if tile and not screen.monitor.has_twin and _fills_tile(screen):
                left = origins.setdefault(tile.group, right - tile.column * width)
                x, y = left + tile.column * width, tile.row * height
            result.append((screen, x, y))
            right = max(right, x + width)
        return result


def _fills_tile(screen: Screen) -> bool:
    mode, tile = screen.mode, screen.monitor.tile
    return bool(mode and tile and (mode.width, mode.height) == (tile.width, tile.height))


def tiles_of(monitor: Monitor, present: Sequence[Monitor]) -> list[Monitor]:
    """The inputs of its display, row by row; just itself, for most."""
    if not monitor.tile or monitor.has_twin:
        return [monitor]
    tiles = {m.tile: m for m in present if m.tile and m.tile.group == monitor.tile.group}
    return [tiles[tile] for tile in sorted(tiles, key=lambda tile: (tile.row, tile.column))]


def make_screen(monitor: Monitor, present: Sequence[Monitor], fastest: bool) -> Screen:
    mode = monitor.preferred_mode
    if fastest or len(tiles_of(monitor, present)) > 1:
        mode = fastest_native(monitor.modes, monitor.native_resolution, monitor.tile) or mode
    return Screen(monitor, mode, _scale(monitor, mode))


def _scale(monitor: Monitor, mode: Mode | None) -> float:
    """The nearest to the target DPI that gives whole logical pixels, as Hyprland demands."""
    if not (monitor.dpi and mode and monitor.native_resolution):
        return 1.0
    native_height = monitor.tile.height if monitor.tile else monitor.native_resolution[1]
    ideal = monitor.dpi * min(mode.height / native_height, 1) / _TARGET_DPI[monitor.builtin]
    usable = [
        scale
        for scale in _SCALES
        if all(20 * pixels % round(20 * scale) == 0 for pixels in (mode.width, mode.height))
        and min(mode.width, mode.height) / scale >= _LEAST_LOGICAL_PIXELS
    ]
    return min(usable, key=lambda scale: abs(scale - ideal), default=1.0)

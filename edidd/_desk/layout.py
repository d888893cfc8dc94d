"""A mode, a scale and a place for each monitor."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from edidd._edid.decoder.timings.timing import Timing
from edidd._edid.modes.matching import size_of
from edidd._edid.modes.offers import available_offers, choose
from edidd._edid.modes.spelling import mode_name, mode_text, size_text
from edidd._edid.summary.mode_list import fastest_mode
from edidd._edid.summary.model import Monitor
from edidd._machine.card.state import ConnectorState, Orientation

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


class Caveat(NamedTuple):
    """A warning for the user, which a format yields among its lines."""

    text: str


class Screen(NamedTuple):
    """A monitor and its settings."""

    monitor: Monitor
    mode: Timing | None
    scale: float
    rotation: int  # that sets the panel upright, in degrees anticlockwise as Wayland counts
    rate_in_doubt: bool  # for the programs that would refuse everything over a wrong rate
    note: str  # what was given up, if anything

    @property
    def connector(self) -> str:
        return self.monitor.connector or ""

    @property
    def size(self) -> tuple[int, int]:
        """Its width and height in pixels, as the user sees them."""
        width, height = size_of(self.mode) if self.mode else _KERNEL_DEFAULT_SIZE
        return (height, width) if self.rotation % 180 else (width, height)

    @property
    def mode_name(self) -> str | None:
        """Its mode as Hyprland and niri take it, such as 1920x1080@60.049."""
        mode = self.mode
        return mode_name(size_text(*size_of(mode)), mode.refresh_hz, 3) if mode else None

    @property
    def is_tile(self) -> bool:
        """Whether it shows one tile of a larger picture."""
        tile = self.monitor.tile
        return bool(tile and not self.monitor.has_twin and self.size == (tile.width, tile.height))


class Desk(NamedTuple):
    """All that a format needs to write a layout."""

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
    """The monitor's label, in characters that mean nothing in any format's comments."""
    return _NOT_IN_COMMENT.sub("_", monitor.label)


def tiles_of(monitor: Monitor, present: Sequence[Monitor]) -> list[Monitor]:
    """The inputs of the monitor's display, row by row; for most, just itself."""
    if not monitor.tile or monitor.has_twin:
        return [monitor]
    tiles = {m.tile: m for m in present if m.tile and m.tile.group == monitor.tile.group}
    return [tiles[tile] for tile in sorted(tiles, key=lambda tile: (tile.row, tile.column))]


def make_screen(
    monitor: Monitor, state: ConnectorState | None, present: Sequence[Monitor], *, fastest: bool
) -> Screen:
    """Settings for the wanted mode, or for the nearest one that the kernel kept."""
    is_tiled = len(tiles_of(monitor, present)) > 1
    wanted = fastest_mode(monitor) if fastest or is_tiled else monitor.preferred_mode
    card_modes, notes, in_doubt = state.modes if state else (), [], False
    mode = min(card_modes or monitor.modes, key=lambda timing: timing.interlaced, default=None)
    if wanted and wanted.refresh_hz:  # with no EDID, the kernel's first mode is best
        offers = available_offers(monitor, card_modes)
        best = choose(offers, wanted, fastest=fastest)
        mode, in_doubt = best.timing, best.inferred
        if best.mode != wanted:
            why = next((o.flaw for o in offers if o.mode == wanted), "was dropped by the kernel")
            notes.append(f"{mode_text(wanted)} {why}; using {mode_text(mode)}")
        if in_doubt:
            notes.append(
                f"the kernel probably dropped this rate, and may not offer {mode_text(mode)}"
            )
    rotation = _ROTATIONS.get(state.orientation, 0) if state else 0
    return Screen(monitor, mode, best_scale(monitor, mode), rotation, in_doubt, "; ".join(notes))


def best_scale(monitor: Monitor, mode: Timing | None, scales: Iterable[float] = _SCALES) -> float:
    """The scale nearest to the target DPI that gives whole logical pixels, as Hyprland demands."""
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

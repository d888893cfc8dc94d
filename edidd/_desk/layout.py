"""The one model of a layout: what a desk should be, and what a desktop says that it is."""

import re
from collections.abc import Callable, Mapping, Sequence
from operator import attrgetter
from typing import NamedTuple

from edidd._edid.decoder.timings.timing import Timing
from edidd._edid.modes.matching import Size, size_of
from edidd._edid.modes.spelling import mode_name, size_text
from edidd._edid.summary.model import Monitor
from edidd._machine.card.state import ConnectorState, Orientation

from .geometry import Area, at_right, resize

_LOGICAL = attrgetter("logical_size")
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
    """A monitor and its settings. Angles are in degrees anticlockwise, as Wayland counts."""

    monitor: Monitor
    mode: Timing | None
    scale: float
    mounting: int = 0  # the turn that sets the panel upright
    rate_in_doubt: bool = False  # for the programs that would refuse everything over a wrong rate
    note: str = ""  # what was given up, if anything
    rotate: int = 0  # the user's turn, from upright
    area: Area | None = None  # in the saved desk, with the mode saved there; None is at the right
    primary: bool = False
    vrr: bool | None = None  # None leaves it as it is
    mirror: Monitor | None = None  # whose picture it shows

    @property
    def connector(self) -> str:
        return self.monitor.connector or ""

    @property
    def rotation(self) -> int:
        """The whole turn, for the programs that do not set a panel upright themselves."""
        return (self.mounting + self.rotate) % 360

    @property
    def size(self) -> Size:
        """Its width and height in pixels, as the user sees them."""
        return turned(size_of(self.mode) if self.mode else _KERNEL_DEFAULT_SIZE, self.rotation)

    @property
    def logical_size(self) -> Size:
        return scaled_size(self.size, self.scale)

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


class Output(NamedTuple):
    """What a running desktop says of one output. Its `modes` have the desktop's name for each."""

    modes: Mapping[Timing, str]
    mode: Timing | None = None  # None if it is off
    position: tuple[int, int] = (0, 0)
    scale: float = 1.0
    transform: int = 0  # Wayland's: 0 to 3 quarter turns, and 4 more if it is flipped
    primary: bool = False
    vrr: bool | None = None  # None if the desktop does not say
    mirror: str | None = None  # a connector

    @property
    def rotate(self) -> int:
        return self.transform % 4 * 90

    @property
    def is_flipped(self) -> bool:
        return self.transform >= 4


class Desk(NamedTuple):
    """All that a format needs to write a layout."""

    screens: Sequence[Screen]
    present: Sequence[Monitor]  # every monitor that a name could also match
    setup_id: str
    only: bool = False  # whether all other outputs are to be off
    off: Sequence[Monitor] = ()  # the monitors on those outputs
    by_connector: bool = False
    is_exact: bool = False  # whether to undo any turn or mirroring that it does not ask for
    has_holes: bool = False  # whether a screen was taken out of the arrangement
    outputs: Mapping[str, Output] = {}  # by connector, when it is for a running desktop

    def placed(
        self, size: Callable[[Screen], Size] = _LOGICAL, *, tight: bool = False
    ) -> list[tuple[Screen, int, int]]:
        """Each screen with its x and y, when it has that `size`. `tight` is as for `resize`."""
        own = {n: one for n, one in enumerate(self.screens) if not one.mirror}
        sizes = {n: size(one) for n, one in own.items()}
        saved = {n: one.area for n, one in own.items() if one.area}
        areas, origins = resize(saved, sizes, tight=tight or self.has_holes), dict[str, int]()
        for n in sorted(own.keys() - saved.keys()):
            area = at_right(sizes[n], areas.values())
            if (tile := own[n].monitor.tile) and own[n].is_tile:  # keeps its row and column
                left = origins.setdefault(tile.group, area.x - tile.column * area.width)
                area = area._replace(x=left + tile.column * area.width, y=tile.row * area.height)
            areas[n] = area
        corners = {id(own[n].monitor): (area.x, area.y) for n, area in areas.items()}
        return [(one, *corners[id(one.mirror or one.monitor)]) for one in self.screens]

    def placed_from_origin(
        self, size: Callable[[Screen], Size] = _LOGICAL
    ) -> list[tuple[Screen, int, int]]:
        """The same, for the desktops that allow no place left of or above 0,0."""
        placed = self.placed(size)
        left, top = min(x for _, x, _ in placed), min(y for _, _, y in placed)
        return [(screen, x - left, y - top) for screen, x, y in placed]

    def name_of_mode(self, screen: Screen) -> str | None:
        """What the running desktop calls the screen's mode."""
        output = self.outputs.get(screen.connector)
        return output.modes.get(screen.mode) if output and screen.mode else None


def mirrored_by_place(outputs: Mapping[str, Output]) -> dict[str, Output]:
    """The outputs of a desktop where one mirrors another by standing in the same place."""
    result, first = dict(outputs), dict[tuple[int, int], str]()
    for name, one in sorted(outputs.items(), key=lambda item: not item[1].primary):
        if one.mode and not one.mirror and first.setdefault(one.position, name) != name:
            result[name] = one._replace(mirror=first[one.position])
    return result


def turned(size: Size, degrees: int) -> Size:
    return (size[1], size[0]) if degrees % 180 else size


def scaled_size(size: Size, scale: float) -> Size:
    return max(round(size[0] / scale), 1), max(round(size[1] / scale), 1)


def mounting_of(state: ConnectorState | None) -> int:
    return _ROTATIONS.get(state.orientation, 0) if state else 0


def safe_label(monitor: Monitor) -> str:
    """The monitor's label, in characters that mean nothing in any format's comments."""
    return _NOT_IN_COMMENT.sub("_", monitor.label)


def tiles_of(monitor: Monitor, present: Sequence[Monitor]) -> list[Monitor]:
    """The inputs of the monitor's display, row by row; for most, just itself."""
    if not monitor.tile or monitor.has_twin:
        return [monitor]
    tiles = {m.tile: m for m in present if m.tile and m.tile.group == monitor.tile.group}
    return [tiles[tile] for tile in sorted(tiles, key=lambda tile: (tile.row, tile.column))]

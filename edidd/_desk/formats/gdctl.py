"""A gdctl command, for GNOME 48 and later. It turns off every monitor that it does not name."""

from collections.abc import Iterator
from typing import NamedTuple

from edidd._edid.modes.matching import size_of
from edidd._edid.modes.modelines import by_rate
from edidd._edid.modes.spelling import mode_name, size_text

from ..choosing import best_scale
from ..desktop_names import without_hdmi_type
from ..layout import Caveat, Desk, Screen, turned
from ..programs import DesktopError
from ..readers import gnome
from ..readers.gnome import MutterMode, State
from ..script import script

_WHOLE_SCALES = (1.0, 2.0, 3.0)  # all that GNOME takes, unless fractional scaling is on
_SAME_SCALE = 0.02  # GNOME's scale for 1.75 can be 1.7518


class Member(NamedTuple):
    """A screen with a scale that GNOME takes, and GNOME's names for it and its mode."""

    screen: Screen
    connector: str
    mode: MutterMode | None


class Logical(NamedTuple):
    """One picture, on the first member and on any that mirror it."""

    members: list[Member]
    x: int
    y: int
    primary: bool


def write(desk: Desk) -> Iterator[str | Caveat]:
    try:
        state = gnome.current_state()
    except DesktopError:
        state = None
    pictures, caveats = logical_monitors(desk, state)
    yield from caveats
    rows, previous = [], None
    for picture in pictures:
        row, first = ["--logical-monitor"], picture.members[0]
        for member in picture.members:
            row += ["--monitor", member.connector]
            row += ["--mode", member.mode.name] if member.mode else []
        row += ["--scale", f"{first.screen.scale:g}"]
        if desk.is_exact:
            row += ["--transform", str(first.screen.rotate or "normal")]
            row += ["--x", str(picture.x), "--y", str(picture.y)]
        elif previous:  # which holds whether GNOME counts real or logical pixels
            row += ["--right-of", previous]
        rows.append(row + ["--primary"] * picture.primary)
        previous = first.connector
    notes = [f"{monitor.connector} is turned off." for monitor in desk.off]
    yield from script(desk, "gdctl set", rows, notes)


def logical_monitors(desk: Desk, state: State | None) -> tuple[list[Logical], list[Caveat]]:
    """The layout within GNOME's rules: its scales, one primary, equal mirrors, and no gaps."""
    screens, caveats = [*filter(_stands_for_display, desk.screens)], list[Caveat]()
    members = {id(one.monitor): _member(one, desk, state, caveats) for one in screens}
    for key, member in members.items():
        source = members.get(id(member.screen.mirror))
        if member.screen.mirror and not (source and _is_alike(member.screen, source.screen)):
            why = "GNOME mirrors only modes of one size, so it stands at the right"
            caveats.append(Caveat(f"{member.screen.connector}: {why}"))
            members[key] = member._replace(screen=member.screen._replace(mirror=None))

    def size(screen: Screen) -> tuple[int, int]:
        return screen.logical_size if state and state.is_logical else screen.size

    own = desk._replace(screens=[one.screen for one in members.values() if not one.screen.mirror])
    placed = own.placed(size, tight=True)
    if placed != own.placed_from_origin(size):
        caveats.append(Caveat("screens were moved, since GNOME allows no gaps or overlaps"))
    main = next((one.screen for one in members.values() if one.screen.primary), own.screens[0])
    pictures = []
    for screen, x, y in placed:
        copies = [one for one in members.values() if one.screen.mirror is screen.monitor]
        is_main = screen.monitor is (main.mirror or main.monitor)
        pictures.append(Logical([members[id(screen.monitor)], *copies], x, y, is_main))
    return pictures, caveats


def _is_alike(one: Screen, other: Screen) -> bool:
    return turned(one.size, one.rotate) == turned(other.size, other.rotate)


def _member(screen: Screen, desk: Desk, state: State | None, caveats: list[Caveat]) -> Member:
    reported = state.find(screen.monitor) if state else None
    mode = _nearest_mode(screen, reported.modes if reported else [])
    scales = mode.scales if mode else _WHOLE_SCALES
    if desk.is_exact:
        scale = min(scales, key=lambda one: abs(one - screen.scale))
    else:
        scale = best_scale(screen.monitor, screen.mode, scales)
    if abs(scale - screen.scale) > _SAME_SCALE and (desk.is_exact or not state):
        why = "GNOME does not offer it" if state else "no running GNOME confirms fractional scaling"
        text = f"using scale {scale:g} for {screen.scale:g}, since {why}"
        caveats.append(Caveat(f"{screen.connector}: {text}"))
    if screen.vrr and not (mode and mode.is_variable):
        caveats.append(Caveat(f"{screen.connector}: `vrr` is left out, as GNOME does not offer it"))
    if mode and screen.is_tile:
        screen = screen._replace(mode=mode.timing)
    connector = reported.connector if reported else without_hdmi_type(screen.connector)
    return Member(screen._replace(scale=scale), connector, mode)


def _stands_for_display(screen: Screen) -> bool:
    """False for all tiles but the first, whose connector GNOME gives to the joined monitor."""
    tile = screen.monitor.tile
    return not (tile and screen.is_tile and (tile.row or tile.column))


def _nearest_mode(screen: Screen, offered: list[MutterMode]) -> MutterMode | None:
    """GNOME's mode for a screen. It turns a rotated panel itself, and gives the upright size."""
    if not screen.mode:
        return None
    (width, height), rate = turned(screen.size, screen.rotate), screen.mode.refresh_hz
    if (tile := screen.monitor.tile) and screen.is_tile:
        width, height = width * tile.columns, height * tile.rows
    vrr = screen.vrr
    if vrr is None:
        vrr = any(mode.is_current and mode.is_variable for mode in offered)
    if at_size := [mode for mode in offered if size_of(mode.timing) == (width, height)]:
        return min(
            at_size, key=lambda mode: (abs(mode.timing.refresh_hz - rate), mode.is_variable != vrr)
        )
    if offered or not rate:  # gdctl then takes the preferred mode
        return None
    name = mode_name(size_text(width, height, screen.mode.interlaced), rate, 3)
    return MutterMode(name, by_rate(width, height, rate), _WHOLE_SCALES)

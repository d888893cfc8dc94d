"""A gdctl command, for GNOME 48 and later. It turns off every monitor that it does not name."""

import os
from collections.abc import Iterator
from typing import NamedTuple

from edidd._edid.modes.spelling import mode_name, size_text

from ..desktop_names import without_hdmi_type
from ..layout import Caveat, Desk, Screen, best_scale
from ..programs import DEADLINE_S
from ..script import script

_MUTTER = "org.gnome.Mutter.DisplayConfig"
_WHOLE_SCALES = (1.0, 2.0, 3.0)  # all that GNOME takes, unless fractional scaling is on


class _MutterMode(NamedTuple):
    name: str
    size: tuple[int, int]
    refresh_hz: float
    scales: tuple[float, ...]


def write(desk: Desk) -> Iterator[str | Caveat]:
    """The command. Places are relative, as GNOME counts physical or logical pixels by setting."""
    reported = _reported_modes()
    rows, previous = [], None
    for screen in filter(_stands_for_display, desk.screens):
        connector = without_hdmi_type(screen.connector)
        mode = _nearest_mode(screen, reported.get(connector, []))
        scale = best_scale(screen.monitor, screen.mode, mode.scales if mode else _WHOLE_SCALES)
        if scale != screen.scale and not reported:
            yield Caveat(
                f"{screen.connector}: using scale {scale:g} for {screen.scale:g}, since no running"
                " GNOME confirms fractional scaling"
            )
        row = ["--logical-monitor", "--monitor", connector]
        if mode:
            row += ["--mode", mode.name]
        row += ["--scale", f"{scale:g}", *(["--right-of", previous] if previous else ["--primary"])]
        rows.append(row)
        previous = connector
    notes = [f"{monitor.connector} is turned off." for monitor in desk.off]
    yield from script(desk, "gdctl set", rows, notes)


def _stands_for_display(screen: Screen) -> bool:
    """False for all tiles but the first, whose connector GNOME gives to the joined monitor."""
    tile = screen.monitor.tile
    return not (tile and screen.is_tile and (tile.row or tile.column))


def _nearest_mode(screen: Screen, offered: list[_MutterMode]) -> _MutterMode | None:
    """GNOME's mode for a screen. It turns a rotated panel itself, and gives the upright size."""
    if not screen.mode:
        return None
    (width, height), rate = screen.size, screen.mode.refresh_hz
    if (tile := screen.monitor.tile) and screen.is_tile:
        width, height = width * tile.columns, height * tile.rows
    if at_size := [mode for mode in offered if mode.size == (width, height)]:
        return min(at_size, key=lambda mode: abs(mode.refresh_hz - rate))
    if offered or not rate:  # gdctl then takes the preferred mode
        return None
    name = mode_name(size_text(width, height, screen.mode.interlaced), rate, 3)
    return _MutterMode(name, (width, height), rate, _WHOLE_SCALES)


def _reported_modes() -> dict[str, list[_MutterMode]]:
    """The running GNOME's modes by connector; empty if there is none."""
    import dbus.bus

    if not (address := os.environ.get("DBUS_SESSION_BUS_ADDRESS")):
        return {}
    try:
        bus = dbus.bus.BusConnection(address)
        bus.set_exit_on_disconnect(False)
        path = f"/{_MUTTER.replace('.', '/')}"
        _serial, monitors, *_ = bus.call_blocking(
            _MUTTER, path, _MUTTER, "GetCurrentState", "", (), timeout=DEADLINE_S
        )
    except dbus.DBusException:
        return {}
    return {
        str(connector): [
            _MutterMode(str(name), (width, height), rate, tuple(map(float, scales)))
            for name, width, height, rate, _preferred_scale, scales, properties in modes
            if properties.get("refresh-rate-mode") != "variable"
        ]
        for (connector, *_), modes, _ in monitors
    }

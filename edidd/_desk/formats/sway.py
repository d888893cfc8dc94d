"""sway's `output` commands, for its configuration or for swaymsg."""

from collections.abc import Iterator
from functools import partial

from .. import wlroots
from ..layout import Desk, Screen
from ..output_names import Naming


def write(desk: Desk) -> Iterator[str]:
    naming = Naming(wlroots.reported_by_sway(), wlroots.predicted_name, '"\\$', max_bytes=127)
    for name, settings in naming.outputs(desk, partial(_settings, desk), "disable"):
        yield f"# {name.comment}"
        yield f'output "{name.text}" {settings}'


def _settings(desk: Desk, screen: Screen, x: int, y: int) -> str:
    mode = f"mode {wlroots.mode_name(screen.mode)} " if screen.mode else ""
    # sway counts clockwise. Until it is given a transform, it sets a panel upright by itself.
    turn = f" transform {-screen.rotation % 360 or 'normal'}" if desk.is_exact else ""
    vrr = "" if screen.vrr is None else f" adaptive_sync {'on' if screen.vrr else 'off'}"
    return f"{mode}position {x} {y} scale {screen.scale:g}{turn}{vrr} enable"

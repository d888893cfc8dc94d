"""sway's `output` commands, for its configuration or for swaymsg."""

from collections.abc import Iterator

from .. import wlroots
from ..layout import Desk, Screen
from ..output_names import Naming


def write(desk: Desk) -> Iterator[str]:
    naming = Naming(wlroots.reported_by_sway(), wlroots.predicted_name, '"\\$', max_bytes=127)
    for name, settings in naming.outputs(desk, _settings, "disable"):
        yield f"# {name.comment}"
        yield f'output "{name.text}" {settings}'


def _settings(screen: Screen, x: int, y: int) -> str:
    mode = f"mode {wlroots.mode_name(screen.mode)} " if screen.mode else ""
    return f"{mode}position {x} {y} scale {screen.scale:g} enable"  # sway turns a panel by itself

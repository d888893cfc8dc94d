"""sway's `output` commands, for its configuration or for swaymsg."""

from collections.abc import Iterator

from .. import wlroots
from ..layout import Desk
from ..naming import Naming


def write(desk: Desk) -> Iterator[str]:
    """sway turns a rotated panel by itself."""
    naming = Naming(wlroots.reported_by_sway(), wlroots.predicted_name, '"\\$', max_bytes=127)
    for screen, x, y in desk.placed():
        name = naming.name(screen.monitor, desk)
        mode = f" mode {wlroots.mode_name(screen.mode)}" if screen.mode else ""
        yield f"# {name.comment}"
        yield f'output "{name.text}"{mode} position {x} {y} scale {screen.scale:g} enable'
    for monitor in desk.off:
        name = naming.name(monitor, desk)
        yield f"# {name.comment}"
        yield f'output "{name.text}" disable'

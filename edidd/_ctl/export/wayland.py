"""kanshi, sway, Hyprland and niri."""

from collections.abc import Callable, Iterator

from ..._summary.model import Mode, Monitor
from .. import identifiers
from .layout import Desk, Screen

_SWAY_MAX_BYTES = 127


def _description(
    desk: Desk,
    screen: Screen,
    name_of: Callable[[Monitor], str | None],
    unquotable: str,
    clashes: Callable[[str, str], bool] = str.__eq__,
) -> str | None:
    """The name by which the program finds this monitor alone; None if the connector must do."""
    name = name_of(screen.monitor)
    if not name or any(letter in name for letter in unquotable):
        return None
    others = [name_of(other) or "" for other in desk.present if other is not screen.monitor]
    return None if any(clashes(other.lower(), name.lower()) for other in others) else name


def _mode(mode: Mode, unit: str = "") -> str:
    rate = f"@{mode.refresh_hz:.3f}{unit}" if mode.refresh_hz else ""
    return f"{mode.width}x{mode.height}{rate}"


def kanshi(desk: Desk) -> Iterator[str]:
    yield f"profile desk-{desk.setup_id} {{"
    for screen, x, y in desk.placed():
        # Old versions have no escapes, and newer ones take patterns.
        name = _description(desk, screen, identifiers.sway, '"\\*?[') or screen.connector
        mode = f" mode {_mode(screen.mode, 'Hz')}" if screen.mode else ""
        yield f"\t# {screen.comment}"
        yield f'\toutput "{name}" enable{mode} position {x},{y} scale {screen.scale:g}'
    yield "}"


def sway(desk: Desk) -> Iterator[str]:
    for screen, x, y in desk.placed():
        name = _description(desk, screen, identifiers.sway, '"\\$')
        if not name or len(name.encode()) > _SWAY_MAX_BYTES:
            name = screen.connector
        mode = f" mode {_mode(screen.mode, 'Hz')}" if screen.mode else ""
        yield f"# {screen.comment}"
        yield f'output "{name}"{mode} position {x} {y} scale {screen.scale:g}'


def hyprland(desk: Desk) -> Iterator[str]:
    for screen, x, y in desk.placed():
        name = _description(desk, screen, identifiers.hyprland, "#$\\{};", str.startswith)
        mode = _mode(screen.mode) if screen.mode else "preferred"
        selector = f"desc:{name}" if name else screen.connector
        yield f"# {screen.comment}"
        yield f"monitor = {selector}, {mode}, {x}x{y}, {screen.scale:g}"


def niri(desk: Desk) -> Iterator[str]:
    for screen, x, y in desk.placed():
        name = _description(desk, screen, identifiers.niri, "") or screen.connector
        quoted = name.replace("\\", "\\\\").replace('"', '\\"')
        yield f"// {screen.comment}"
        yield f'output "{quoted}" {{'
        if screen.mode:
            yield f'    mode "{_mode(screen.mode)}"'
        yield f"    scale {screen.scale}"
        yield f"    position x={x} y={y}"
        yield "}"

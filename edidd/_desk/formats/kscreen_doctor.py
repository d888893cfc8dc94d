"""A kscreen-doctor command, for KDE Plasma on Wayland. It knows only connectors."""

from collections.abc import Iterator

from edidd._edid.modes.spelling import size_text

from ..layout import Desk
from ..readers.x11 import ROTATIONS
from ..script import script


def write(desk: Desk) -> Iterator[str]:
    """The command. KWin sets a panel upright by itself, and mirrors outputs that share a place."""
    rows = []
    for screen, x, y in desk.placed_from_origin():
        settings = ["enable"]
        if (mode := screen.mode) and mode.refresh_hz:
            rounded = f"{size_text(mode.width, mode.height)}@{int(mode.refresh_hz + 0.5)}"
            settings.append(f"mode.{desk.name_of_mode(screen) or rounded}")
        settings += [f"position.{x},{y}", f"scale.{screen.scale:g}"]
        if desk.is_exact:
            settings.append(f"rotation.{ROTATIONS[screen.rotate // 90]}")
        if screen.vrr is not None:
            settings.append(f"vrrpolicy.{'automatic' if screen.vrr else 'never'}")
        if screen.primary:
            settings.append("primary")
        rows.append([f"output.{screen.connector}.{setting}" for setting in settings])
    rows += [[f"output.{monitor.connector}.disable"] for monitor in desk.off]
    return script(desk, "kscreen-doctor", rows)

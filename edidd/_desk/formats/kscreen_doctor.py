"""A kscreen-doctor command, for KDE Plasma on Wayland. It knows only connectors."""

from collections.abc import Iterator

from edidd._edid.modes.spelling import size_text

from ..layout import Desk
from ..script import script


def write(desk: Desk) -> Iterator[str]:
    """The command. KWin turns a rotated panel by itself, and names a mode by its rounded rate."""
    rows = []
    for screen, x, y in desk.placed():
        settings = ["enable"]
        if (mode := screen.mode) and mode.refresh_hz:
            settings.append(
                f"mode.{size_text(mode.width, mode.height)}@{int(mode.refresh_hz + 0.5)}"
            )
        settings += [f"position.{x},{y}", f"scale.{screen.scale:g}"]
        rows.append([f"output.{screen.connector}.{setting}" for setting in settings])
    rows += [[f"output.{monitor.connector}.disable"] for monitor in desk.off]
    return script(desk, "kscreen-doctor", rows)

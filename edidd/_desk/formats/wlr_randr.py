"""A wlr-randr command, for sway, Hyprland, niri and their like. It knows only connectors."""

from collections.abc import Iterator

from .. import wlroots
from ..layout import Desk
from ..script import script


def write(desk: Desk) -> Iterator[str]:
    rows = []
    for screen, x, y in desk.placed():
        settings = wlroots.settings(desk, screen, x, y, "pos")
        if screen.vrr is not None:
            settings.append(("adaptive-sync", "enabled" if screen.vrr else "disabled"))
        flags = [word for key, value in settings for word in (f"--{key}", value)]
        rows.append(["--output", screen.connector, "--on", *flags])
    rows += [["--output", monitor.connector or "", "--off"] for monitor in desk.off]
    return script(desk, "wlr-randr", rows)

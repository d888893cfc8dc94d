"""A wlr-randr command, for sway, Hyprland, niri and their like. It knows only connectors."""

from collections.abc import Iterator

from .. import wlroots
from ..layout import Desk
from ..script import script


def write(desk: Desk) -> Iterator[str]:
    rows = []
    for screen, x, y in desk.placed():
        row = ["--output", screen.connector, "--on"]
        if screen.mode:
            row += ["--mode", wlroots.mode_name(screen.mode, with_rate=not screen.rate_in_doubt)]
        row += ["--pos", f"{x},{y}", "--scale", f"{screen.scale:g}"]
        if screen.rotation:
            row += ["--transform", str(screen.rotation)]
        rows.append(row)
    rows += [["--output", monitor.connector or "", "--off"] for monitor in desk.off]
    return script(desk, "wlr-randr", rows)

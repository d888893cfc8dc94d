"""The formats. Each is a function from a `Desk` to lines, and a row of this table."""

from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

from ..layout import Caveat, Desk
from . import gdctl, hyprland, kanshi, kscreen_doctor, niri, shell, svg, sway, wlr_randr, x11


class Format(NamedTuple):
    write: Callable[[Desk], Iterator[str | Caveat]]
    turns_off: Literal["never", "on request", "always"] = "on request"  # the other monitors
    desktop: str | None = None  # where the format's name does not say

    def export(self, desk: Desk) -> tuple[str, list[str]]:
        """The layout's text, and the warnings that go with it."""
        output = list(self.write(desk))
        warnings = [f"{one.connector}: {one.note}" for one in desk.screens if one.note]
        warnings += [one.text for one in output if isinstance(one, Caveat)]
        return "\n".join(one for one in output if isinstance(one, str)), warnings


FORMATS = {
    "sway": Format(sway.write),
    "kanshi": Format(kanshi.write, turns_off="always"),
    "wlr-randr": Format(wlr_randr.write),
    "hyprland": Format(hyprland.write_conf),
    "hyprland-lua": Format(hyprland.write_lua),
    "niri": Format(niri.write),
    "gdctl": Format(gdctl.write, turns_off="always", desktop="GNOME"),
    "kscreen-doctor": Format(kscreen_doctor.write, desktop="KDE"),
    "xorg": Format(x11.write_conf),
    "xrandr": Format(x11.write_xrandr, desktop="X11"),
    "shell": Format(shell.write, turns_off="never"),
    "svg": Format(svg.write, turns_off="never"),
}

"""The formats. Each is a function from a `Desk` to lines, and a row of this table."""

from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

from ..layout import Caveat, Desk
from . import gdctl, hyprland, kanshi, kscreen_doctor, niri, shell, svg, sway, wlr_randr, x11

Feature = Literal["primary", "vrr", "mirror"]
_LOSSES: dict[Feature, str] = {
    "primary": "`primary` is left out, since this desktop has no primary monitor",
    "vrr": "`vrr` is left out, since X sets that for a whole card",
    "mirror": "this desktop cannot mirror, so it stands at the right",
}


class Format(NamedTuple):
    write: Callable[[Desk], Iterator[str | Caveat]]
    turns_off: Literal["never", "on request", "always"] = "on request"  # the other monitors
    desktop: str | None = None  # where the format's name does not say
    lacks: tuple[Feature, ...] = ()

    def within_reach(self, desk: Desk) -> tuple[Desk, list[str]]:
        """The desk without what this format lacks, and warnings of all that was given up."""
        warnings, screens = [], []
        for screen in desk.screens:
            lost = [_LOSSES[one] for one in self.lacks if getattr(screen, one)]
            warnings += [f"{screen.connector}: {text}" for text in (screen.note, *lost) if text]
            screens.append(screen._replace(mirror=None) if "mirror" in self.lacks else screen)
        return desk._replace(screens=screens), warnings

    def export(self, desk: Desk) -> tuple[str, list[str]]:
        """The layout's text, and the warnings that go with it."""
        desk, warnings = self.within_reach(desk)
        output = list(self.write(desk))
        warnings += [one.text for one in output if isinstance(one, Caveat)]
        return "\n".join(one for one in output if isinstance(one, str)), warnings


FORMATS = {
    "sway": Format(sway.write, lacks=("primary", "mirror")),
    "kanshi": Format(kanshi.write, turns_off="always", lacks=("primary", "mirror")),
    "wlr-randr": Format(wlr_randr.write, lacks=("primary", "mirror")),
    "hyprland": Format(hyprland.write_conf, lacks=("primary",)),
    "hyprland-lua": Format(hyprland.write_lua, lacks=("primary",)),
    "niri": Format(niri.write, lacks=("primary", "mirror")),
    "gdctl": Format(gdctl.write, turns_off="always", desktop="GNOME"),
    "kscreen-doctor": Format(kscreen_doctor.write, desktop="KDE"),
    "xorg": Format(x11.write_conf, lacks=("vrr",)),
    "xrandr": Format(x11.write_xrandr, desktop="X11", lacks=("vrr",)),
    "shell": Format(shell.write, turns_off="never"),
    "svg": Format(svg.write, turns_off="never"),
}

"""The desktops: how to tell that one is running, to read its layout, and to give it another."""

import os
import re
import shlex
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from edidd._edid.decoder.timings.timing import Timing
from edidd._edid.summary.model import Monitor

from . import session
from .formats import FORMATS, gdctl
from .formats.niri import commands as niri_commands
from .layout import Desk, Output
from .programs import CHANGE_DEADLINE_S, DesktopError, ask, run
from .readers import gnome, hyprland, kde, niri, sway, wlr_randr, x11

# The formats whose lines a running compositor takes one by one.
LINE_COMMANDS = {
    "sway": ("swaymsg", "-r", "--"),
    "hyprland-lua": ("hyprctl", "eval"),
    "hyprland": ("hyprctl", "keyword", "monitor"),
}
# What these programs print when they refuse, which their exit status need not show.
_REFUSALS = {"hyprctl": r"(?s)\A(?!ok\s*\Z).*\S", "kscreen-doctor": r".*(failed|not found).*"}
_TEMPORARY = 1  # a persistent layout would make GNOME ask the user, and undo it unless confirmed


class Step(NamedTuple):
    """One thing to do, and the command that does it. `do` raises DesktopError."""

    text: str
    do: Callable[[], None]


Plan = tuple[list[Step], list[str]]  # with warnings of what is left out


class Desktop(NamedTuple):
    name: str
    is_likely: Callable[[], object]
    reader: Callable[[Sequence[Monitor]], dict[str, Output]]
    plan: Callable[[Desk], Plan]
    hides_mounting: bool = False  # whether its angles count from a panel's upright position

    def read(self, monitors: Sequence[Monitor], mountings: Mapping[str, int]) -> dict[str, Output]:
        """The outputs, with modes as the kernel has them and angles counted from upright."""
        try:
            outputs = self.reader(monitors)
        except (ValueError, LookupError, TypeError, AttributeError) as error:
            raise DesktopError(f"{self.name}'s report cannot be read: {error!r}") from None
        for name in outputs.keys() & mountings.keys():
            one, turns = outputs[name], mountings[name] // 90
            if not self.hides_mounting:
                flip = one.transform // 4 * 4
                outputs[name] = one._replace(transform=flip + (one.transform - turns) % 4)
            elif self is GNOME and turns % 2:  # which also gives the sizes upright
                modes = {_sideways(mode): label for mode, label in one.modes.items()}
                outputs[name] = one._replace(modes=modes, mode=one.mode and _sideways(one.mode))
        return outputs


def _sideways(mode: Timing) -> Timing:
    return replace(mode, width=mode.height, height=mode.width)


def command_step(*command: str) -> Step:
    def do() -> None:
        printed = run(*command, deadline_s=CHANGE_DEADLINE_S)
        if command[0] in _REFUSALS and (refusal := re.search(_REFUSALS[command[0]], printed)):
            raise DesktopError(f"{command[0]}: {' '.join(refusal[0].split())}")

    return Step(shlex.join(command), do)


def line_steps(form: str, text: str) -> Iterator[tuple[int, Step]]:
    """A step for each line of an export, with the line's number. No shell reads it."""
    for number, line in enumerate(text.split("\n"), 1):
        if line.strip() and not line.lstrip().startswith(("#", "--")):
            yield number, command_step(*LINE_COMMANDS[form], line.removeprefix("monitor = "))


def _by_lines(form: str, desk: Desk) -> Plan:
    text, warnings = FORMATS[form].export(desk)
    return [step for _, step in line_steps(form, text)], warnings


def _by_command(form: str, desk: Desk) -> Plan:
    text, warnings = FORMATS[form].export(desk)
    return [command_step(*shlex.split(text.replace("\\\n", ""), comments=True))], warnings


def _for_hyprland(desk: Desk) -> Plan:
    if ask("hyprctl", "eval", "local _").strip() != "ok":
        return _by_lines("hyprland", desk)
    # Some versions cannot take `disabled` out of a Lua rule again. The latest rule that fits counts,
    # so a monitor goes off by its name, and comes on by its connector.
    on, warnings = _by_lines("hyprland-lua", desk._replace(off=(), by_connector=True))
    return on + _by_lines("hyprland-lua", desk._replace(screens=()))[0], warnings


def _for_niri(desk: Desk) -> Plan:
    desk, warnings = FORMATS["niri"].within_reach(desk)
    return [command_step(*command) for command in niri_commands(desk)], warnings


def _for_gnome(desk: Desk) -> Plan:
    """What gdctl would do, done on the bus, since gdctl came only with GNOME 48."""
    text, warnings = FORMATS["gdctl"].export(desk)

    def do() -> None:
        state = gnome.current_state()
        kept, pictures = {one.connector: one.kept for one in state.monitors}, []
        for members, x, y, primary in gdctl.logical_monitors(desk, state)[0]:
            first = members[0].screen
            monitors = [
                (name, mode.name if mode else "", kept.get(name, {})) for _, name, mode in members
            ]
            pictures.append((x, y, first.scale, first.rotate // 90, primary, monitors))
        signature = "uua(iiduba(ssa{sv}))a{sv}"
        layout: list[object] = [state.serial, _TEMPORARY, pictures, {}]
        try:
            session.call_session(
                gnome.MUTTER, "ApplyMonitorsConfig", signature, layout, CHANGE_DEADLINE_S
            )
        except DesktopError as error:
            raise DesktopError(f"GNOME: {error}") from None

    return [Step(text[text.index("\ngdctl set") + 1 :], do)], warnings


def _is_set(variable: str) -> Callable[[], object]:
    return lambda: os.environ.get(variable)


def _is_plasma() -> bool:
    is_named = "KDE" in os.environ.get("XDG_CURRENT_DESKTOP", "")
    on_wayland = bool(os.environ.get("WAYLAND_DISPLAY"))
    return on_wayland and (is_named or session.is_on_session_bus("org.kde.KWin"))


def _is_x() -> bool:
    """Xwayland's outputs only imitate the compositor's."""
    return bool(os.environ.get("DISPLAY")) and not session.server_of("WAYLAND_DISPLAY")


GNOME = Desktop(
    "GNOME", partial(session.is_on_session_bus, gnome.MUTTER), gnome.read, _for_gnome, True
)
X = Desktop("X", _is_x, x11.read, partial(_by_command, "xrandr"))
_DESKTOPS = (
    Desktop("sway", _is_set("SWAYSOCK"), sway.read, partial(_by_lines, "sway")),
    Desktop("Hyprland", _is_set("HYPRLAND_INSTANCE_SIGNATURE"), hyprland.read, _for_hyprland),
    Desktop("niri", _is_set("NIRI_SOCKET"), niri.read, _for_niri),
    GNOME,
    Desktop("KDE", _is_plasma, kde.read, partial(_by_command, "kscreen-doctor"), True),
    Desktop(
        "the compositor",
        _is_set("WAYLAND_DISPLAY"),
        wlr_randr.read,
        partial(_by_command, "wlr-randr"),
    ),
    X,
)


def running_desktop() -> Desktop:
    """The first that answers, since a variable can outlive its session. Raises DesktopError."""
    session.find_compositor()
    failures = []
    for desktop in _DESKTOPS:
        try:
            if desktop.is_likely():
                desktop.read((), {})
                return desktop
        except DesktopError as error:
            failures.append(str(error))
    why = failures[0] if failures else "run this in your graphical session"
    raise DesktopError(f"no desktop answers: {why}")

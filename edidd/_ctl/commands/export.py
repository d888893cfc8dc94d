"""Write a display configuration for a compositor or X, or a picture of the desk."""

from argparse import ArgumentParser, Namespace

from ..._summary.desk import is_on_desk, setup_id
from .. import arguments
from ..export import wayland, x11
from ..export.layout import Desk, make_screen, tiles_of
from ..export.shell import shell
from ..export.svg import svg
from ..selection import candidates, pick
from ..status import NO_MATCH, CommandError

EXAMPLES = ("edidctl export sway eDP-1 DP-1",)
WRITERS = {
    "kanshi": wayland.kanshi,
    "sway": wayland.sway,
    "hyprland": wayland.hyprland,
    "niri": wayland.niri,
    "xorg": x11.xorg,
    "xrandr": x11.xrandr,
    "shell": shell,
    "svg": svg,
}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("format", metavar="FORMAT", choices=WRITERS, help=", ".join(WRITERS))
    parser.add_argument(
        "queries",
        metavar="QUERY",
        nargs="*",
        default=[],
        help="the monitors, left to right; by default, all",
    )
    arguments.add_switch(
        parser, "--fastest", "use the fastest mode at native size, not the preferred mode"
    )
    arguments.add_history(parser)
    arguments.add_session(parser)


def run(options: Namespace) -> None:
    subjects = candidates(options)
    present = [subject.monitor for subject in subjects]
    if options.queries:
        chosen = [pick(query, subjects).monitor for query in options.queries]
    else:
        chosen = [m for m in present if is_on_desk(m)] or [m for m in present if m.placeholder]
        chosen.sort(key=lambda monitor: not monitor.builtin)
    chosen = list({id(m): m for one in chosen for m in tiles_of(one, present)}.values())
    if not chosen and options.format != "shell":
        raise CommandError(NO_MATCH, "there is no monitor to export")
    if options.history:  # the others that are remembered will not be at this desk
        present = chosen
    screens = [make_screen(monitor, present, options.fastest) for monitor in chosen]
    print(*WRITERS[options.format](Desk(screens, present, setup_id(present))), sep="\n")

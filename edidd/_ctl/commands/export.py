"""Write a display configuration for a compositor or X, or a picture of the desk.

The monitors stand left to right. Each gets its preferred mode, or the nearest one that the kernel
kept, and a scale that suits its pixel density. Run it inside your graphical session, where it can
learn the kernel's refresh rates and the compositor's names for the monitors.
"""

from argparse import ArgumentParser, ArgumentTypeError, Namespace

from edidd._desk.formats import FORMATS
from edidd._desk.planning import are_side_by_side, line_up, plan_desk
from edidd._edid.summary.model import Monitor

from .. import arguments
from ..monitors.loaded import LoadedMonitor
from ..monitors.selection import attached, candidates, matches, pick
from ..status import BAD_INPUT, NO_MATCH, CommandError, complain

EXAMPLES = (
    "edidctl export sway eDP-1 DP-1 > ~/.config/sway/outputs",
    "edidctl export gdctl --external --only | sh",
)
_CHOICES = ", ".join(
    f"{name} (for {one.desktop})" if one.desktop else name for name, one in FORMATS.items()
)


def _format_name(text: str) -> str:
    if text not in FORMATS:
        raise ArgumentTypeError(f"there is no format {text!r}; choose from {_CHOICES}")
    return text


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "format", metavar="FORMAT", type=_format_name, choices=FORMATS, help=_CHOICES
    )
    parser.add_argument(
        "queries",
        metavar="QUERY",
        nargs="*",
        default=[],
        help="the monitors, left to right; by default, all",
    )
    arguments.add_switch(parser, "--external", "leave out the built-in panel")
    arguments.add_switch(parser, "--only", "turn the other monitors off")
    arguments.add_switch(
        parser, "--fastest", "use the fastest mode at native size, not the preferred mode"
    )
    parser.add_argument(
        "--by",
        choices=("name", "connector"),
        default="name",
        help="name each monitor by make, model and serial (the default), or by its connector",
    )
    arguments.add(parser, "--redact", "--history", "--session")


def run(options: Namespace) -> None:
    form = FORMATS[options.format]
    if options.only and form.turns_off == "never":
        raise CommandError(BAD_INPUT, f"--only: the {options.format} format turns no monitor off")
    only = options.only or form.turns_off == "always"

    loaded = candidates(options)
    present = [one.monitor for one in loaded]
    named = [monitor for query in options.queries for monitor in _find(query, loaded)]
    chosen = line_up(present, named, external=options.external)
    if not chosen and options.format != "shell":  # whose EDIDD_COUNT=0 is an answer
        kind = "external monitor" if options.external else "monitor"
        raise CommandError(NO_MATCH, f"there is no {kind} to export")
    if options.history:  # of the others, only a built-in panel is sure to be at that desk
        here = [one.monitor for one in attached(options)] if only else []
        present = chosen + [m for m in here if m.builtin and all(m.id != one.id for one in chosen)]

    by_connector = options.by == "connector" or options.redact  # a name has the serial in it
    desk = plan_desk(chosen, present, fastest=options.fastest, only=only, by_connector=by_connector)
    text, warnings = form.export(desk)
    for warning in warnings:
        complain(warning)
    print(text)


def _find(query: str, loaded: list[LoadedMonitor]) -> list[Monitor]:
    found = [one.monitor for one in matches(query, loaded)]
    return found if are_side_by_side(found) else [pick(query, loaded).monitor]

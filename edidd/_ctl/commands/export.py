"""Write a display configuration for a compositor or X, or a picture of the desk.

The monitors stand left to right. Each gets its preferred mode, or the nearest one that the kernel
kept, and a scale that suits its pixel density. Run it inside your graphical session, where it can
learn the kernel's refresh rates and the compositor's names for the monitors. With --desk it writes
a layout that `edidctl desk save` has saved.
"""

from argparse import ArgumentParser, ArgumentTypeError, Namespace

from edidd._desk.fitting import Attached
from edidd._desk.formats import FORMATS
from edidd._desk.layout import Desk
from edidd._desk.planning import are_side_by_side, card_states, line_up, plan_desk
from edidd._desk.saved_layouts import plan_saved
from edidd._edid.summary.desk import is_on_desk
from edidd._edid.summary.model import Monitor

from .. import arguments, saved_desks
from ..monitors.loaded import LoadedMonitor
from ..monitors.selection import attached, candidates, matches, pick
from ..status import BAD_INPUT, NO_MATCH, CommandError, complain

EXAMPLES = (
    "edidctl export sway eDP-1 DP-1 > ~/.config/sway/outputs",
    "edidctl export gdctl --external --only | sh",
    "edidctl export kanshi --desk office >> ~/.config/kanshi/config",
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
    parser.add_argument("--desk", metavar="NAME", help="write this saved desk")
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
    desk = _row(options, only=only) if options.desk is None else _saved(options)
    # A monitor's name has its serial in it.
    desk = desk._replace(by_connector=options.by == "connector" or options.redact)
    text, warnings = form.export(desk)
    for warning in warnings:
        complain(warning)
    print(text)


def _saved(options: Namespace) -> Desk:
    if options.queries or options.external or options.fastest:
        raise CommandError(BAD_INPUT, "--desk does not go with a QUERY, --external or --fastest")
    saved = saved_desks.find(options.desk)
    if saved.export is not None:
        raise CommandError(BAD_INPUT, f"{saved.path} is an export already")
    loaded = [one for one in candidates(options) if is_on_desk(one.monitor)]
    true = [one.unredacted for one in loaded]
    states = card_states(true)
    hint = "" if options.history else "; --history looks among the remembered monitors"
    found = saved_desks.must_fit(saved, Attached(true, states=states), hint)
    shown = {id(one.unredacted): one.monitor for one in loaded}
    pairs = [(entry, shown[id(monitor)]) for entry, monitor in found.pairs]
    present = [monitor for _, monitor in pairs] if options.history else [*shown.values()]
    desk = plan_saved(pairs, Attached(present, states=states), {})
    if not desk.screens:
        raise CommandError(BAD_INPUT, f"{saved.path} turns every monitor off")
    return desk


def _row(options: Namespace, *, only: bool) -> Desk:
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
    return plan_desk(chosen, present, fastest=options.fastest, only=only)


def _find(query: str, loaded: list[LoadedMonitor]) -> list[Monitor]:
    found = [one.monitor for one in matches(query, loaded)]
    return found if are_side_by_side(found) else [pick(query, loaded).monitor]

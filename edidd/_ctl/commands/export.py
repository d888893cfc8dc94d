"""Write a display configuration for a compositor or X, or a picture of the desk.

The monitors stand left to right. Each gets its preferred mode, or the nearest one that the kernel
kept, and a scale that suits its pixel density. Run it inside your graphical session, where it can
learn the kernel's refresh rates and the compositor's names for the monitors.
"""

from argparse import ArgumentParser, ArgumentTypeError, Namespace

from edidd._desk.formats import FORMATS
from edidd._desk.layout import Desk, Screen, make_screen, tiles_of
from edidd._desk.programs import in_graphical_session
from edidd._edid.summary.desk import is_on_desk, setup_id
from edidd._edid.summary.model import Monitor
from edidd._edid.summary.query import matching
from edidd._machine.card.reader import CardError, CardReader

from .. import arguments
from ..monitors.loaded import LoadedMonitor
from ..monitors.selection import attached, candidates, pick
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
    arguments.add_redact(parser)
    arguments.add_history(parser)
    arguments.add_session(parser)


def run(options: Namespace) -> None:
    write, turns_off, _ = FORMATS[options.format]
    if options.only and turns_off == "never":
        raise CommandError(BAD_INPUT, f"--only: the {options.format} format turns no monitor off")
    only = options.only or turns_off == "always"

    subjects = candidates(options)
    chosen = _choose(subjects, options)
    present = [subject.monitor for subject in subjects]
    if options.history:  # of the others, only a built-in panel is sure to be at that desk
        present = chosen + (_other_panels(chosen, options.session) if only else [])
    if options.redact:
        chosen, present = _redacted(chosen), _redacted(present)
    others = [monitor for monitor in present if is_on_desk(monitor) and monitor not in chosen]
    desk = Desk(
        screens=_screens(chosen, present, options.fastest),
        present=present,
        setup_id=setup_id(present),
        only=only,
        off=others if only else [],
        by_connector=options.by == "connector" or options.redact,  # a name has the serial in it
    )
    print(*write(desk), sep="\n")


def _choose(subjects: list[LoadedMonitor], options: Namespace) -> list[Monitor]:
    """Left to right, and with all the inputs of a tiled display."""
    known = [subject.monitor for subject in subjects]
    if options.queries:
        chosen = [monitor for query in options.queries for monitor in _find(query, subjects)]
    else:
        chosen = [m for m in known if is_on_desk(m)] or [m for m in known if m.placeholder]
        chosen.sort(key=lambda monitor: not monitor.builtin)
    if options.external:
        chosen = [monitor for monitor in chosen if not monitor.builtin]
    if not chosen and options.format != "shell":  # whose EDIDD_COUNT=0 is an answer
        kind = "external monitor" if options.external else "monitor"
        raise CommandError(NO_MATCH, f"there is no {kind} to export")
    return list({id(tile): tile for one in chosen for tile in tiles_of(one, known)}.values())


def _find(query: str, subjects: list[LoadedMonitor]) -> list[Monitor]:
    """A query may fit several monitors of one model, unless they took turns on a connector."""
    found = matching(query, [subject.monitor for subject in subjects])
    models = {(monitor.vendor_id, monitor.product_code) for monitor in found}
    if len(models) == 1 and len({monitor.connector for monitor in found}) == len(found):
        return found
    return [pick(query, subjects).monitor]


def _other_panels(chosen: list[Monitor], session: bool) -> list[Monitor]:
    ids = {monitor.id for monitor in chosen}
    monitors = [subject.monitor for subject in attached(session)]
    return [monitor for monitor in monitors if monitor.builtin and monitor.id not in ids]


def _redacted(monitors: list[Monitor]) -> list[Monitor]:
    return [LoadedMonitor(monitor).redacted().monitor for monitor in monitors]


def _screens(chosen: list[Monitor], present: list[Monitor], fastest: bool) -> list[Screen]:
    """Says on standard error what each had to give up."""
    # Outside a session no compositor may be the card's master yet, and we must not be in its way.
    cards = CardReader() if in_graphical_session() else None
    screens = []
    for monitor in chosen:
        state, unread = None, "this is no graphical session"
        try:
            state = cards.state_of(monitor) if cards else None
        except CardError as error:
            unread = str(error)
        screen = make_screen(monitor, state, present, fastest=fastest)
        if screen.note:
            reason = f" (only the card can tell, and {unread})" if screen.rate_in_doubt else ""
            complain(f"{screen.connector}: {screen.note}{reason}")
        screens.append(screen)
    return screens

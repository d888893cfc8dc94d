"""Save the layout of your screens, and get it back whenever the same monitors are attached.

Arrange the screens with any tool, run `edidctl desk save`, and then `systemctl --user enable --now
edidd-desk`. A desk is a TOML file in ~/.config/edidd/desks, and is the same for sway, Hyprland,
niri and other wlroots compositors, GNOME, KDE and X. A monitor that no fitting desk turns off is
turned on, and so is everything if no screen is lit.
"""

import contextlib
from argparse import SUPPRESS, ArgumentParser, ArgumentTypeError, Namespace

from edidd._client.notice import Described, Notice
from edidd._desk import store
from edidd._desk.arranging import Arranger
from edidd._desk.desktops import running_desktop
from edidd._desk.fitting import Attached, best_fit, fit
from edidd._desk.planning import card_states
from edidd._desk.programs import DesktopError
from edidd._desk.saved_layouts import entries_of
from edidd._desk.session import find_compositor
from edidd._desk.visit import Outcome, read_outputs
from edidd._edid.summary.desk import is_on_desk
from edidd._edid.summary.document import SCHEMA, to_json
from edidd._service.bus import names

from .. import arguments, saved_desks
from ..events.hook_runner import hook_variables
from ..events.lifetime import take_charge
from ..events.loop import follow
from ..monitors.daemon_calls import Daemon
from ..render.table import Column, table
from ..status import BAD_INPUT, NO_MATCH, NONE_ATTACHED, CommandError, as_text, complain

EXAMPLES = (
    "edidctl desk save office",
    "edidctl desk apply --dry-run",
    "edidctl desk follow",
    "edidctl desk list",
)
_MAX_NAME_BYTES = 200


def add_arguments(parser: ArgumentParser) -> None:
    verbs = parser.add_subparsers(dest="verb", metavar="VERB", required=True)

    def add_verb(name: str, text: str) -> ArgumentParser:
        example = next(one for one in EXAMPLES if one.split()[2] == name)
        verb = verbs.add_parser(
            name, help=text, description=text, epilog=f"example: {example}", allow_abbrev=False
        )
        # With a default, it would undo a --session that came before the command.
        text = "talk to an edidd on the session bus"
        verb.add_argument("--session", action="store_true", default=SUPPRESS, help=text)
        return verb

    verb = add_verb("save", "store the layout that the desktop has now")
    verb.add_argument(
        "name", metavar="NAME", nargs="?", type=_name, help="by default, the setup id"
    )
    arguments.add(verb, "--json")
    verb = add_verb("apply", "apply a desk now")
    verb.add_argument("name", metavar="NAME", nargs="?", help="by default, the one that fits best")
    arguments.add_switch(verb, "--dry-run", "print what would be run, and change nothing")
    arguments.add(verb, "--json")
    add_verb("follow", "apply the fitting desk at each change, until the session ends")
    arguments.add(add_verb("list", "list the saved desks, and which of them fit"), "--json")


def _name(text: str) -> str:
    name = text.removesuffix(store.SUFFIX)
    is_plain = name.isprintable() and "/" not in name and not name.startswith(".")
    if not (is_plain and 0 < len(name.encode()) <= _MAX_NAME_BYTES):
        raise ArgumentTypeError(f"{text!r} is no name for a desk; use a word such as office")
    return name


def run(options: Namespace) -> int | None:
    if options.verb == "follow":
        return _follow(options)
    daemon = Daemon(options.session)
    daemon.call(names.MANAGER, "Rescan")  # a compositor's probe can bring an EDID with no event
    setup = daemon.describe_setup()
    described = tuple(map(Described.read, setup["monitors"]))
    now = Notice("setup-changed", None, described, setup["setup_id"], setup.get("lid") or "")
    monitors = [monitor for monitor in now.monitors if is_on_desk(monitor)]
    find_compositor()
    attached = Attached(monitors, now.lid == "closed", card_states(monitors))
    return {"save": _save, "apply": _apply, "list": _list}[options.verb](options, attached, now)


def _save(options: Namespace, attached: Attached, now: Notice) -> int:
    if not attached.monitors:
        raise CommandError(NO_MATCH, NONE_ATTACHED)
    try:
        desktop = running_desktop()
        outputs = read_outputs(desktop, attached)
    except DesktopError as error:
        raise CommandError(NO_MATCH, str(error)) from None
    entries = [entry for entry, _ in entries_of(outputs, attached)]
    if not any(entry.mode for entry in entries):
        why = f"{desktop.name} shows none of the attached monitors, so there is nothing to save"
        raise CommandError(NO_MATCH, why)
    for connector in (monitor.connector or "" for monitor in attached.monitors):
        if connector not in outputs:
            complain(f"{connector} is left out: {desktop.name} has no such output")
        elif outputs[connector].is_flipped:
            complain(f"{connector} is saved without its flip, which a desk cannot hold")
    path = store.save(name := options.name or now.setup_id, entries)
    result = {"schema": SCHEMA, "name": name, "file": path}
    print(to_json(result) if options.json else f"Saved {as_text(path)}")
    return 0


def _apply(options: Namespace, attached: Attached, now: Notice) -> int:
    arranger, chosen = Arranger(dry_run=options.dry_run), None
    variables = hook_variables(now, "start", "")
    if options.name is not None:
        try:
            chosen = saved_desks.must_fit(saved_desks.find(options.name), attached)
        except CommandError:
            if not options.dry_run and arranger.look(attached).is_dark:
                _complain_of(arranger.apply(attached, variables))
            raise
        if not options.dry_run:
            store.note_use(chosen.desk)
    outcome = arranger.apply(attached, variables, chosen)
    _complain_of(outcome)
    if options.json:
        result = {
            "schema": SCHEMA,
            "desk": outcome.desk.name if outcome.desk else None,
            "commands": outcome.commands,
            "warnings": outcome.warnings,
            "errors": outcome.faults + outcome.errors,
        }
        print(to_json(result))
    elif options.dry_run:
        for line in "\n".join(outcome.commands).splitlines():
            print(as_text(line))
    elif not (outcome.errors or (outcome.desk and outcome.desk.export)):  # which speaks for itself
        print(_summary(outcome))
    if outcome.faults and not outcome.desk:
        return BAD_INPUT
    return NO_MATCH if outcome.errors else 0


def _complain_of(outcome: Outcome) -> None:
    for text in outcome.complaints:
        complain(text)


def _summary(outcome: Outcome) -> str:
    if outcome.desk:
        return f"Applied {as_text(outcome.desk.name)}"
    return "No desk fits these monitors, so each that can be seen is on"


def _follow(options: Namespace) -> int:
    from ..events.desk_follower import DeskFollower

    def report(outcome: Outcome) -> None:
        _complain_of(outcome)
        if not outcome.errors:
            print(_summary(outcome), flush=True)

    def rescan() -> None:
        with contextlib.suppress(CommandError):  # a daemon that comes back has read everything
            Daemon(options.session).call(names.MANAGER, "Rescan")

    if take_charge(options, "desk follow", store.folder()):
        follow(options, DeskFollower(report, rescan).on_notice, existing=True)
    return 0


def _list(options: Namespace, attached: Attached, _now: Notice) -> int:
    desks = store.all_desks()
    best, rows, cells = best_fit(desks, attached), [], []
    for desk in desks:
        fits, chosen = fit(desk, attached).fits, best is not None and best.desk is desk
        queries = [entry.match for entry in desk.entries]
        kind = "desk" if desk.export is None else "export"
        row = {"name": desk.name, "file": desk.path, "kind": kind, "fits": fits, "chosen": chosen}
        rows.append({**row, "monitors": queries, "error": desk.fault})
        verdict = "best" if chosen else "yes" if fits else "damaged" if desk.fault else "no"
        about = desk.fault or ", ".join(queries) or "(an export)"
        cells.append([as_text(desk.name), verdict, as_text(about)])
    if options.json:
        print(to_json({"schema": SCHEMA, "desks": rows}))
    elif desks:
        columns = map(Column, ("NAME", "FITS", "MONITORS"), zip(*cells, strict=True))
        print(*table([*columns]), sep="\n")
    else:
        print("No desk is saved. Arrange your screens, and run `edidctl desk save`.")
    return 0

"""Make the kernel use a file in place of a monitor's EDID. The monitor itself is never changed.

A wrong EDID can leave the screen dark, so `set` is a trial: unless you confirm it within 20
seconds it is undone, even if the terminal has died. An override belongs to the connector, whatever
is plugged into it, and lasts until the next boot unless you add --persist. All but `list` need root.
"""

import os
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Iterable

from edidd._edid.decoder.edid import decode
from edidd._edid.decoder.faults import EdidError
from edidd._edid.decoder.framing import starts_edid
from edidd._edid.dumps.find import find_edids, read_limited
from edidd._edid.summary.document import SCHEMA, to_json
from edidd._machine.override import acceptance, boot, listing
from edidd._machine.override.changes import Changes, Outcome, Request
from edidd._machine.override.errors import NotTakenError, OverrideError
from edidd._machine.override.kernel import Machine
from edidd._machine.override.lookup import in_force
from edidd._machine.override.state import State

from .. import arguments
from ..render import overrides as render
from ..render.confirmation import confirmed
from ..status import BAD_INPUT, NO_MATCH, CommandError, complain

EXAMPLES = (
    "sudo edidctl override set DP-1 fixed.bin --persist",
    "sudo edidctl override set HDMI-A-1 virtual.bin --connect --yes",
    "sudo edidctl override clear DP-1",
)
_TRIAL_S = 20.0


def add_arguments(parser: ArgumentParser) -> None:
    verbs = parser.add_subparsers(dest="verb", metavar="VERB", required=True)

    def add_verb(name: str, text: str, example: str) -> ArgumentParser:
        return verbs.add_parser(
            name, help=text, description=text, epilog=f"example: {example}", allow_abbrev=False
        )

    verb = add_verb("set", "put a file in force for a connector", EXAMPLES[0])
    verb.add_argument("connector", metavar="CONNECTOR", help="such as DP-1")
    verb.add_argument(
        "file", metavar="FILE", help="the EDID, binary or as text; - for standard input"
    )
    trial = verb.add_mutually_exclusive_group()
    trial.add_argument(
        "--yes", action="store_true", help="keep it without a trial, as a script must"
    )
    trial.add_argument(
        "--trial",
        type=_trial_seconds,
        default=_TRIAL_S,
        metavar="SECONDS",
        help=f"the time to confirm it in (default: {_TRIAL_S:g})",
    )
    arguments.add_switch(verb, "--connect", "make an empty port a monitor")
    arguments.add_switch(verb, "--persist", "also apply it at each boot")

    verb = add_verb("clear", "undo an override, for later boots too", EXAMPLES[2])
    which = verb.add_mutually_exclusive_group(required=True)
    which.add_argument("connector", metavar="CONNECTOR", nargs="?", help="such as DP-1")
    which.add_argument("--all", action="store_true", help="undo all that edidctl has made")

    verb = add_verb("list", "list the overrides, whoever made them", "edidctl override list")
    arguments.add_json(verb)
    add_verb("apply", "apply the stored overrides, as at boot", "sudo edidctl override apply")


def _trial_seconds(text: str) -> float:
    if (seconds := arguments.seconds(text)) == 0:
        raise ArgumentTypeError("a trial needs some time; --yes skips it")
    return seconds


def run(options: Namespace) -> int | None:
    if options.verb != "list" and os.geteuid():
        raise CommandError(BAD_INPUT, f"`override {options.verb}` needs root: run it with sudo")
    verb = {"set": _set, "clear": _clear, "list": _list, "apply": _apply}[options.verb]
    try:
        return verb(Machine(), options)
    except OverrideError as error:
        status = NO_MATCH if isinstance(error, NotTakenError) else BAD_INPUT
        raise CommandError(status, str(error)) from None


def _set(machine: Machine, options: Namespace) -> int:
    data, ports = _read_edid(options.file, machine), machine.ports()
    name = _connector(options.connector, ports)
    if name is None:
        known = ", ".join(ports) or "none"
        raise NotTakenError(f"there is no connector {options.connector!r}; there are: {known}")
    if not machine.has_parameter():
        raise NotTakenError("this kernel was built without CONFIG_DRM_LOAD_EDID_FIRMWARE")
    request = Request(
        port=ports[name],
        data=data,
        connect=options.connect,
        persist=options.persist,
        trial_s=None if options.yes else options.trial,
    )
    changes = Changes(machine)
    outcome = changes.begin(request)
    if outcome.deadline is None:
        _report(machine, request, outcome)
    else:
        keep = False
        try:
            _report(machine, request, outcome)
            question = f"Keep it? It is undone in {options.trial:g} s. [y/N]"
            keep = confirmed(question, outcome.deadline, stdin_is_spent=options.file == "-")
        finally:
            kept = changes.end_trial(request, outcome, keep=keep)
        if not kept:
            complain(f"the trial ended unconfirmed. {render.present(machine, name)}")
            return NO_MATCH
    print(*render.lasting_lines(machine, request, outcome), sep="\n")
    return 0


def _report(machine: Machine, request: Request, outcome: Outcome) -> None:
    print(*render.outcome_lines(machine, request, outcome), sep="\n", flush=True)
    for warning in render.warnings(machine, request, outcome):
        complain(warning)


def _read_edid(path: str, machine: Machine) -> bytes:
    """A binary file is judged as it is, so that the kernel never gets a guess at what was meant."""
    try:
        data = read_limited(path)
        if not starts_edid(data):
            data, *others = find_edids(data)
            if others:
                raise EdidError(f"it has {1 + len(others)} EDIDs, and one is needed")
        decode(data)
    except EdidError as error:
        raise OverrideError(f"{path}: {error}") from None
    if reason := acceptance.refusal(data, machine.linux_version()):
        raise OverrideError(f"{path}: the kernel would refuse it, because {reason}")
    return data


def _connector(text: str, names: Iterable[str]) -> str | None:
    """In any case, and with or without its card, as in card0-DP-1."""
    wanted = text.lower().partition("-")[2] if text.lower().startswith("card") else text.lower()
    return next((name for name in names if name.lower() == wanted), None)


def _clear(machine: Machine, options: Namespace) -> None:
    changes = Changes(machine)
    if options.all:
        changes.tidy(drop_unreadable=True)
        names = sorted(changes.connectors())
    elif name := _connector(options.connector, changes.connectors()):
        names = [name]
    else:
        name = _connector(options.connector, machine.ports()) or options.connector
        found = in_force(name, machine)
        theirs = f"; {found.entry} in drm.edid_firmware is somebody else's" if found else ""
        raise NotTakenError(f"edidctl has made no override for {name}{theirs}")
    # All are cleared before anything is printed, since the terminal may be gone.
    for name, let_go in [(name, changes.clear(name)) for name in names]:
        print(*render.cleared_lines(machine, name, stuck=not let_go), sep="\n")


def _list(machine: Machine, options: Namespace) -> None:
    found = list(listing.overrides(machine))
    if options.json:
        print(to_json({"schema": SCHEMA, "overrides": found}))
    else:
        print(*render.list_lines(found), sep="\n")


def _apply(machine: Machine, _options: Namespace) -> int:
    changes, stored = Changes(machine), State(machine).stored()
    changes.tidy()
    boot.wait_for(machine, stored)
    applied = [changes.apply(name) for name in stored]
    for name in stored:
        print(render.present(machine, name))
    return 0 if all(applied) else NO_MATCH

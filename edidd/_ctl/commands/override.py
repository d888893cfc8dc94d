"""Make the kernel use a file in place of a monitor's EDID. The monitor itself is never changed.

A wrong EDID can leave the screen dark, so `set` is a trial: unless you confirm it within 20
seconds it is undone, even if the terminal has died. Where the driver needs a real replug, the clock
starts at that. An override belongs to the connector, whatever is plugged into it, and lasts until
the next boot unless you add --persist. All but `list` need root.
"""

import os
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Iterable
from dataclasses import replace

from edidd._edid.decoder.edid import decode
from edidd._edid.decoder.faults import EdidError
from edidd._edid.decoder.framing import starts_edid
from edidd._edid.dumps.find import find_edids, read_limited
from edidd._edid.summary.document import SCHEMA, to_json
from edidd._machine import drivers
from edidd._machine.edid_firmware import in_force
from edidd._machine.override import acceptance, boot, listing
from edidd._machine.override.changes import Changes, Outcome, Request
from edidd._machine.override.errors import NotTakenError, OverrideError
from edidd._machine.override.kernel import Kernel
from edidd._machine.override.reloading import Effect
from edidd._machine.override.state import State
from edidd._machine.override.trial import Trial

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
    which.add_argument("--all", action="store_true", help="undo all that edidctl has made")
    which.add_argument("connector", metavar="CONNECTOR", nargs="?", help="such as DP-1")

    verb = add_verb("list", "list the overrides, whoever made them", "edidctl override list")
    arguments.add(verb, "--json")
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
        return verb(Kernel(), options)
    except OverrideError as error:
        complain(str(error))
        sys.stderr.writelines(f"{step}\n" for step in error.steps)
        return NO_MATCH if isinstance(error, NotTakenError) else BAD_INPUT


def _set(kernel: Kernel, options: Namespace) -> int:
    data, ports = _read_edid(options.file), kernel.ports()
    name = _connector(options.connector, ports)
    driver = drivers.facts_of(ports[name].driver() if name else "")
    if reason := acceptance.refusal(data, kernel.linux_version(), driver):
        raise OverrideError(f"{options.file}: the kernel would refuse it, because {reason}")
    if name is None:
        known = ", ".join(ports) or "none"
        raise NotTakenError(f"there is no connector {options.connector!r}; there are: {known}")
    if not kernel.has_parameter():
        raise NotTakenError("this kernel was built without CONFIG_DRM_LOAD_EDID_FIRMWARE")
    request = Request(
        port=ports[name],
        data=data,
        connect=options.connect,
        persist=options.persist,
        on_trial=not options.yes,
    )
    outcome = Changes(kernel).begin(request)
    if request.on_trial:
        trial, keep = Trial(kernel, request, outcome), False
        try:
            keep = _try(kernel, request, outcome, trial, options)
        finally:
            if not (kept := trial.end(keep=keep)):  # after Ctrl-C too
                complain(f"the trial ended unconfirmed. {render.standing(kernel, name)}")
        if not kept:
            return NO_MATCH
    else:
        _report(kernel, request, outcome)
    print(*render.lasting_lines(kernel, request, outcome), sep="\n")
    return 0


def _try(
    kernel: Kernel, request: Request, outcome: Outcome, trial: Trial, options: Namespace
) -> bool:
    """Takes the user through a trial, and returns whether they want to keep the override."""
    if outcome.effect.when == "replug":
        print(*render.replug_lines(outcome, options.trial), sep="\n", flush=True)
        if not trial.wait_for_replug():
            complain(render.missed_replug(outcome, trial.moved_to()))
            return False
        outcome = replace(outcome, effect=Effect("now"))
    _report(kernel, request, outcome)
    if doubt := render.screen_doubt(request, outcome, trial.screen()):
        complain(doubt)
    if (deadline := trial.start_clock(options.trial)) is None:
        return False
    question = f"Keep it? It is undone in {options.trial:g} s. [y/N]"
    return confirmed(question, deadline, stdin_is_spent=options.file == "-")


def _report(kernel: Kernel, request: Request, outcome: Outcome) -> None:
    print(*render.outcome_lines(kernel, request, outcome), sep="\n", flush=True)
    for warning in render.warnings(request, outcome):
        complain(warning)


def _read_edid(path: str) -> bytes:
    """Reads the file. Binary is taken as it is, so that the kernel never gets a guess."""
    try:
        data = read_limited(path)
        if not starts_edid(data):
            data, *others = find_edids(data)
            if others:
                raise EdidError(f"it has {1 + len(others)} EDIDs, and one is needed")
        decode(data)
    except EdidError as error:
        raise OverrideError(f"{path}: {error}") from None
    return data


def _connector(text: str, names: Iterable[str]) -> str | None:
    """The name that was meant, in any case and with or without its card, as in card0-DP-1."""
    wanted = text.lower().partition("-")[2] if text.lower().startswith("card") else text.lower()
    return next((name for name in names if name.lower() == wanted), None)


def _clear(kernel: Kernel, options: Namespace) -> int:
    changes = Changes(kernel)
    if options.all:
        names = sorted(changes.connectors())
    elif name := _connector(options.connector, changes.connectors()):
        names = [name]
    else:
        State(kernel).stored()  # if it is unreadable, that is the news
        name = _connector(options.connector, kernel.ports()) or options.connector
        found = in_force(name, kernel.root)
        theirs = f"; {found.entry} in drm.edid_firmware is somebody else's" if found else ""
        raise NotTakenError(f"edidctl has made no override for {name}{theirs}")
    # All are cleared before anything is printed, since the terminal may be gone.
    failures = changes.clear(names, drop_unreadable=options.all)
    for name in names:
        print(*render.cleared_lines(kernel, name), sep="\n")
    for failure in failures:
        complain(failure)
    return BAD_INPUT if failures else 0


def _list(kernel: Kernel, options: Namespace) -> None:
    found = list(listing.overrides(kernel))
    if options.json:
        print(to_json({"schema": SCHEMA, "overrides": found}))
    else:
        print(*render.list_lines(found), sep="\n")


def _apply(kernel: Kernel, _options: Namespace) -> int:
    changes, stored = Changes(kernel), State(kernel).stored()
    changes.tidy()
    boot.wait_for(kernel, stored)
    applied = [changes.apply(name) for name in stored]
    for name in stored:
        print(render.standing(kernel, name))
    for fault in State(kernel).faults():
        complain(fault)
    return 0 if all(applied) else NO_MATCH

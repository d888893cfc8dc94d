"""Look for anything wrong: a missing monitor or EDID, a dropped mode, a daemon in trouble.

The exit status is 1 if there is a problem, and 3 if the daemon cannot be reached. With --report
it is 0 whenever the report was written.
"""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from edidd._advice.checkup import check_machine
from edidd._advice.explanation import warning_signs
from edidd._advice.finding import Finding
from edidd._advice.situation import Situation
from edidd._edid.summary.document import SCHEMA, to_json
from edidd._machine.card.reader import CardReader
from edidd._machine.snapshots.live import monitors_of, read_connectors, read_host
from edidd._service.daemon.config import ConfigError, load_config

from .. import arguments
from ..monitors.daemon_calls import Daemon
from ..monitors.loaded import LoadedMonitor
from ..monitors.selection import monitors_in
from ..monitors.snapshots import check_may_ask, snapshots_of
from ..render.bug_report import bug_report
from ..render.explanation import checklist
from ..render.words import counted
from ..status import BAD_INPUT, NO_MATCH, UNREACHABLE, CommandError, SilenceError

EXAMPLES = ("edidctl doctor", "edidctl doctor --report >edidd-report.txt")


def add_arguments(parser: ArgumentParser) -> None:
    form = parser.add_mutually_exclusive_group()
    text = "write one text for a bug report, with the EDIDs but without serial numbers"
    form.add_argument("--report", action="store_true", help=text)
    form.add_argument("--json", action="store_true", help="print JSON")
    text = "as root, put the kernel's reasons for dropping modes in the report"
    arguments.add_switch(parser, "--ask-kernel", text)
    arguments.add(parser, "--session")


def run(options: Namespace) -> int:
    if options.ask_kernel and not options.report:
        raise CommandError(BAD_INPUT, "--ask-kernel goes with --report, or with `edidctl explain`")
    check_may_ask(options)
    loaded, findings = _ask_daemon(options)
    monitors = None if loaded is None else [one.monitor for one in loaded]
    readings, cards = read_connectors(), CardReader()
    findings += [*_configuration(), *check_machine(read_host(), readings, monitors)]
    present = monitors_of(readings) if monitors is None else monitors
    snapshots = snapshots_of(present, monitors or [], cards, options)
    for snapshot in snapshots:
        if not snapshot.placeholder:  # which has one mode, whatever the monitor can do
            findings += warning_signs(Situation(snapshot))

    if options.report:
        print(*bug_report(findings, readings, present, cards, snapshots), sep="\n")
        return 0
    if options.json:
        print(to_json({"schema": SCHEMA, "findings": [one.as_json() for one in findings]}))
    else:
        print(*checklist(findings), sep="\n")
    if loaded is None:
        return UNREACHABLE
    return NO_MATCH if any(finding.level == "problem" for finding in findings) else 0


def _ask_daemon(options: Namespace) -> tuple[list[LoadedMonitor] | None, list[Finding]]:
    try:
        daemon = Daemon(options.session)
        loaded = monitors_in(daemon.describe_setup(), options)
        properties = daemon.properties()
    except CommandError as error:
        silent = isinstance(error, SilenceError)
        state = "does not answer" if silent else "is not running"
        return None, [Finding("problem", "daemon", f"The daemon {state}.", f"edidctl {error}")]
    running = f"The daemon {properties['Version']} is running"
    findings = [Finding("ok", "daemon", f"{running}, with {counted(len(loaded), 'monitor')}.")]
    if problem := properties.get("HistoryError"):
        advice = "Until that is mended, new monitors are forgotten when the daemon stops."
        findings.append(Finding("problem", "history", f"{problem}.", advice))
    return loaded, findings


def _configuration() -> Iterator[Finding]:
    try:
        if load_config(None).i2c == "off":
            message = "Reading over i2c is turned off in the configuration."
            yield Finding("note", "configuration", message)
    except ConfigError as error:
        advice = "The daemon does not start until that is mended."
        yield Finding("problem", "configuration", str(error), advice)

"""Look for anything wrong: a missing monitor or EDID, a dropped mode, a daemon in trouble.

The exit status is 1 if there is a problem, and 3 if the daemon cannot be reached. With --report
it is 0 whenever the report was written.
"""

from argparse import ArgumentParser, Namespace

from edidd._advice.checkup import check_machine, read_connectors
from edidd._advice.explanation import warning_signs
from edidd._advice.finding import Finding
from edidd._advice.situation import survey
from edidd._edid.summary.document import SCHEMA, to_json
from edidd._machine.card.reader import CardReader

from .. import arguments
from ..monitors.daemon_calls import Daemon
from ..monitors.loaded import LoadedMonitor
from ..monitors.selection import monitors_in
from ..render.bug_report import bug_report
from ..render.explanation import checklist
from ..render.words import counted
from ..status import NO_MATCH, UNREACHABLE, CommandError, SilenceError

EXAMPLES = ("edidctl doctor", "edidctl doctor --report >edidd-report.txt")


def add_arguments(parser: ArgumentParser) -> None:
    form = parser.add_mutually_exclusive_group()
    text = "write one text for a bug report, with the EDIDs but without serial numbers"
    form.add_argument("--report", action="store_true", help=text)
    form.add_argument("--json", action="store_true", help="print JSON")
    arguments.add(parser, "--session")


def run(options: Namespace) -> int:
    loaded, findings = _ask_daemon(options)
    monitors = None if loaded is None else [one.monitor for one in loaded]
    readings, cards = read_connectors(), CardReader()
    findings += check_machine(readings, monitors)
    for one in loaded or ():
        if not one.monitor.placeholder:  # which has one mode, whatever the monitor can do
            findings += warning_signs(survey(one.monitor, one.edid, cards))

    if options.report:
        print(*bug_report(findings, readings, monitors or [], cards), sep="\n")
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

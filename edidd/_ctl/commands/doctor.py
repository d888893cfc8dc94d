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
from ..render.bug_report import bug_report
from ..render.explanation import checklist
from ..render.words import counted
from ..status import NO_MATCH, UNREACHABLE, CommandError, SilenceError

EXAMPLES = ("edidctl doctor", "edidctl doctor --report >edidd-report.txt")


def add_arguments(parser: ArgumentParser) -> None:
    form = parser.add_mutually_exclusive_group()
    form.add_argument(
        "--report",
        action="store_true",
        help="write one text for a bug report, with the EDIDs but without serial numbers",
    )
    form.add_argument("--json", action="store_true", help="print JSON")
    arguments.add_session(parser)


def run(options: Namespace) -> int:
    subjects, findings = _ask_daemon(options.session)
    monitors = None if subjects is None else [subject.monitor for subject in subjects]
    readings, cards = read_connectors(), CardReader()
    findings += check_machine(readings, monitors)
    for subject in subjects or ():
        if not subject.monitor.placeholder:  # which has one mode, whatever the monitor can do
            findings += warning_signs(survey(subject.monitor, subject.edid, cards))

    if options.report:
        print(*bug_report(findings, readings, monitors or []), sep="\n")
        return 0
    if options.json:
        print(to_json({"schema": SCHEMA, "findings": [one.as_json() for one in findings]}))
    else:
        print(*checklist(findings), sep="\n")
    if subjects is None:
        return UNREACHABLE
    return NO_MATCH if any(finding.level == "problem" for finding in findings) else 0


def _ask_daemon(session: bool) -> tuple[list[LoadedMonitor] | None, list[Finding]]:
    try:
        daemon = Daemon(session)
        subjects = [LoadedMonitor.from_daemon(one) for one in daemon.describe_setup()["monitors"]]
        properties = daemon.properties()
    except CommandError as error:
        silent = isinstance(error, SilenceError)
        state = "does not answer" if silent else "is not running"
        return None, [Finding("problem", "daemon", f"The daemon {state}.", f"edidctl {error}")]
    running = f"The daemon {properties['Version']} is running"
    findings = [Finding("ok", "daemon", f"{running}, with {counted(len(subjects), 'monitor')}.")]
    if problem := properties.get("HistoryError"):
        advice = "Until that is mended, new monitors are forgotten when the daemon stops."
        findings.append(Finding("problem", "history", f"{problem}.", advice))
    return subjects, findings

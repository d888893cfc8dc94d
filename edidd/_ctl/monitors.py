"""`edidctl list`, `show`, `dump`, `history` and `rescan`."""

import json
import sys
from argparse import Namespace

from .._bus import names
from .._summary.desk import setup_id
from .._summary.document import describe_setup, to_json
from .._summary.model import Monitor
from .daemon import Daemon
from .get import bare, look_up
from .overview import diagonal, mode_text
from .report import print_subjects
from .selection import attached, candidates, pick, remembered, select_one
from .status import BAD_INPUT, NO_MATCH, CommandError, complain
from .subject import Subject
from .terminal import print_table
from .verbose import hex_lines

_NONE_ATTACHED = "no monitor is attached; `edidctl doctor` may say why"


def run_list(options: Namespace) -> int:
    if options.builtin and options.external:
        raise CommandError(BAD_INPUT, "--builtin and --external exclude each other")
    subjects = attached(options.session)
    listed = [one for one in subjects if _passes(one.monitor, options)]
    filtered = options.builtin or options.external or options.capability
    if options.json:
        whole_desk = setup_id(one.monitor for one in subjects)
        print(describe_setup(whole_desk, map(Subject.describe, listed)))
    elif options.get is not None:
        for subject in listed:
            print(bare(look_up(json.loads(subject.describe()), options.get), " "))
    elif listed:
        heading = "CONNECTOR", "MONITOR", "SIZE", "PREFERRED MODE", "ID", "CAPABILITIES"
        print_table(heading, [_row(one.monitor) for one in listed])
    else:
        complain("no monitor passes the filter" if filtered else _NONE_ATTACHED)
    return NO_MATCH if filtered and not listed else 0


def _passes(monitor: Monitor, options: Namespace) -> bool:
    wrong_place = options.external if monitor.builtin else options.builtin
    return not wrong_place and set(options.capability) <= set(monitor.capabilities)


def _row(m: Monitor) -> tuple[str, ...]:
    size, abilities = diagonal(m) or "-", ",".join(m.capabilities) or "-"
    return m.connector or "", m.label, size, mode_text(m.preferred_mode), m.id, abilities


def run_show(options: Namespace) -> None:
    subjects = candidates(options)
    if options.query is not None:
        subjects = [pick(options.query, subjects)]
    if not subjects:
        raise CommandError(NO_MATCH, "the history is empty" if options.history else _NONE_ATTACHED)
    print_subjects(subjects, options)


def run_dump(options: Namespace) -> None:
    subject = select_one(options)
    monitor = (subject.redacted() if options.redact else subject).monitor
    if not monitor.edid:
        raise CommandError(
            NO_MATCH, f"{monitor.connector} has no EDID; `edidctl doctor` may say why"
        )
    if options.json:
        print(to_json({"id": monitor.id, "connector": monitor.connector, "edid": monitor.edid}))
    elif options.hex or sys.stdout.isatty():
        print(*hex_lines(monitor.edid), sep="\n")
    else:
        sys.stdout.buffer.write(monitor.edid)


def run_history(options: Namespace) -> None:
    subjects = remembered(options.session)
    if options.json:
        print(f'{{"monitors":[{",".join(map(Subject.describe, subjects))}]}}')
    elif subjects:
        rows = [
            (seen["last_seen"], seen["first_seen"], seen["last_connector"], m.label, m.id)
            for m, _, seen in subjects
        ]
        print_table(("LAST SEEN", "FIRST SEEN", "CONNECTOR", "MONITOR", "ID"), rows)
    else:
        complain("the history is empty, or turned off")


def run_rescan(options: Namespace) -> None:
    Daemon(options.session).call(names.MANAGER, "Rescan")

"""List the faults of the EDIDs in files, and fail if one is an error. This needs no daemon."""

from argparse import ArgumentParser, Namespace
from functools import partial

from ..._summary.document import SCHEMA, to_json
from .. import arguments
from ..inputs import Inputs
from ..render.details import fault_text
from ..render.words import counted
from ..status import NO_MATCH, as_text
from ..subject import Subject

EXAMPLES = ("edidctl check monitor.bin", "edidctl dump DP-1 | edidctl check -")


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add_files(parser)
    arguments.add_json(parser)


def run(options: Namespace) -> int:
    inputs, all_passed = Inputs(options.files), True
    for passed, text in inputs.map(partial(_verdict, options=options)):
        print(text)
        all_passed &= passed
    return inputs.status or (0 if all_passed else NO_MATCH)


def _verdict(subject: Subject, options: Namespace) -> tuple[bool, str]:
    monitor, faults = subject.monitor, subject.monitor.diagnostics
    errors = sum(fault.severity == "error" for fault in faults)
    if options.json:
        result = {"id": monitor.id, "passed": not errors, "diagnostics": faults}
        return not errors, to_json({"schema": SCHEMA, **subject.extra, **result})
    counts = f"{counted(errors, 'error')}, {counted(len(faults) - errors, 'warning')}"
    heading = f"{as_text(subject.extra['file'])}: {monitor.id}: {counts if faults else 'no faults'}"
    return not errors, "\n  ".join([heading, *map(fault_text, faults)])

"""`edidctl decode` and `check`, which read files and need no bus."""

from argparse import Namespace
from collections.abc import Iterator

from .._decoder.edid import decode
from .._decoder.faults import EdidError
from .._dumps.find import read_limited, scan
from .._summary.document import SCHEMA, to_json
from .._summary.monitor import summarize
from .report import print_subjects
from .status import BAD_INPUT, NO_MATCH, as_text, complain
from .subject import Subject
from .terminal import with_progress
from .verbose import fault_text


class _Inputs:
    """The EDIDs in some files. What is unusable is reported, and the rest still comes."""

    def __init__(self, paths: list[str]) -> None:
        self._paths = paths
        self.status = 0

    def __iter__(self) -> Iterator[Subject]:
        for path in with_progress(self._paths):
            try:
                data = read_limited(path)
            except (OSError, EdidError) as error:
                self._fail(path, getattr(error, "strerror", error))
                continue
            for found in scan(data):
                if isinstance(found, EdidError):
                    self._fail(path, found)
                else:
                    edid = decode(found)
                    yield Subject(summarize(edid), edid, {"file": path})

    def _fail(self, path: str, reason: object) -> None:
        complain(f"{'standard input' if path == '-' else path}: {reason}")
        self.status = BAD_INPUT


def run_decode(options: Namespace) -> int:
    inputs = _Inputs(options.files)
    print_subjects(inputs, options)
    return inputs.status


def run_check(options: Namespace) -> int:
    inputs, failed = _Inputs(options.files), False
    for monitor, _, extra in inputs:
        faults = monitor.diagnostics
        errors = sum(fault.severity == "error" for fault in faults)
        failed |= errors > 0
        if options.json:
            result = {"id": monitor.id, "passed": not errors, "diagnostics": faults}
            print(to_json({"schema": SCHEMA, **extra, **result}))
            continue
        counts = f"{errors} error(s), {len(faults) - errors} warning(s)" if faults else "no faults"
        print(f"{as_text(extra['file'])}: {monitor.id}: {counts}")
        for fault in faults:
            print(f"  {fault_text(fault)}")
    return inputs.status or (NO_MATCH if failed else 0)

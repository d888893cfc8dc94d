"""List the faults of the EDIDs in files, and fail if one is an error. This needs no daemon.

An error is damage, or the lack of something that every EDID needs. A warning is a slip that
programs cope with. With --strict, every breach of E-EDID, CTA-861, HDMI or DisplayID is an error.
Most real monitors fail that and work well: it is meant for those who write EDIDs.
"""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from functools import partial

from edidd._edid.checking import check
from edidd._edid.decoder.faults import Diagnostic
from edidd._edid.summary.document import SCHEMA, to_json

from .. import arguments
from ..monitors.input_files import Inputs
from ..monitors.loaded import LoadedMonitor
from ..render.details import fault_text
from ..render.terminal import GREEN, RED, paint
from ..render.words import counted
from ..status import NO_MATCH, as_text

EXAMPLES = ("edidctl dump DP-1 | edidctl check -", "edidctl check --strict monitor.bin")


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add(parser, "FILE")
    text = "fail on any breach of E-EDID, CTA-861, HDMI or DisplayID"
    arguments.add_switch(parser, "--strict", text)
    arguments.add(parser, "--json", "--redact")


def run(options: Namespace) -> int:
    inputs, verdicts = Inputs(options), []
    for passed, text in inputs.map(partial(_verdict, options=options)):
        print(text)
        verdicts.append(passed)
    if len(verdicts) > 1 and not options.json:
        print(f"{sum(verdicts)} of {len(verdicts)} EDIDs passed")
    return inputs.status or (0 if all(verdicts) else NO_MATCH)


def _verdict(loaded: LoadedMonitor, options: Namespace) -> tuple[bool, str]:
    # The faults are those of the true bytes: redacting rewrites serials and checksums.
    monitor, faults = loaded.monitor, check(loaded.unredacted.edid or b"", options.strict)
    passed = all(fault.severity != "error" for fault in faults)
    if options.json:
        result = {"id": monitor.id, "passed": passed, "diagnostics": faults}
        return passed, to_json({"schema": SCHEMA, "file": loaded.file, **result})
    source = "standard input" if loaded.file == "-" else as_text(loaded.file or "")
    outcome = paint("passed", GREEN) if passed else paint("failed", RED)
    heading = f"{source}: {monitor.label} ({monitor.id}): {outcome} with {_counts(faults)}"
    return passed, "\n  ".join([heading, *map(fault_text, faults)])


def _counts(faults: Sequence[Diagnostic]) -> str:
    """How many faults there are, as in "2 errors and 1 warning"."""
    severities = [fault.severity for fault in faults]
    counts = [counted(severities.count(one), one) for one in sorted(set(severities))]
    return " and ".join(counts) or "no faults"

"""Run your scripts now, and again whenever the monitors have changed and settled.

The executables in ~/.config/edidd/hooks.d run one after another, in name order. To have this
command run in your session: `systemctl --user enable --now edidd-hooks`. It ends with the
session that started it, and a second copy ends at once.

A hook gets the output of `edidctl list --json` on standard input, and these variables:
  EDIDD_REASON             start, change or lid
  EDIDD_SETUP_ID           the fingerprint of this set of monitors
  EDIDD_PREVIOUS_SETUP_ID  that of the run before; empty at start
  EDIDD_COUNT              how many monitors there are
  EDIDD_EXTERNAL_COUNT     how many of them are not built in
  EDIDD_CONNECTORS         their connectors, separated by spaces
  EDIDD_IDS                their ids, in the same order
  EDIDD_LID                open or closed; empty without a lid
"""

import os
import threading
from argparse import ArgumentParser, Namespace
from queue import SimpleQueue

from edidd._client.notice import Notice
from edidd._desk.store import config_folder
from edidd._edid.summary.document import describe_setup, to_json

from .. import arguments
from ..events.hook_runner import HookRunner, hook_variables
from ..events.lifetime import take_charge
from ..events.loop import follow
from ..status import NO_MATCH

EXAMPLES = ("edidctl hooks --once", "edidctl hooks --lid --dir ~/bin/monitor-hooks")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--dir", metavar="DIR", help="run the files in DIR, not ~/.config/edidd/hooks.d"
    )
    parser.add_argument(
        "--timeout",
        metavar="S",
        type=arguments.seconds,
        default=30.0,
        help="stop a hook after S seconds (default 30; 0 is no limit)",
    )
    arguments.add_switch(parser, "--once", "run them now and exit, with status 1 if one failed")
    arguments.add_switch(parser, "--lid", "also run them when the lid opens or closes")
    arguments.add(parser, "--session")


def run(options: Namespace) -> int:
    folder = options.dir or os.path.join(config_folder(), "hooks.d")
    if not (options.once or take_charge(options, "hooks", os.path.realpath(folder), options.lid)):
        return 0
    runner = HookRunner(folder, options.timeout)
    notices: SimpleQueue[Notice] = SimpleQueue()
    reasons = ("setup-changed", "lid") if options.lid else ("setup-changed",)

    def on_notice(notice: Notice) -> bool:
        if notice.kind in reasons:
            notices.put(notice)
        return options.once and notice.kind in reasons

    thread = threading.Thread(target=_work, args=(runner, notices, options.once), daemon=True)
    thread.start()
    try:
        if follow(options, on_notice, existing=True):
            thread.join()
    finally:
        runner.stop()
    return NO_MATCH if options.once and runner.failed else 0


def _work(runner: HookRunner, notices: SimpleQueue[Notice], once: bool) -> None:
    """Run the hooks for each notice. All that come during a run get one more, with the latest."""
    previous = ""
    while not (once and previous):
        pending = [notices.get()]
        while not notices.empty():
            pending.append(notices.get())
        latest = pending[-1]
        cause = "lid" if all(notice.kind == "lid" for notice in pending) else "change"
        described = (to_json(one.document) for one in latest.attached)
        document = describe_setup(latest.setup_id, described, latest.lid) + "\n"
        runner.run_all(document, hook_variables(latest, cause, previous))
        previous = latest.setup_id

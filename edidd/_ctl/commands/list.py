"""List the attached monitors."""

import json
from argparse import ArgumentParser, Namespace

from ..._summary.desk import setup_id
from ..._summary.document import describe_setup
from ..._summary.model import Monitor
from .. import arguments
from ..documents import bare, look_up
from ..render.overview import diagonal, mode_text
from ..render.terminal import print_table
from ..selection import attached
from ..status import BAD_INPUT, NO_MATCH, NONE_ATTACHED, CommandError, complain
from ..subject import Subject

EXAMPLES = ("edidctl list --external --get connector", "edidctl list --capability hdr")
CAPABILITIES = (
    *("hdr", "hdr10plus", "hdr-dynamic", "dolby-vision", "bt2020", "vrr", "audio", "allm", "dsc"),
    *("ycbcr420", "tiled", "non-desktop"),
)


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add_json(parser)
    arguments.add_switch(parser, "--builtin", "only built-in panels")
    arguments.add_switch(parser, "--external", "only external monitors")
    parser.add_argument(
        "--capability",
        metavar="WORD",
        action="append",
        choices=CAPABILITIES,
        default=[],
        help="only monitors with this capability; may be repeated",
    )
    parser.add_argument("--get", metavar="KEY", help="print this value of each monitor")
    arguments.add_session(parser)


def run(options: Namespace) -> int:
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
        complain("no monitor passes the filter" if filtered else NONE_ATTACHED)
    return NO_MATCH if filtered and not listed else 0


def _passes(monitor: Monitor, options: Namespace) -> bool:
    wrong_place = options.external if monitor.builtin else options.builtin
    return not wrong_place and set(options.capability) <= set(monitor.capabilities)


def _row(m: Monitor) -> tuple[str, ...]:
    size, abilities = diagonal(m) or "-", ",".join(m.capabilities) or "-"
    return m.connector or "", m.label, size, mode_text(m.preferred_mode), m.id, abilities

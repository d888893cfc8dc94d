"""Wait until a monitor is attached, and print its connector. Returns at once if it is there."""

from argparse import ArgumentParser, Namespace

from edidd._client.notice import Notice
from edidd._edid.summary.query import matching

from .. import arguments
from ..events.loop import follow
from ..status import NO_MATCH, CommandError

EXAMPLES = ("edidctl wait projector --timeout 30", "edidctl wait DP-1 --gone")


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add(parser, "QUERY")
    arguments.add_switch(parser, "--gone", "wait until it is not attached")
    parser.add_argument(
        "--timeout",
        metavar="S",
        type=arguments.seconds,
        help="give up after S seconds, with status 1",
    )
    arguments.add(parser, "--session")


def run(options: Namespace) -> None:
    seen_all = False

    def is_over(notice: Notice) -> bool:
        nonlocal seen_all
        seen_all |= notice.kind == "setup-changed"
        found = matching(options.query, notice.monitors)
        over = seen_all and bool(found) != options.gone
        if over and found:
            print(found[0].connector)
        return over

    if not follow(options, is_over, existing=True, timeout_s=options.timeout):
        state = "is still attached" if options.gone else "has not appeared"
        raise CommandError(NO_MATCH, f"gave up waiting: {options.query!r} {state}")

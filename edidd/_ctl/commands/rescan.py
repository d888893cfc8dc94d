"""Make the daemon read the kernel's connectors again. It touches no hardware."""

from argparse import ArgumentParser, Namespace

from ..._bus import names
from .. import arguments
from ..daemon import Daemon

EXAMPLES = ("edidctl rescan && edidctl list",)


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add_session(parser)


def run(options: Namespace) -> None:
    Daemon(options.session).call(names.MANAGER, "Rescan")

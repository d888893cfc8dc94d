"""Make the daemon read the kernel's connectors again. It touches no hardware."""

from argparse import ArgumentParser, Namespace

from edidd._service.bus import names

from .. import arguments
from ..monitors.daemon_calls import Daemon

EXAMPLES = ("edidctl rescan && edidctl list",)


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add(parser, "--session")


def run(options: Namespace) -> None:
    Daemon(options.session).call(names.MANAGER, "Rescan")

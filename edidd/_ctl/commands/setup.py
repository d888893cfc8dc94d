"""Print the setup id: a fingerprint of the attached monitors, whichever ports they are on."""

import json
from argparse import ArgumentParser, Namespace

from edidd._service.bus import names

from .. import arguments
from ..monitors.daemon_calls import Daemon

EXAMPLES = ("edidctl setup", 'edidctl export wlr-randr >"$HOME/desk-$(edidctl setup).sh"')


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add(parser, "--json", "--session")


def run(options: Namespace) -> None:
    setup_id = Daemon(options.session).call(names.PROPERTIES, "Get", names.MANAGER, "SetupId")
    print(json.dumps({"setup_id": setup_id}, separators=(",", ":")) if options.json else setup_id)

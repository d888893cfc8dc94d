"""Describe the EDIDs in files: binaries, hex dumps or logs. This needs no daemon."""

from argparse import ArgumentParser, Namespace
from functools import partial

from .. import arguments
from ..inputs import Inputs
from ..render.description import description, print_descriptions

EXAMPLES = ("edidctl decode /sys/class/drm/card0-eDP-1/edid", "xrandr --props | edidctl decode -")


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add_files(parser)
    arguments.add_json(parser)
    arguments.add_verbose(parser)
    arguments.add_redact(parser)


def run(options: Namespace) -> int:
    inputs = Inputs(options.files)
    print_descriptions(inputs.map(partial(description, options=options)), options)
    return inputs.status

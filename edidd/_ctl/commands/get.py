"""Print one value of a monitor's JSON, bare, for a script.

An absent value is an empty line, and a list has an item on each line. Dots reach inside a value,
and a number picks from a list, as in modes.0.width. `edidctl show --json` has every key.

The usual keys:
  connector  id  model_id  label  description  vendor  serial  has_serial  year
  preferred_mode.width  preferred_mode.height  preferred_mode.refresh_hz
  native_resolution  max_resolution  max_refresh_hz  diagonal_inches  dpi
  capabilities  builtin  kernel_modes  i2c_bus  backlight
"""

from argparse import ArgumentParser, Namespace

from .. import arguments
from ..monitors.as_json import monitor_json
from ..render.key_lookup import bare, look_up
from ..status import NO_MATCH, CommandError

EXAMPLES = ("edidctl get DP-1 label", "edidctl get U2720Q preferred_mode.width")


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add(parser, "QUERY")
    parser.add_argument("key", metavar="KEY", help="a JSON key, such as preferred_mode.width")
    arguments.add(parser, "--redact", "--history", "--session")


def run(options: Namespace) -> None:
    try:
        document = monitor_json(options)
    except CommandError as error:
        from ..render.known_keys import all_keys

        if error.status == NO_MATCH and options.query in all_keys():
            raise CommandError(
                NO_MATCH, f"{error}. The monitor comes first, then the key"
            ) from None
        raise
    print(bare(look_up(document, options.key), "\n"))

"""Make a whole EDID for a virtual display, as game streaming and headless machines need.

The first mode is the preferred one. The EDID is that of a DisplayPort monitor, unless --hdmi or
--analog is given. `edidctl override set --connect` then makes an empty port show it.
"""

from argparse import ArgumentParser, Namespace

from edidd import edit
from edidd._edid.decoder.edid import decode
from edidd._edid.encoder import typed
from edidd._edid.encoder.settings import SETTINGS

from .. import arguments, edid_output, edit_values
from ..render.edits import report_build
from ..status import BAD_INPUT, CommandError

EXAMPLES = (
    "edidctl build --mode 2556x1179@120 --name Phone -o phone.bin",
    "edidctl build --mode 3840x2160@120 --mode 1920x1080@60 --hdr --audio --hdmi -o tv.bin",
)


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    mode_help = f"{edit_values.MODE_HELP}; give several for more modes"
    add("--mode", metavar="MODE", action="extend", nargs="+", required=True, help=mode_help)
    add("--name", metavar="TEXT", default="Virtual", help="up to 13 characters (default: Virtual)")
    add("--serial", metavar="TEXT", help="up to 13 characters, to tell displays of one name apart")
    size_help = "in millimetres (default: 96 pixels to the inch)"
    add(
        "--size",
        metavar="WIDTHxHEIGHT",
        type=edit_values.for_argparse(typed.size_mm),
        help=size_help,
    )
    add(
        "--vrr",
        metavar="MIN-MAX",
        type=edit_values.for_argparse(edit_values.vrr_hz),
        help="a range of variable refresh, in Hz",
    )
    arguments.add_switch(parser, "--hdr", "HDR10 and HLG, up to 1000 cd/m2")
    arguments.add_switch(parser, "--audio", "up to 8 channels of PCM")
    arguments.add_switch(parser, "--hdmi", "for an HDMI port")
    arguments.add_switch(parser, "--analog", "for a VGA port; the same as --set digital=false")
    read = edit_values.for_argparse(edit_values.assignment)
    add("--set", metavar="KEY=VALUE", action="append", type=read, help=edit_values.SET_HELP)
    edid_output.add_arguments(parser)
    edit_values.describe_keys(parser)


def run(options: Namespace) -> None:
    values = options.set or []
    try:
        is_digital = SETTINGS["digital"].read(dict(values).get("digital", "true")).value
        data = edit.build(
            options.mode,
            name=options.name,
            serial=options.serial,
            size_mm=options.size,
            vrr_hz=options.vrr,
            hdr=options.hdr,
            audio=options.audio,
            hdmi=options.hdmi,
            analog=options.analog or not is_digital,
        )
        for key, value in values:
            data = edit.set_value(data, key, value)
    except edit.EditError as error:
        raise CommandError(BAD_INPUT, str(error)) from None
    edid_output.write(data, options)
    report_build(decode(data))

"""Make a whole EDID for a virtual display, as game streaming and headless machines need.

The first mode is the preferred one. The EDID is that of a DisplayPort monitor, unless --hdmi is
given. `edidctl override set --connect` then makes an empty port show it.
"""

from argparse import ArgumentParser, Namespace

from edidd import edit
from edidd._edid.decoder.edid import decode

from .. import arguments, edid_output
from ..render.edits import report_build
from ..status import BAD_INPUT, CommandError

EXAMPLES = (
    "edidctl build --mode 2556x1179@120 --name Phone -o phone.bin",
    "edidctl build --mode 3840x2160@120 --mode 1920x1080@60 --hdr --audio --hdmi -o tv.bin",
)


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    mode_help = f"{edid_output.MODE_HELP}; give several for more modes"
    add("--mode", metavar="MODE", action="extend", nargs="+", required=True, help=mode_help)
    add("--name", metavar="TEXT", default="Virtual", help="up to 13 characters (default: Virtual)")
    add("--serial", metavar="TEXT", help="up to 13 characters, to tell displays of one name apart")
    size_help = "in millimetres (default: 96 pixels to the inch)"
    add("--size", metavar="WIDTHxHEIGHT", type=edid_output.size_mm, help=size_help)
    add("--vrr", metavar="MIN-MAX", type=_vrr, help="a range of variable refresh, in Hz")
    arguments.add_switch(parser, "--hdr", "HDR10 and HLG, up to 1000 cd/m2")
    arguments.add_switch(parser, "--audio", "up to 8 channels of PCM")
    arguments.add_switch(parser, "--hdmi", "for an HDMI port")
    edid_output.add_arguments(parser)


def _vrr(text: str) -> tuple[int, int] | None:
    return None if text == "off" else edid_output.range_hz(text)


def run(options: Namespace) -> None:
    try:
        data = edit.build(
            options.mode,
            name=options.name,
            serial=options.serial,
            size_mm=options.size,
            vrr_hz=options.vrr,
            hdr=options.hdr,
            audio=options.audio,
            hdmi=options.hdmi,
        )
    except edit.EditError as error:
        raise CommandError(BAD_INPUT, str(error)) from None
    edid_output.write(data, options)
    report_build(decode(data))

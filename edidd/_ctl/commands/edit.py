"""Write a changed copy of an EDID. The monitor itself is never written to.

The edits are made in the order given, and each may be given more than once. What they changed
goes to standard error. If one cannot be made, the exit status is 2 and no file is written.
`edidctl override set` then makes the kernel use the result.

A MODE is WIDTHxHEIGHT@HZ, or an X modeline in quotes. In --remove-mode and --prefer, the rate
stands for all that round to it: 60 also means 59.94, while 60.00 does not.
"""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from typing import NamedTuple

from edidd import edit
from edidd._edid.decoder.edid import decode

from .. import arguments, edid_output
from ..monitors.selection import file_or_query
from ..render.edits import report_edit
from ..status import BAD_INPUT, NO_MATCH, CommandError

EXAMPLES = (
    "edidctl edit DP-1 --add-mode 2560x1440@144 --prefer 2560x1440@144 -o fast.bin",
    "edidctl edit tv.bin --rgb-only --no-audio -o tv.bin",
)

Change = Callable[[bytes], bytes]


class Step(NamedTuple):
    flag: str
    change: Change


def _with_text(change: Callable[[bytes, str], bytes]) -> Callable[[str], Change]:
    return lambda text: lambda data: change(data, text)


def _vrr(text: str) -> Change:
    if text == "off":
        return edit.remove_vrr
    min_hz, max_hz = edid_output.range_hz(text)
    return lambda data: edit.set_vrr(data, min_hz, max_hz)


def _size(text: str) -> Change:
    width_mm, height_mm = edid_output.size_mm(text)
    return lambda data: edit.set_size(data, width_mm, height_mm)


def add_arguments(parser: ArgumentParser) -> None:
    def switch(flag: str, change: Change, text: str) -> None:
        step = Step(flag, change)
        parser.add_argument(flag, dest="steps", action="append_const", const=step, help=text)

    def valued(flag: str, metavar: str, read: Callable[[str], Change], text: str) -> None:
        def step(value: str) -> Step:
            return Step(flag, read(value))

        parser.add_argument(
            flag, dest="steps", action="append", metavar=metavar, type=step, help=text
        )

    parser.add_argument("source", metavar="SOURCE", help=arguments.SOURCE_HELP)
    switch("--repair", edit.repair, "mend the header, checksums, lengths and counts")
    valued("--add-mode", "MODE", _with_text(edit.add_mode), "list another mode")
    valued("--remove-mode", "MODE", _with_text(edit.remove_mode), "take a mode out of every list")
    valued("--prefer", "MODE", _with_text(edit.prefer_mode), "make a listed mode the preferred one")
    switch("--rgb-only", edit.rgb_only, "withdraw YCbCr, so that the driver sends RGB")
    valued("--vrr", "MIN-MAX", _vrr, "set the range of variable refresh in Hz, or drop it with off")
    switch(
        "--hdr-to-cta", edit.hdr_to_cta, "copy HDR data from DisplayID to where compositors look"
    )
    switch("--no-audio", edit.remove_audio, "withdraw audio")
    valued("--name", "TEXT", _with_text(edit.set_name), "set the name, of up to 13 characters")
    valued("--serial", "TEXT", _with_text(edit.set_serial), "set the serial text and number")
    valued("--size", "WIDTHxHEIGHT", _size, "set the size of the screen, in millimetres")
    switch("--redact", edit.redact, "remove serial numbers, for a bug report")
    edid_output.add_arguments(parser)
    arguments.add(parser, "--history", "--session")


def run(options: Namespace) -> None:
    if not options.steps:
        raise CommandError(BAD_INPUT, "no edit is given; `edidctl edit --help` lists them")
    options.redact = any(step.change is edit.redact for step in options.steps)
    loaded = file_or_query(options.source, options)
    if loaded.edid is None:
        raise CommandError(NO_MATCH, f"{loaded.monitor.connector} has no EDID to edit")
    data = loaded.edid.data
    for flag, change in options.steps:
        try:
            data = change(data)
        except edit.EditError as error:
            raise CommandError(BAD_INPUT, f"{flag}: {error}") from None
    edid_output.write(data, options)
    report_edit(loaded.edid, decode(data), was_redacted=loaded.unredacted.edid != loaded.edid.data)

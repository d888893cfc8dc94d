"""Write a changed copy of an EDID. The monitor itself is never written to.

The edits are made in the order given, and each may be given more than once. What they changed
goes to standard error. If one cannot be made, the exit status is 2 and no file is written. If the
output is the source, it keeps its form and all that surrounds the EDID, or the edit is refused.
`edidctl override set` then makes the kernel use the result.

A MODE is a size and a rate, such as 2560x1440@144, 4K@60 or 1080p60, or an X modeline in quotes.
In --remove-mode and --prefer, the rate stands for all that round to it: 60 also means 59.94, while
60.00 does not. A KIND is that of a block or part, as `edidctl decode --verbose` names them.
"""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from typing import NamedTuple

from edidd import edit
from edidd._edid.decoder.edid import decode
from edidd._edid.encoder import dropping, typed

from .. import arguments, edid_output, edit_values
from ..monitors.selection import file_or_query
from ..render.edits import report_edit
from ..status import BAD_INPUT, NO_MATCH, CommandError

EXAMPLES = (
    "edidctl edit DP-1 --add-mode 2560x1440@144 --prefer 2560x1440@144 -o fast.bin",
    "edidctl edit tv.bin --rgb-only --drop hdr-static --set hdmi.max_tmds_mhz=300 -o tv.bin",
    "edidctl edit panel.bin --format annotated -o panel.txt",
)

Change = Callable[[bytes], bytes]


class Step(NamedTuple):
    """An edit, and why it may find nothing to change."""

    flag: str
    change: Change
    why_idle: str


_Read = Callable[[str], tuple[Change, str]]  # from a flag's value to the rest of its `Step`


def _with_text(change: Callable[[bytes, str], bytes], why_idle: str) -> _Read:
    return lambda text: (lambda data: change(data, text), why_idle)


def _vrr(text: str) -> tuple[Change, str]:
    if span := edit_values.vrr_hz(text):
        why_idle = "that is the range already, wherever a driver looks for it"
        return lambda data: edit.set_vrr(data, *span), why_idle
    return edit.remove_vrr, "the EDID offers no variable refresh"


def _size(text: str) -> tuple[Change, str]:
    size_mm = typed.size_mm(text)
    return lambda data: edit.set_size(data, *size_mm), "that is the size already"


def _set(text: str) -> tuple[Change, str]:
    key, value = edit_values.assignment(text)
    why_idle = f"{key} has that value already, as nearly as an EDID can say it"
    return lambda data: edit.set_value(data, key, value), why_idle


def _drop(kind: str) -> tuple[Change, str]:
    dropping.check_kind(kind)
    return lambda data: edit.drop(data, kind), f"the EDID has no {kind}"


_ADD = _with_text(edit.add_mode, "that mode is listed already; --retime changes its timing")
_REMOVE = _with_text(edit.remove_mode, "that mode is not listed")
_PREFER = _with_text(
    edit.prefer_mode, "that mode is preferred already; --retime changes its timing"
)
_RETIME = _with_text(edit.retime_mode, "the mode has that timing already")
_NAME = _with_text(edit.set_name, "that is the name already")
_SERIAL = _with_text(edit.set_serial, "that is the serial already")


def add_arguments(parser: ArgumentParser) -> None:
    def switch(flag: str, change: Change, text: str, why_idle: str) -> None:
        step = Step(flag, change, why_idle)
        parser.add_argument(flag, dest="steps", action="append_const", const=step, help=text)

    def valued(flag: str, metavar: str, read: _Read, text: str) -> None:
        step = edit_values.for_argparse(lambda value: Step(flag, *read(value)))
        parser.add_argument(
            flag, dest="steps", action="append", metavar=metavar, type=step, help=text
        )

    parser.add_argument("source", metavar="SOURCE", help=arguments.SOURCE_HELP)
    switch(
        "--repair", edit.repair, "mend the header, checksums, lengths and counts", "they are sound"
    )
    valued("--add-mode", "MODE", _ADD, "list another mode")
    valued("--remove-mode", "MODE", _REMOVE, "take a mode out of every list; a size, at every rate")
    valued("--prefer", "MODE", _PREFER, "make a listed mode the preferred one")
    valued("--retime", "MODE", _RETIME, "give this timing to the nearest listed mode of its size")
    switch(
        "--rgb-only",
        edit.rgb_only,
        "withdraw YCbCr, so that the driver sends RGB",
        "the EDID offers no YCbCr",
    )
    valued("--vrr", "MIN-MAX", _vrr, "set the range of variable refresh in Hz, or drop it with off")
    switch(
        "--hdr-to-cta",
        edit.hdr_to_cta,
        "copy HDR data from DisplayID to where compositors look",
        "a CTA-861 block has the HDR data already",
    )
    switch("--audio", edit.add_audio, "offer up to 8 channels of PCM", "they are offered already")
    switch("--no-audio", edit.remove_audio, "withdraw audio", "the EDID offers no audio")
    valued("--name", "TEXT", _NAME, "set the name, of up to 13 characters")
    valued("--serial", "TEXT", _SERIAL, "set the serial text and number")
    valued("--size", "WIDTHxHEIGHT", _size, "set the size of the screen, in mm, cm or in")
    valued("--set", "KEY=VALUE", _set, edit_values.SET_HELP)
    valued("--drop", "KIND", _drop, "take out every block or part of a kind, and what needs it")
    switch(
        "--redact",
        edit.redact,
        "remove serial numbers, for a bug report",
        "the EDID has no serial numbers",
    )
    edid_output.add_arguments(parser)
    arguments.add(parser, "--history", "--session")
    edit_values.describe_keys(parser)


def run(options: Namespace) -> None:
    steps: list[Step] = options.steps or []
    if not (steps or options.format):
        raise CommandError(BAD_INPUT, "no edit is given; `edidctl edit --help` lists them")
    options.redact = any(step.change is edit.redact for step in steps)
    loaded = file_or_query(options.source, options)
    if loaded.edid is None or loaded.unredacted.edid is None:
        raise CommandError(NO_MATCH, f"{loaded.monitor.connector} has no EDID to edit")
    data, idle = loaded.edid.data, []
    was_redacted = data != loaded.unredacted.edid
    for flag, change, why_idle in steps:
        try:
            changed = change(data)
        except edit.EditError as error:
            raise CommandError(BAD_INPUT, f"{flag}: {error}") from None
        if changed == data and not (change is edit.redact and was_redacted):
            idle.append(f"{flag} changed nothing: {why_idle}")
        data = changed
    edid_output.write_edited(loaded.file, loaded.unredacted.edid, data, options)
    if steps:
        report_edit(loaded.edid, decode(data), idle, was_redacted=was_redacted)

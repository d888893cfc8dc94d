"""Snapshots from a file: a report of ours, or what xrandr, modetest or Xorg printed."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from edidd._edid.decoder.framing import starts_edid
from edidd._edid.dumps.text import to_plain_lines, to_text

from .. import drivers
from . import kernel_log, modetest, report, xorg_log, xrandr
from .outputs import Output, port_type
from .snapshot import DumpError, Snapshot

_MOST_OUTPUTS = 200
_QUOTING = re.compile(r"^(?: *+>)+", re.MULTILINE)
_LINUX = re.compile(r"(?:Current Operating System: Linux \S+|Linux version) (\d+\.\d+\S*)")
_COMMAND_LINE = re.compile(r"Kernel command line: (.*)")


def read_dump(data: bytes) -> list[Snapshot]:
    """A snapshot for each connected monitor; none if the file lists no connector's modes.

    Raises DumpError if it has connectors, but not what it takes to explain any of them.
    """
    if starts_edid(data):
        return []
    text = _unquoted(to_text(data))
    if snapshots := report.read(text):
        return snapshots
    text = to_plain_lines(text)
    # Where several were pasted together, the one that shows most is taken.
    readings = [_few(reader.read(text)) for reader in (modetest, xrandr, xorg_log)]
    outputs = max(readings, key=_worth)
    if outputs and not any(one.edid or one.shows_whole_edid for one in outputs):
        raise DumpError(
            "no EDID found: it lists connectors, but not their EDIDs; `modetest -c` and"
            " `edidctl doctor --report` have both, as has `xrandr --props` except under Wayland"
        )
    if not any(one.modes or one.shows_all_modes for one in outputs):
        return []
    linux, command_line = _LINUX.search(text), _COMMAND_LINE.search(text)
    logged = list(kernel_log.rejections(text))
    for output in outputs:
        output.rejections += [one.rejection for one in logged if _is_about(one, output)]
    return [
        replace(
            snapshot,
            linux=linux[1] if linux else "",
            options=drivers.display_options(command_line[1] if command_line else ""),
        )
        for snapshot in dict.fromkeys(output.snapshot() for output in outputs)
    ]


def _unquoted(text: str) -> str:
    """Lines as they were before a mail quoted them, with plain spaces."""
    return _QUOTING.sub("", "\n".join(re.sub("[\t\xa0]", " ", text).splitlines()))


def _few(outputs: Iterator[Output]) -> list[Output]:
    found = list(islice(outputs, _MOST_OUTPUTS + 1))
    if len(found) > _MOST_OUTPUTS:
        raise DumpError(f"it has more than {_MOST_OUTPUTS} connectors; split the file")
    return found


def _worth(outputs: list[Output]) -> tuple[int, int]:
    explicable = {one.name for one in outputs if one.edid and (one.modes or one.shows_all_modes)}
    return len(explicable), any(one.shows_whole_edid for one in outputs) + bool(outputs)


def _is_about(logged: kernel_log.Logged, output: Output) -> bool:
    """Whether a line of the kernel's is about an output. X numbers outputs in its own way."""
    if logged.connector is None:
        return True
    if output.connector_id:
        return logged.connector_id == output.connector_id
    kind = output.port_type or port_type(output.name)
    return not kind or kind[:3] == port_type(logged.connector)[:3]  # X's DVI may be DVI-I or DVI-D

"""The kernel's lines on the modes that it dropped, as it logs them with drm.debug=4."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from edidd._edid.decoder.timings.timing import from_modeline

from .snapshot import Rejection

_POSITIVE_HSYNC, _POSITIVE_VSYNC, _INTERLACE = 1 << 0, 1 << 2, 1 << 4
_NUMBER = r"\d{1,9}"
# Any space may be a line break, as in mail. Linux 6.12 logs one line where 6.1 logs two, and older
# kernels put the mode's id before its name.
_LINES = re.compile(
    rf"""\[CONNECTOR:(?P<id>{_NUMBER}):(?P<name>[-\w]{{1,32}})\]
    | (?P<verb>Modeline|Rejected\s+mode:)\s+(?:{_NUMBER}:)?"[^"\n]{{0,32}}":?\s+{_NUMBER}
        (?P<figures>(?:\s+{_NUMBER}){{9}})\s+0x[0-9a-f]+\s+0x(?P<flags>[0-9a-f]{{1,8}})
        (?:\s+\((?P<word>[A-Z_0-9]{{1,32}})\))?
    | Not\s+using\s+(?P<size>{_NUMBER}x{_NUMBER})i?\s+mode:\s+(?P<later_word>[A-Z_0-9]{{1,32}})
    | Mode\s(?P<failed>{_NUMBER}x{_NUMBER}\s\(clk\s{_NUMBER}\))[^\n]{{0,80}}?
        failed\s(?:DC\s)?validation\s
        (?:with\serror\s-?\d+\s\((?P<detail>[^\n]{{1,80}})\)|--\s(?P<later_detail>[^\n]{{1,80}}))""",
    re.VERBOSE,
)


class Logged(NamedTuple):
    """A rejection, and the connector that was being probed, if the log names one."""

    connector_id: str | None
    connector: str | None
    rejection: Rejection


def rejections(log: str) -> Iterator[Logged]:
    connector_id = connector = timing = None
    details: dict[str, str] = {}  # amdgpu's own lines, which come before the kernel's verdicts
    for line in _LINES.finditer(log):
        word = line["word"]
        if line["id"]:
            connector_id, connector = line["id"], line["name"]
        elif line["failed"]:
            details[line["failed"]] = (line["detail"] or line["later_detail"]).strip().rstrip(".")
        elif line["verb"]:
            (clock_khz, *edges), flags = map(int, line["figures"].split()), int(line["flags"], 16)
            positive = bool(flags & _POSITIVE_HSYNC), bool(flags & _POSITIVE_VSYNC)
            timing = from_modeline(clock_khz, edges, positive, bool(flags & _INTERLACE))
        elif timing and line["size"] == f"{timing.width}x{timing.height}":
            word = line["later_word"]
        if timing and word:
            key = f"{timing.width}x{timing.height} (clk {timing.pixel_clock_khz})"
            rejection = Rejection(timing=timing, word=word, detail=details.get(key, ""))
            yield Logged(connector_id, connector, rejection)
            timing = None

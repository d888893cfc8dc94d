"""An X server's outputs, from xrandr. X has names of its own for them."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from edidd._edid.decoder.framing import BLOCK_SIZE
from edidd._edid.decoder.timings.timing import Timing
from edidd._edid.modes.modelines import by_rate
from edidd._edid.modes.spelling import SIZE_PATTERN
from edidd._edid.summary.model import Monitor

from ..desktop_names import without_hdmi_type
from ..layout import Output, mirrored_by_place, turned
from ..programs import CHANGE_DEADLINE_S, run

ROTATIONS = ("normal", "left", "inverted", "right")  # by quarter turns anticlockwise
_OUTPUT = re.compile(r"(?m)^([-\w.:]+) (?:(?:dis)?connected|unknown connection)(.*)\n((?:\s.*\n)*)")
_EDID = re.compile(r"EDID(?:_DATA)?:\s*((?:\s+[0-9a-f]{32})+)")
_PLACE = re.compile(r"( primary)? (\d+)x(\d+)\+(-?\d+)\+(-?\d+)(?: ([a-z]+))?( [XY] )?")
_MODES = re.compile(r"(?m)^   (\S+) +(\d+\.\d\d[ *+\d.]*)$")
_RATE = re.compile(r"(\d+\.\d\d)(\*?)")


class Listed(NamedTuple):
    edid: bytes
    output: Output


def read(monitors: Sequence[Monitor]) -> dict[str, Output]:
    """Also has the outputs that are still on although their monitor has left."""
    listed = parse_outputs(run("xrandr", "--props", deadline_s=CHANGE_DEADLINE_S))
    names = zip(output_names(monitors, listed), monitors, strict=True)
    connectors = {name: monitor.connector or "" for name, monitor in names}
    outputs = {
        connectors.get(name, f"X:{name}"): output
        for name, (_, output) in listed.items()
        if output.mode or (name in connectors and output.modes)
    }
    return mirrored_by_place(outputs)


def parse_outputs(report: str) -> dict[str, Listed]:
    """The outputs in the text of `xrandr --props`, by X's names."""
    listed = {}
    for name, heading, body in _OUTPUT.findall(report):
        edid = _EDID.search(body)
        listed[name] = Listed(bytes.fromhex(edid[1]) if edid else b"", _output(heading, body))
    return listed


def output_names(monitors: Sequence[Monitor], listed: Mapping[str, Listed]) -> list[str]:
    """X's name for each monitor: the output that has its EDID, or else modesetting's name."""
    names: list[str] = []
    for monitor in monitors:
        guess, edid = without_hdmi_type(monitor.connector or ""), monitor.edid or b""
        # X may have fewer blocks than the kernel. Tiles differ only in a later one.
        ranked = [
            (theirs != edid, name != guess, name)
            for name, (theirs, _) in listed.items()
            if edid and theirs[: BLOCK_SIZE - 2] == edid[: BLOCK_SIZE - 2] and name not in names
        ]
        names.append(min(ranked)[2] if ranked else guess)
    return names


def _output(heading: str, body: str) -> Output:
    modes: dict[Timing, str] = {}
    current = None
    for name, rates in _MODES.findall(body):
        if size := re.search(SIZE_PATTERN, name):
            for rate, star in _RATE.findall(rates):
                mode = by_rate(int(size[1]), int(size[2]), float(rate), interlaced=bool(size[3]))
                modes.setdefault(mode, name)
                current = mode if star else current
    if not (place := _PLACE.match(heading)):
        return Output(modes)
    primary, width, height, x, y, rotation, reflection = place.groups()
    turns = ROTATIONS.index(rotation or "normal")
    return Output(
        modes,
        current or by_rate(*turned((int(width), int(height)), turns * 90), 0),
        position=(int(x), int(y)),
        transform=turns + 4 * bool(reflection),
        primary=bool(primary),
    )

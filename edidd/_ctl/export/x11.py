"""xorg.conf and xrandr, which know a monitor only by X's own name for its output."""

import os
import re
import shlex
import subprocess
from collections.abc import Iterator

from ..._decoder.framing import BLOCK_SIZE
from ..._summary.model import Mode
from ..identifiers import without_hdmi_type
from ..status import complain
from .layout import Desk

_OUTPUT = re.compile(r"^([-\w.:]+) (?:connected|unknown connection).*\n((?:\s.*\n)*)", re.MULTILINE)
_EDID = re.compile(r"EDID(?:_DATA)?:\s*((?:\s+[0-9a-f]{32})+)")
_BASE_DPI = 96


def _server_outputs() -> dict[str, bytes]:
    """The EDID of each output of the running X server, if there is one."""
    if not os.environ.get("DISPLAY"):
        return {}
    try:
        report = subprocess.run(
            ["xrandr", "--current", "--props"], capture_output=True, timeout=5, check=False
        ).stdout.decode(errors="replace")
    except (OSError, subprocess.TimeoutExpired):
        return {}
    found = [(name, _EDID.search(properties)) for name, properties in _OUTPUT.findall(report)]
    return {name: bytes.fromhex(edid[1]) for name, edid in found if edid}


def _output_names(desk: Desk) -> tuple[list[str], list[str]]:
    """A name for each screen, and a comment if some are assumed."""
    outputs, names, assumed = _server_outputs(), [], []
    for screen in desk.screens:
        guess, edid = without_hdmi_type(screen.connector), screen.monitor.edid or b""
        # X may have fewer blocks than the kernel. Tiles differ only in a later one.
        ranked = [
            (theirs != edid, name != guess, name)
            for name, theirs in outputs.items()
            if edid and theirs[: BLOCK_SIZE - 2] == edid[: BLOCK_SIZE - 2]
        ]
        names.append(min(ranked)[2] if ranked else guess)
        if ranked:
            del outputs[names[-1]]
        else:
            assumed.append(guess)
    if not assumed:
        return names, []
    note = f"these output names are assumed, since no X server confirms them: {', '.join(assumed)}"
    complain(note)
    return names, [f"# Check with `xrandr`: {note}"]


def _mode_name(mode: Mode) -> str:
    return f"{mode.width}x{mode.height}{'i' * mode.interlaced}"


def _modeline(mode: Mode) -> str:
    h_start = mode.width + mode.h_border + mode.h_front
    fields = 2 if mode.interlaced else 1
    v_start = mode.height + fields * (mode.v_border + mode.v_front)
    v_total = round(fields * mode.pixel_clock_khz * 1000 / mode.h_total / mode.refresh_hz)
    v_end = v_start + fields * mode.v_sync
    horizontal = (
        mode.width,
        h_start,
        h_start + mode.h_sync,
        max(mode.h_total, h_start + mode.h_sync),
    )
    numbers = " ".join(map(str, (*horizontal, mode.height, v_start, v_end, max(v_total, v_end))))
    syncs = f"{'-+'[mode.hsync_positive]}hsync {'-+'[mode.vsync_positive]}vsync"
    return f"{mode.pixel_clock_khz / 1000:.3f} {numbers} {syncs}{' Interlace' * mode.interlaced}"


def xorg(desk: Desk) -> Iterator[str]:
    names, notes = _output_names(desk)
    yield from notes
    for name, (screen, x, y) in zip(names, desk.placed(scaled=False), strict=True):
        monitor, mode = screen.monitor, screen.mode
        yield 'Section "Monitor"'
        yield f'    Identifier "{name}"'
        yield f'    ModelName "{screen.comment}"'
        if monitor.width_mm:
            yield f"    DisplaySize {monitor.width_mm} {monitor.height_mm}"
        if mode and mode.refresh_hz:
            label = f"{_mode_name(mode)}_{mode.refresh_hz:.2f}"
            yield f'    Modeline "{label}" {_modeline(mode)}'
            yield f'    Option "PreferredMode" "{label}"'
        yield f'    Option "Position" "{x} {y}"'
        dpi = round(_BASE_DPI * screen.scale)
        yield f"    # X does not scale one output alone. For {screen.scale:g}, set Xft.dpi: {dpi}"
        yield "EndSection"


def xrandr(desk: Desk) -> Iterator[str]:
    names, notes = _output_names(desk)
    yield from ("#!/bin/sh", *notes, "# X has one scale for all outputs: this is the first one's.")
    lines = [f"xrandr --dpi {round(_BASE_DPI * desk.screens[0].scale)}"]
    for name, (screen, x, y) in zip(names, desk.placed(scaled=False), strict=True):
        mode = screen.mode
        setting = f"--mode {_mode_name(mode)}" if mode else "--auto"
        rate = f" --rate {mode.refresh_hz:.2f}" if mode and mode.refresh_hz else ""
        lines.append(f"    --output {shlex.quote(name)} {setting}{rate} --pos {x}x{y}")
    yield " \\\n".join(lines)

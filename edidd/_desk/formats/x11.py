"""xorg.conf and xrandr, which know a monitor only by X's own name for its output."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from edidd._edid.decoder.framing import BLOCK_SIZE
from edidd._edid.decoder.timings.timing import Timing
from edidd._edid.modes.links import frame_lines
from edidd._edid.modes.spelling import size_name

from ..desktop_names import without_hdmi_type
from ..layout import Caveat, Desk, safe_label
from ..programs import ask
from ..script import script

_OUTPUT = re.compile(r"(?m)^([-\w.:]+) (?:(?:dis)?connected|unknown connection).*\n((?:\s.*\n)*)")
_EDID = re.compile(r"EDID(?:_DATA)?:\s*((?:\s+[0-9a-f]{32})+)")
_BASE_DPI = 96
_CHECK = "Check with `xrandr`: "
_ROTATIONS = {90: "left", 180: "inverted", 270: "right"}


class _Names(NamedTuple):
    on: list[str]  # one for each screen
    off: list[str]
    notes: list[str]


def _server_outputs() -> dict[str, bytes]:
    """The outputs of the running X server, if there is one, each with its EDID or with none."""
    report = ask("xrandr", "--current", "--props", if_set="DISPLAY")
    found = [(name, _EDID.search(properties)) for name, properties in _OUTPUT.findall(report)]
    return {name: bytes.fromhex(edid[1]) if edid else b"" for name, edid in found}


def _output_names(desk: Desk) -> _Names:
    outputs, names, assumed = _server_outputs(), [], []
    for monitor in [*(screen.monitor for screen in desk.screens), *desk.off]:
        guess, edid = without_hdmi_type(monitor.connector or ""), monitor.edid or b""
        # X may have fewer blocks than the kernel. Tiles differ only in a later one.
        ranked = [
            (theirs != edid, name != guess, name)
            for name, theirs in outputs.items()
            if edid and theirs[: BLOCK_SIZE - 2] == edid[: BLOCK_SIZE - 2]
        ]
        names.append(min(ranked)[2] if ranked else guess)
        outputs.pop(names[-1], None)
        if not ranked:
            assumed.append(guess)
    on, off = names[: len(desk.screens)], names[len(desk.screens) :]
    if not assumed:
        # X keeps an output lit after its monitor has left, so the empty ones go off too.
        return _Names(on, [*off, *outputs] if desk.only else off, [])
    note = f"these output names are assumed, since no X server confirms them: {', '.join(assumed)}"
    return _Names(on, off, [note])


def modeline(mode: Timing) -> str:
    fields = 2 if mode.interlaced else 1
    h_start = mode.width + mode.h_border + mode.h_front
    v_start = mode.height + fields * (mode.v_border + mode.v_front)
    h_end, v_end = h_start + mode.h_sync, v_start + fields * mode.v_sync
    horizontal = f"{mode.width} {h_start} {h_end} {max(mode.h_total, h_end)}"
    vertical = f"{mode.height} {v_start} {v_end} {max(frame_lines(mode), v_end)}"
    syncs = f"{'-+'[mode.hsync_positive]}hsync {'-+'[mode.vsync_positive]}vsync"
    scan = " Interlace" if mode.interlaced else ""
    return f"{mode.pixel_clock_khz / 1000:.3f} {horizontal} {vertical} {syncs}{scan}"


def write_conf(desk: Desk) -> Iterator[str | Caveat]:
    names = _output_names(desk)
    for note in names.notes:
        yield from (Caveat(note), f"# {_CHECK}{note}")
    for name, (screen, x, y) in zip(names.on, desk.placed(scaled=False), strict=True):
        monitor, mode = screen.monitor, screen.mode
        yield 'Section "Monitor"'
        yield f'    Identifier "{name}"'
        yield f'    ModelName "{safe_label(monitor)}"'
        if monitor.width_mm:
            yield f"    DisplaySize {monitor.width_mm} {monitor.height_mm}"
        if mode and mode.refresh_hz:
            label = f"{size_name(mode)}_{mode.refresh_hz:.2f}"
            yield f'    Modeline "{label}" {modeline(mode)}'
            yield f'    Option "PreferredMode" "{label}"'
        elif mode:
            yield f'    Option "PreferredMode" "{size_name(mode)}"'
        yield f'    Option "Position" "{x} {y}"'
        if screen.rotation:
            yield f'    Option "Rotate" "{_ROTATIONS[screen.rotation]}"'
        dpi = round(_BASE_DPI * screen.scale)
        yield f"    # X does not scale one output alone. For {screen.scale:g}, set Xft.dpi: {dpi}"
        yield "EndSection"
    for name in names.off:
        yield 'Section "Monitor"'
        yield f'    Identifier "{name}"'
        yield '    Option "Enable" "false"'
        yield "EndSection"


def write_xrandr(desk: Desk) -> Iterator[str | Caveat]:
    names, rows = _output_names(desk), []
    for name, (screen, x, y) in zip(names.on, desk.placed(scaled=False), strict=True):
        mode = screen.mode
        row = ["--output", name, *(["--mode", size_name(mode)] if mode else ["--auto"])]
        if mode and mode.refresh_hz:
            row += ["--rate", f"{mode.refresh_hz:.2f}"]
        row += ["--pos", f"{x}x{y}"]
        if screen.rotation:
            row += ["--rotate", _ROTATIONS[screen.rotation]]
        rows.append(row)
    rows += [["--output", name, "--off"] for name in names.off]
    yield from map(Caveat, names.notes)
    notes = [
        *(_CHECK + note for note in names.notes),
        "X has one scale for all outputs: this is the first one's.",
    ]
    yield from script(desk, f"xrandr --dpi {round(_BASE_DPI * desk.screens[0].scale)}", rows, notes)

"""xorg.conf and xrandr, which know a monitor only by X's own name for its output."""

from collections.abc import Iterator
from operator import attrgetter
from typing import NamedTuple

from edidd._edid.decoder.timings.timing import Timing
from edidd._edid.modes.modelines import across, down, spelled
from edidd._edid.modes.spelling import size_name

from ..layout import Caveat, Desk, safe_label
from ..programs import ask
from ..readers.x11 import ROTATIONS, output_names, parse_outputs
from ..script import script

_BASE_DPI = 96
_PIXELS = attrgetter("size")  # X scales nothing
_CHECK = "Check with `xrandr`: "


class _Names(NamedTuple):
    on: list[str]  # one for each screen
    off: list[str]
    notes: list[str]


def _output_names(desk: Desk) -> _Names:
    outputs = parse_outputs(ask("xrandr", "--current", "--props", if_set="DISPLAY"))
    monitors = [*(screen.monitor for screen in desk.screens), *desk.off]
    names = output_names(monitors, outputs)
    on, off = names[: len(desk.screens)], names[len(desk.screens) :]
    confirmed = {name for name, (edid, output) in outputs.items() if edid or output.modes}
    if not (assumed := [name for name in names if name not in confirmed]):
        # X keeps an output lit after its monitor has left, so the empty ones go off too.
        return _Names(on, [name for name in outputs if name not in on] if desk.only else off, [])
    note = f"these output names are assumed, since no X server confirms them: {', '.join(assumed)}"
    return _Names(on, off, [note])


def _unscaled(desk: Desk) -> Iterator[Caveat]:
    if desk.is_exact and any(screen.scale != 1 for screen in desk.screens):
        yield Caveat("`scale` is left out, since X cannot scale one output alone")


def modeline(mode: Timing) -> str:
    """As xorg.conf takes it: a line or frame is made long enough to hold its sync."""
    axes = [(*edges[:3], max(edges[2:])) for edges in (across(mode), down(mode))]
    return spelled(mode, *axes) + " Interlace" * mode.interlaced


def write_conf(desk: Desk) -> Iterator[str | Caveat]:
    names = _output_names(desk)
    yield from _unscaled(desk)
    for note in names.notes:
        yield from (Caveat(note), f"# {_CHECK}{note}")
    for name, (screen, x, y) in zip(names.on, desk.placed_from_origin(_PIXELS), strict=True):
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
            yield f'    Option "Rotate" "{ROTATIONS[screen.rotation // 90]}"'
        if screen.primary:
            yield '    Option "Primary" "true"'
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
    for name, (screen, x, y) in zip(names.on, desk.placed_from_origin(_PIXELS), strict=True):
        mode = screen.mode
        label = mode and (desk.name_of_mode(screen) or size_name(mode))
        row = ["--output", name, *(["--mode", label] if label else ["--auto"])]
        if mode and mode.refresh_hz:
            row += ["--rate", f"{mode.refresh_hz:.2f}"]
        row += ["--pos", f"{x}x{y}"]
        if screen.rotation or desk.is_exact:
            row += ["--rotate", ROTATIONS[screen.rotation // 90]]
        if screen.primary:
            row.append("--primary")
        rows.append(row)
    rows += [["--output", name, "--off"] for name in names.off]
    yield from map(Caveat, names.notes)
    yield from _unscaled(desk)
    command, notes = "xrandr", [_CHECK + note for note in names.notes]
    if not desk.is_exact:
        command += f" --dpi {round(_BASE_DPI * desk.screens[0].scale)}"
        notes.append("X has one scale for all outputs: this is the first one's.")
    yield from script(desk, command, rows, notes)

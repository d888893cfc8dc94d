"""GNOME's monitors, from mutter's interface DisplayConfig on the session bus."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from edidd._edid.decoder.timings.timing import Timing
from edidd._edid.modes.matching import size_of
from edidd._edid.modes.modelines import by_rate
from edidd._edid.summary.model import Monitor

from .. import desktop_names
from ..geometry import Area, resize
from ..layout import Output, scaled_size, turned
from ..session import call_session

MUTTER = "org.gnome.Mutter.DisplayConfig"
_PHYSICAL_LAYOUT = 2
_KEPT = {"color-mode": "color-mode", "is-underscanning": "underscanning"}  # as read, and as set


class MutterMode(NamedTuple):
    name: str
    timing: Timing
    scales: tuple[float, ...]
    is_variable: bool = False
    is_current: bool = False


class MutterMonitor(NamedTuple):
    connector: str
    identity: tuple[str, ...]  # vendor, product and serial
    modes: list[MutterMode]
    kept: Mapping[str, object]  # settings that a new layout would reset unless it repeats them
    output: Output  # with GNOME's names and units


class State(NamedTuple):
    serial: int
    monitors: list[MutterMonitor]
    is_logical: bool  # whether places count scaled pixels

    def find(self, monitor: Monitor) -> MutterMonitor | None:
        """By identity first, since under X a connector has the driver's name."""
        names = monitor.connector, desktop_names.without_hdmi_type(monitor.connector or "")
        same = [one for one in self.monitors if one.identity == desktop_names.gnome(monitor)]
        if len(same) == 1 and monitor.edid and not (monitor.has_twin or monitor.tile):
            return same[0]
        return next((one for one in self.monitors if one.connector in names), None)


def current_state() -> State:
    serial, monitors, pictures, properties = call_session(MUTTER, "GetCurrentState")
    outputs = {}
    for x, y, scale, transform, primary, members, _ in pictures:
        first, *copies = (str(member[0]) for member in members)
        output = Output({}, None, (int(x), int(y)), float(scale), int(transform))
        outputs[first] = output._replace(primary=bool(primary))
        outputs |= dict.fromkeys(copies, output._replace(mirror=first))
    listed = []
    for (connector, *identity), modes, settings in monitors:
        modes = [
            MutterMode(
                str(name),
                by_rate(width, height, rate, interlaced=more.get("is-interlaced", False)),
                tuple(map(float, scales)),
                more.get("refresh-rate-mode") == "variable",
                bool(more.get("is-current")),
            )
            for name, width, height, rate, _preferred_scale, scales, more in modes
        ]
        kept = {new: settings[old] for old, new in _KEPT.items() if old in settings}
        output = _with_modes(outputs.get(connector), modes)
        listed.append(MutterMonitor(str(connector), tuple(identity), modes, kept, output))
    return State(serial, listed, properties.get("layout-mode") != _PHYSICAL_LAYOUT)


def _with_modes(output: Output | None, modes: list[MutterMode]) -> Output:
    names = {mode.timing: mode.name for mode in modes}
    current = next((mode for mode in modes if mode.is_current), None)
    if not (output and current):
        return Output(names)
    vrr = current.is_variable if any(mode.is_variable for mode in modes) else None
    return output._replace(modes=names, mode=current.timing, vrr=vrr)


def read(monitors: Sequence[Monitor]) -> dict[str, Output]:
    state = current_state()
    ours = {one.connector: m.connector or "" for m in monitors if (one := state.find(m))}
    outputs = {
        ours.get(one.connector, one.connector): one.output._replace(
            mirror=ours.get(one.output.mirror or "")
        )
        for one in state.monitors
    }
    return outputs if state.is_logical else _in_logical_pixels(outputs)


def _in_logical_pixels(outputs: dict[str, Output]) -> dict[str, Output]:
    areas = {
        name: Area(*one.position, *turned(size_of(one.mode), one.rotate))
        for name, one in outputs.items()
        if one.mode and not one.mirror
    }
    sizes = {name: scaled_size(area.size, outputs[name].scale) for name, area in areas.items()}
    moved = resize(areas, sizes, tight=True).items()
    return outputs | {name: outputs[name]._replace(position=(a.x, a.y)) for name, a in moved}

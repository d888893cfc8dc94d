"""The overrides that are on trial, during which a desk must not bring back the old mode."""

from collections.abc import Mapping

from edidd._edid.modes.matching import same_mode
from edidd._edid.summary.model import Monitor
from edidd._machine.override.errors import OverrideError
from edidd._machine.override.kernel import Kernel
from edidd._machine.override.state import State
from edidd._machine.override.trial import new_modes

from .fitting import Pairs
from .layout import Output

Trials = Mapping[str, tuple[bytes, bytes]]  # the EDID before and the one on trial, by connector


def running_trials() -> Trials:
    state = State(Kernel())
    try:
        slots = state.slots()
    except (OSError, OverrideError):
        return {}
    return {
        name: (state.read_original(name), state.read(slot.trial))
        for name, slot in slots.items()
        if slot.trial
    }


def is_tried(monitor: Monitor, trials: Trials) -> bool:
    trial = trials.get(monitor.connector or "")
    return trial is not None and monitor.edid == trial[1]


def with_tried_modes(pairs: Pairs, trials: Trials, outputs: Mapping[str, Output]) -> Pairs:
    """The desk, in which a monitor on trial has its newly preferred mode, or else the one it runs.

    Leaving the new mode to the compositor would not do: sway remembers the one that it was given.
    """
    result = []
    for entry, monitor in pairs:
        name, preferred = monitor.connector or "", monitor.preferred_mode
        if is_tried(monitor, trials) and name in outputs:
            is_new = preferred and any(same_mode(preferred, m) for m in new_modes(*trials[name]))
            entry = entry._replace(tried=preferred if is_new else outputs[name].mode)
        result.append((entry, monitor))
    return result

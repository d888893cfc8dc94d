"""Naming a monitor as a compositor does, or by its connector where that name would not do."""

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple, TypeVar

from edidd._edid.summary.model import Monitor

from .layout import Desk, Screen, safe_label

T = TypeVar("T")


class Name(NamedTuple):
    text: str
    is_connector: bool
    comment: str  # the monitor's label, and the reason if the connector had to stand in


class Naming(NamedTuple):
    """One program's way with names."""

    reported: Mapping[str, str]  # by connector, from the running compositor
    predict: Callable[[Monitor], str | None]  # for the monitors that it does not report
    unquotable: str = ""
    max_bytes: int = 1023
    also_matches: Callable[[str, str], bool] = str.__eq__  # (another monitor's name, this name)

    def outputs(
        self, desk: Desk, on: Callable[[Screen, int, int], T], off: T
    ) -> Iterator[tuple[Name, T]]:
        """Each output's name, with what `on` makes of its screen, x and y, or else with `off`."""
        for screen, x, y in desk.placed():
            yield self.name(screen.monitor, desk), on(screen, x, y)
        for monitor in desk.off:
            yield self.name(monitor, desk), off

    def name(self, monitor: Monitor, desk: Desk) -> Name:
        connector, label = monitor.connector or "", safe_label(monitor)
        if desk.by_connector:
            return Name(connector, True, label)
        text = self._description(monitor)
        if doubt := self._doubt(text, monitor, desk):
            return Name(connector, True, f"{label}, by connector because {doubt}")
        return Name(text, False, label)

    def _is_reported(self, monitor: Monitor) -> bool:
        """Whether the compositor names it. A remembered monitor's port may have another now."""
        return bool(monitor.sys_name) and monitor.connector in self.reported

    def _description(self, monitor: Monitor) -> str:
        if self._is_reported(monitor):
            return self.reported[monitor.connector or ""]
        return self.predict(monitor) or ""

    def _doubt(self, text: str, monitor: Monitor, desk: Desk) -> str | None:
        if not monitor.edid or not text.replace("Unknown", "").strip():
            return "the compositor has no name for it"
        if monitor.source == "i2c" and not self._is_reported(monitor):
            return "the kernel may not give its EDID to the compositor"
        if not text.isprintable() or not set(text).isdisjoint(f"{self.unquotable}\ufffd"):
            return "its name has characters that this format cannot hold"
        if len(text.encode()) > self.max_bytes:
            return "its name is too long"
        others = [self._description(other) for other in desk.present if other is not monitor]
        if any(self.also_matches(other.lower(), text.lower()) for other in others):
            return "it has a twin" if monitor.has_twin else "its name also fits another monitor"
        return None


def make_model_serial(outputs: Mapping[str, Mapping[str, object]]) -> dict[str, str]:
    """The names that sway, kanshi and niri match, from a compositor's report of its outputs."""
    return {
        connector: " ".join(
            "Unknown" if output.get(key) is None else str(output[key])
            for key in ("make", "model", "serial")
        )
        for connector, output in outputs.items()
    }

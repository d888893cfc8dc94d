"""From readings to the picture that is published, and to the changes in it."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from edidd._edid.connector_names import natural_order
from edidd._edid.decoder.faults import EdidError
from edidd._edid.summary.attached import identify_cached, without_edid
from edidd._edid.summary.desk import find_twins
from edidd._edid.summary.model import Monitor
from edidd._machine.sources.source import Connector, Look, Reading

from .outputs import Attachment, Change, Output
from .runtime import Runtime, Timer

_LONGEST_WAIT_S = 6.0  # for an EDID, if events keep putting off the last read


class Tracker:
    """Keeps `outputs` up to date with the readings, and then tells its listeners, in order."""

    def __init__(self, runtime: Runtime, removal_grace_s: float = 0) -> None:
        self.outputs: dict[str, Output] = {}
        self.listeners: list[Callable[[list[Change]], None]] = []
        self._runtime, self._grace_s = runtime, removal_grace_s
        self._readings: dict[str, Reading] = {}
        self._awaiting_edid: dict[str, float] = {}  # since when
        self._leaving: dict[str, Timer] = {}

    @property
    def undecided(self) -> bool:
        """Whether some connector is waiting for its EDID, or for its monitor to come back."""
        return bool(self._awaiting_edid or self._leaving)

    def attached(self) -> dict[str, Attachment]:
        found = {name: output.attached for name, output in self.outputs.items() if output.attached}
        return {name: found[name] for name in sorted(found, key=natural_order)}

    def monitors(self) -> list[Monitor]:
        return [attached.monitor for attached in self.attached().values()]

    def update(self, card: str, readings: list[Reading], look: Look) -> bool:
        """Take in all of a card's connectors.

        Returns whether a connector has begun to wait for its EDID.
        """
        was_undecided, waiting = self.undecided, set(self._awaiting_edid)
        fresh = {reading.connector.sys_name: reading for reading in readings}
        updates: dict[str, Output | None] = {}
        for name, old in list(self._readings.items()):
            if old.connector.card == card and name not in fresh:
                del self._readings[name]
                gone = replace(old.connector, status="disconnected")
                held = self._without_monitor(gone)
                updates[name] = held if held.attached else None
        for name, reading in fresh.items():
            if reading != self._readings.get(name) or name in waiting:
                self._readings[name] = reading
                wait_is_over = look == Look.START or (look == Look.LAST and name in waiting)
                updates[name] = self._output(reading, wait_is_over)
        if updates:
            self._apply(updates, was_undecided)
        return not waiting.issuperset(self._awaiting_edid)

    def _output(self, reading: Reading, wait_is_over: bool) -> Output:
        connector, name = reading.connector, reading.connector.sys_name
        try:
            edid, identity = identify_cached(reading.edid)
        except EdidError:
            edid, identity = None, without_edid(connector.name, connector.kernel_modes)
        # Beside "unknown", which means that nothing has probed, only an EDID shows a monitor.
        if connector.status != "connected" and not (connector.status == "unknown" and edid):
            return self._without_monitor(connector)

        self._stop_leaving(name)
        previous = self._attachment(name)
        if edid is None and not wait_is_over and not (previous and previous.edid is None):
            now = self._runtime.now()
            if now - self._awaiting_edid.setdefault(name, now) < _LONGEST_WAIT_S:
                return Output(connector=connector, attached=previous)
        self._awaiting_edid.pop(name, None)
        source = reading.source if edid else "none"
        attached = Attachment(identity=identity, edid=edid, connector=connector, source=source)
        return Output(connector=connector, attached=attached)

    def _attachment(self, name: str) -> Attachment | None:
        return self.outputs[name].attached if name in self.outputs else None

    def _without_monitor(self, connector: Connector) -> Output:
        name = connector.sys_name
        self._awaiting_edid.pop(name, None)
        held = self._attachment(name) if self._grace_s else None
        if held and name not in self._leaving:
            self._leaving[name] = Timer(self._runtime)
            self._leaving[name].start(self._grace_s, partial(self._on_grace_over, name))
        return Output(connector=connector, attached=held)

    def _stop_leaving(self, name: str) -> None:
        if timer := self._leaving.pop(name, None):
            timer.stop()

    def _let_go(self, name: str) -> Output | None:
        self._stop_leaving(name)
        reading = self._readings.get(name)
        return Output(connector=reading.connector, attached=None) if reading else None

    def _on_grace_over(self, name: str) -> None:
        self._apply({name: self._let_go(name)}, was_undecided=True)

    def _apply(self, updates: dict[str, Output | None], was_undecided: bool) -> None:
        before = self.outputs
        after = before | updates
        arrived = {
            output.attached.identity.id
            for name, output in updates.items()
            if output and output.attached and not self._attachment(name)
        }
        for name in list(self._leaving):  # back on another connector: it is not its own twin
            if (held := self._attachment(name)) and held.identity.id in arrived:
                after[name] = self._let_go(name)
        self.outputs = _mark_twins({name: output for name, output in after.items() if output})

        changes = [
            Change(sys_name=name, before=old, after=new)
            for name in after
            if (old := before.get(name)) is not (new := self.outputs.get(name)) and old != new
        ]
        if changes or was_undecided != self.undecided:
            for listener in self.listeners:
                listener(changes)


def _mark_twins(outputs: dict[str, Output]) -> dict[str, Output]:
    attached = {name: output.attached for name, output in outputs.items() if output.attached}
    ids = [one.identity.id for one in attached.values()]
    alike = {name: one.monitor for name, one in attached.items() if ids.count(one.identity.id) > 1}
    twins = find_twins(alike) if alike else ()
    for name, one in attached.items():
        if one.has_twin != (name in twins):
            outputs[name] = replace(outputs[name], attached=replace(one, has_twin=name in twins))
    return outputs

"""Setting, confirming and undoing overrides.

Every change starts the watchdog and writes down a deadline before it touches the kernel. So
wherever the command dies, the connector returns to the override that was last confirmed, or none.
"""

import contextlib
import time
from dataclasses import replace

from edidd._edid.decoder.record import Record

from .. import sysfs
from . import parameter, reloading, watchdog
from .errors import NotTakenError, OverrideError
from .kernel import Machine, Port
from .lookup import in_force
from .reloading import Effect
from .state import Override, Slot, State

_AT_ONCE = 0.0  # as a deadline: the watchdog acts as soon as it can have the lock


class Request(Record):
    """Without `trial_s`, the override is kept unasked."""

    port: Port
    data: bytes
    connect: bool = False
    persist: bool = False
    trial_s: float | None = None


class Outcome(Record):
    """`deadline` ends the trial, if there is one, and tells it from any later trial."""

    override: Override
    effect: Effect
    deadline: float | None


class Changes:
    def __init__(self, machine: Machine) -> None:
        self._machine, self._state = machine, State(machine)

    def begin(self, request: Request) -> Outcome:
        """Puts a file in force, in place of any trial on that connector. A failure is undone."""
        port = request.port
        reloading.check_listens(port)
        with self._state.locked():
            self._state.stored()  # if it is unreadable, say so before anything changes
            self._check_bystanders(port.name)
            slot = self._start(port.name)
            try:
                self._save_original(port, slot)
                file = self._state.add_file(port.name, request.data)
                override = Override(file=file, connect=request.connect)
                self._enforce(port.name, replace(slot, trial=override))
                effect = reloading.effect(self._machine, port, request.data)
                _check_outcome(request, effect, self._machine.modes(port))
                if request.trial_s is None:
                    self._keep(port.name, request.persist)
                    return Outcome(override=override, effect=effect, deadline=None)
                deadline = time.monotonic() + request.trial_s
                slot = self._state.slots()[port.name]
                self._state.set_slot(port.name, replace(slot, deadline=deadline))
                return Outcome(override=override, effect=effect, deadline=deadline)
            except (OSError, OverrideError):
                self._settle(port.name)
                raise

    def end_trial(self, request: Request, outcome: Outcome, *, keep: bool) -> bool:
        """Returns whether it was kept. It is not if its time ran out or another command came."""
        connector = request.port.name
        with self._state.locked():
            slot = self._state.slots().get(connector)
            if slot is None or slot.deadline != outcome.deadline:
                return False
            if not keep:
                self._settle(connector)
                return False
            try:
                self._keep(connector, request.persist)
            except OSError:
                self._settle(connector)
                raise
            return True

    def expire(self) -> bool:
        """Undoes what is overdue, and returns whether a change is still under way."""
        with self._state.locked():
            for connector, slot in self._state.slots().items():
                if slot.deadline is not None and slot.deadline <= time.monotonic():
                    self._settle(connector)
            return any(slot.deadline is not None for slot in self._state.slots().values())

    def connectors(self) -> set[str]:
        """Those that have an override of ours, now or at the next boot."""
        named = {
            entry.connector
            for entry in self._machine.entries()
            if entry.connector and entry.ours and entry.file != parameter.SHIELD
        }
        return {*named, *self._state.slots(), *self._state.stored()}

    def clear(self, connector: str) -> bool:
        """Returns whether the driver has let go of the override. If not, it needs a replug."""
        machine = self._machine
        with self._state.locked():
            port, found = machine.ports().get(connector), in_force(connector, machine)
            shown = machine.edid(port) if port and found and found.loaded else None
            must_change = shown and shown != self._state.read_original(connector)
            self._state.store(connector, None)
            self._switch(connector, None)
            return not (must_change and port and machine.edid(port) == shown)

    def apply(self, connector: str) -> bool:
        """Puts the stored override in force, and returns whether all is as it should be."""
        with self._state.locked():
            override = self._state.stored().get(connector)
            slot, found = self._state.slots().get(connector), in_force(connector, self._machine)
            if override and not (slot and slot.current == override and found and found.loaded):
                self._switch(connector, override)
                found = in_force(connector, self._machine)
        if not (override and found and found.path):
            return False
        return found.loaded or (found.loaded is None and not override.connect)

    def tidy(self, *, drop_unreadable: bool = False) -> None:
        """Removes files that are left over, such as those of overrides that a reboot has ended."""
        state = self._state
        with state.locked():
            for path, read in ((state.stored_file, state.stored), (state.slots_file, state.slots)):
                try:
                    read()
                except OverrideError:
                    if not drop_unreadable:
                        raise
                    path.unlink()
            state.sweep()

    def _start(self, connector: str) -> Slot:
        slot = self._state.slots().get(connector)
        if slot is None:
            port = self._machine.ports().get(connector)
            slot = Slot(usual_force=self._machine.force_of(port) if port else "detect")
        slot = replace(slot, deadline=_AT_ONCE)
        watchdog.start(self._machine)
        self._state.set_slot(connector, slot)
        return slot

    def _switch(self, connector: str, override: Override | None) -> None:
        self._state.set_slot(connector, replace(self._start(connector), kept=override))
        self._settle(connector)

    def _check_bystanders(self, connector: str) -> None:
        files = {**_files(self._state.slots()), connector: f"{parameter.FOLDER}/new"}
        parameter.check_bystanders(self._machine.entries(), files, [*self._machine.ports()])

    def _save_original(self, port: Port, slot: Slot) -> None:
        entry = parameter.entry_for(port.name, self._machine.entries())
        if slot.current or (entry and entry.ours):
            return
        if not self._machine.edid(port):  # perhaps nothing has probed yet
            self._machine.force(port, slot.usual_force)
        if original := self._machine.edid(port):
            self._state.save_original(port.name, original)

    def _keep(self, connector: str, persist: bool) -> None:
        slot = self._state.slots()[connector]
        if persist:
            self._state.store(connector, slot.trial)
        self._state.set_slot(connector, replace(slot, kept=slot.trial, trial=None, deadline=None))
        self._sweep()

    def _settle(self, connector: str) -> None:
        """Ends any trial, and makes the kernel agree with what is kept."""
        slot = replace(self._state.slots()[connector], trial=None, deadline=_AT_ONCE)
        slot = self._enforce(connector, slot, replug=slot.taken)
        self._state.set_slot(connector, replace(slot, deadline=None) if slot.kept else None)
        self._sweep()

    def _enforce(self, connector: str, slot: Slot, *, replug: bool = False) -> Slot:
        machine, override = self._machine, slot.current
        self._state.set_slot(connector, slot)
        ports, entries = machine.ports(), machine.entries()
        planned = parameter.with_files(entries, _files(self._state.slots()), ports)
        if planned != entries:
            machine.set_entries(planned)
        if port := ports.get(connector):
            data = sysfs.read_file(str(machine.firmware / override.file)) if override else b""
            connect = override and override.connect
            force = reloading.connecting_force(port, data) if connect else slot.usual_force
            if reloading.reload(machine, port, force, data, replug=replug):
                slot = replace(slot, taken=True)
                self._state.set_slot(connector, slot)
        return slot

    def _sweep(self) -> None:
        with contextlib.suppress(OSError, OverrideError):  # a file left over does no harm
            self._state.sweep()


def _check_outcome(request: Request, effect: Effect, modes: list[str]) -> None:
    name, on_trial = request.port.name, request.trial_s is not None
    if effect == "plug" and request.connect:
        reason = f"the driver does not let {name} be forced on"
    elif effect == "plug" and on_trial:
        reason = f"{name} is empty: add --connect to make it a monitor, or --yes to wait for one"
    elif effect == "replug" and on_trial:
        reason = f"{name} needs a replug, so there can be no trial: add --yes"
    elif effect == "reboot" and (on_trial or not request.persist):
        reason = f"{name} needs a reboot, so there can be no trial: add --yes --persist"
    elif effect == "now" and not modes and request.persist and not on_trial:
        reason = f"the driver accepts none of its modes, so {name} would be dark at each boot"
    else:
        return
    raise NotTakenError(f"the override was undone, because {reason}")


def _files(slots: dict[str, Slot]) -> dict[str, str]:
    return {connector: slot.current.file for connector, slot in slots.items() if slot.current}

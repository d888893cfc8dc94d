"""Setting, confirming and undoing overrides.

Every change starts the watchdog and writes down a deadline before it touches the kernel. So
wherever the command dies, the connector returns to the override that was last confirmed, or none.
"""

import contextlib
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from edidd._edid.decoder.record import Record

from .. import edid_firmware, files
from ..sysfs import Port
from . import boot, parameter, reloading, routes, watchdog
from .enforcing import Enforcer
from .errors import NotTakenError, OverrideError
from .kernel import Kernel
from .reloading import Effect
from .routes import Socket
from .state import Override, Slot, State

_AT_ONCE = 0.0  # as a deadline: the watchdog acts as soon as it can have the lock
LEASE_S = 10.0  # how long a trial outlives its command, until its own clock starts


class Request(Record):
    """An override to make. Without `on_trial`, it is kept unasked."""

    port: Port
    data: bytes
    connect: bool = False
    persist: bool = False
    on_trial: bool = False


class Outcome(Record):
    """What came of a request.

    `before` is the EDID that the kernel showed until then. `saved_original` says that this
    monitor's own was saved. `deadline` ends the trial, and tells it from any later trial.
    """

    socket: Socket
    effect: Effect
    before: bytes
    saved_original: bool
    deadline: float | None = None


class Changes:
    def __init__(self, kernel: Kernel) -> None:
        self._kernel, self._state = kernel, State(kernel)

    def begin(self, request: Request) -> Outcome:
        """Puts a file in force, in place of any trial on that connector. A failure is undone."""
        kernel, port = self._kernel, request.port
        routes.check_listens(port)
        with self._state.locked():
            self._state.stored()  # if it is unreadable, say so before anything changes
            self._check_bystanders(port.name)
            slot = self._slot(port.name)
            socket = routes.inspect(kernel, port, slot.usual_force, slot.phantom)
            reloading.refresh_status(kernel, port, socket)
            if request.connect:
                self._check_connect(request, socket)
            before, was_connected = port.edid(), port.is_connected()
            watchdog.start(kernel)
            self._state.set_slot(port.name, slot)
            try:
                saved = self._save_original(port)
                file = self._state.add_file(port.name, request.data)
                slot = replace(slot, trial=Override(file=file, connect=request.connect))
                Enforcer(kernel, port.name, slot, undoing=False).run()
                effect = reloading.effect(kernel, port, socket, request.data)
                _check_effect(request, effect, was_connected)
                outcome = Outcome(socket=socket, effect=effect, before=before, saved_original=saved)
                if request.on_trial:
                    return self._with_deadline(port.name, outcome, LEASE_S)
                self._keep(port.name, request.persist)
                return outcome
            except (OSError, OverrideError):
                self._settle(port.name, self._state.slots()[port.name])
                raise

    def extend_trial(self, outcome: Outcome, seconds: float) -> Outcome | None:
        """Lets the trial end that long from now. None if it has ended already."""
        with self._state.locked():
            if self._trial_slot(outcome) is None:
                return None
            return self._with_deadline(outcome.socket.name, outcome, seconds)

    def end_trial(self, request: Request, outcome: Outcome, *, keep: bool) -> bool:
        """Returns whether it was kept. It is not if its time ran out or another command came."""
        connector = request.port.name
        with self._state.locked():
            if (slot := self._trial_slot(outcome)) is None:
                return False
            if not keep:
                self._settle(connector, slot)
                return False
            try:
                self._keep(connector, request.persist)
            except OSError:
                self._settle(connector, slot)
                raise
            return True

    def expire(self) -> bool:
        """Undoes what is overdue, and returns whether a change is still under way."""
        with self._state.locked():
            for connector, slot in self._state.slots().items():
                if slot.deadline is not None and slot.deadline <= time.monotonic():
                    self._settle(connector, slot)
            return any(slot.deadline is not None for slot in self._state.slots().values())

    def connectors(self) -> set[str]:
        """The connectors that have an override of ours, now or at the next boot."""
        names = {*parameter.our_files(self._kernel.entries())}
        for read in (self._state.slots, self._state.stored):
            with contextlib.suppress(OverrideError):  # a damaged file must not bar the way back
                names.update(read())
        return names

    def clear(self, connectors: Sequence[str], *, drop_unreadable: bool) -> list[str]:
        """Undoes overrides in the kernel, and only then on the disk. Returns what went wrong."""
        state, failures = self._state, []

        def attempt(what: str, step: Callable[[], None]) -> None:
            try:
                step()
            except (OSError, OverrideError) as error:
                failures.append(f"{what}: {error}")

        with state.locked():
            _drop_if_unreadable(state.slots_file, state.slots)
            for name in connectors:
                attempt(f"cannot finish undoing {name}", partial(self._switch, name, None))
            if drop_unreadable:
                _drop_if_unreadable(state.stored_file, state.stored)
            for name in connectors:
                what = f"{name}'s stored override may return at boot, unless {boot.UNIT} is masked"
                attempt(what, partial(state.forget, name))
            self._sweep()
        return failures

    def apply(self, connector: str) -> bool:
        """Puts the stored override in force, and returns whether all is as it should be."""
        root = self._kernel.root
        with self._state.locked():
            override = self._state.stored().get(connector)
            if not (override and self._state.read(override)):
                return False
            slot, found = self._slot(connector), edid_firmware.in_force(connector, root)
            if not (slot.current == override and found and found.loaded):
                self._switch(connector, override)
                found = edid_firmware.in_force(connector, root)
        loaded = found.loaded if found else False
        return loaded or (loaded is None and not override.connect)

    def tidy(self) -> None:
        """Removes files that are left over, such as those of overrides that a reboot has ended."""
        with self._state.locked():
            self._sweep()

    def _slot(self, connector: str) -> Slot:
        """The connector's slot, due at once. A spent one counts only while its override lingers."""
        slot = self._state.slots().get(connector)
        is_spent = slot and not (slot.current or slot.deadline is not None or slot.unplugged)
        if not slot or (is_spent and not edid_firmware.lingers(connector, self._kernel.root)):
            port = self._kernel.ports().get(connector)
            slot = Slot(usual_force=self._kernel.force_of(port) if port else "detect")
        return replace(slot, deadline=_AT_ONCE)

    def _trial_slot(self, outcome: Outcome) -> Slot | None:
        slot = self._state.slots().get(outcome.socket.name)
        return slot if slot and slot.deadline == outcome.deadline else None

    def _with_deadline(self, connector: str, outcome: Outcome, seconds: float) -> Outcome:
        deadline = time.monotonic() + seconds
        self._state.set_slot(connector, replace(self._state.slots()[connector], deadline=deadline))
        return replace(outcome, deadline=deadline)

    def _check_bystanders(self, connector: str) -> None:
        entries = self._kernel.entries()
        planned = {**parameter.our_files(entries), connector: f"{edid_firmware.FOLDER}/new"}
        parameter.check_bystanders(entries, planned, [*self._kernel.ports()])

    def _check_connect(self, request: Request, socket: Socket) -> None:
        name, connected = socket.name, request.port.is_connected()
        if reason := routes.connect_refusal(socket, connected=connected):
            steps = []
            if routes.needs_boot_to_connect(socket) and not connected:
                steps = ["Store the file: run this again with --yes --persist, and no --connect."]
                steps += boot.early_steps(self._kernel, name, connect=True)
            raise NotTakenError(f"{name} cannot be forced on: {reason}", steps)
        if request.on_trial and socket.driver.keeps_forced_monitor.value:
            raise NotTakenError(
                f"{socket.driver_name} keeps a forced monitor until a reboot, so there can be no"
                " trial: add --yes"
            )

    def _save_original(self, port: Port) -> bool:
        """Saves the own EDID of the monitor that is there now, and returns whether it could."""
        kernel, original = self._kernel, port.edid()
        hidden = edid_firmware.overriding_file(port.name, kernel.root)
        if hidden or kernel.has_debugfs_override(port):
            original = kernel.ask_monitor(port)
        if original:
            self._state.save_original(port.name, original)
        return bool(original)

    def _keep(self, connector: str, persist: bool) -> None:
        slot = self._state.slots()[connector]
        if persist and slot.trial:
            self._state.store(connector, slot.trial)
        self._state.set_slot(connector, replace(slot, kept=slot.trial, trial=None, deadline=None))
        self._sweep()

    def _switch(self, connector: str, override: Override | None) -> None:
        watchdog.start(self._kernel)
        self._settle(connector, replace(self._slot(connector), kept=override))

    def _settle(self, connector: str, slot: Slot) -> None:
        """Ends any trial, and makes the kernel agree with what is kept."""
        slot = replace(slot, trial=None, deadline=_AT_ONCE)
        slot = Enforcer(self._kernel, connector, slot, undoing=True).run()
        lasts = slot.kept or slot.unplugged or edid_firmware.lingers(connector, self._kernel.root)
        self._state.set_slot(connector, replace(slot, deadline=None) if lasts else None)
        self._sweep()

    def _sweep(self) -> None:
        with contextlib.suppress(OSError, OverrideError):  # a file left over does no harm
            self._state.sweep()


def _drop_if_unreadable(path: Path, read: Callable[[], object]) -> None:
    try:
        read()
    except OverrideError:
        files.remove(path)


def _check_effect(request: Request, effect: Effect, was_connected: bool) -> None:
    """Raises NotTakenError if the override cannot stay as it was asked for."""
    name, on_trial = request.port.name, request.on_trial
    if effect.when == "plug" and was_connected and not request.connect:
        reason = f"{name} shows no monitor with it"
    elif effect.when == "plug" and request.connect:
        reason = f"the driver does not let {name} be forced on"
    elif effect.when == "plug" and on_trial:
        reason = f"{name} is empty: add --connect to make it a monitor, or --yes to wait for one"
    elif effect.when == "reboot" and (on_trial or not request.persist):
        reason = (
            f"{name} needs a reboot ({effect.why}), so there can be no trial: add --yes --persist"
        )
    elif effect.when == "now" and not request.port.modes() and request.persist and not on_trial:
        reason = f"the driver accepts none of its modes, so {name} would be dark at each boot"
    else:
        return
    raise NotTakenError(f"the override was undone, because {reason}")

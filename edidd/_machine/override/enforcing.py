"""Making the kernel agree with one connector's slot, by the route that is safe for it."""

import contextlib
from dataclasses import replace

from .. import edid_firmware
from ..sysfs import Port
from . import parameter, reloading, routes
from .kernel import Kernel
from .routes import Socket
from .state import Slot, State, file_name


class Enforcer:
    """One connector's change, under the lock. `slot` is its state, kept on disk at each step.

    While `undoing`, a state that cannot be written does not stop the way back.
    """

    def __init__(self, kernel: Kernel, connector: str, slot: Slot, *, undoing: bool) -> None:
        self._kernel, self._state, self._connector = kernel, State(kernel), connector
        self._undoing, self.slot = undoing, slot

    def run(self) -> Slot:
        """Sets the parameter, has the driver read it if that is safe, and returns the new slot."""
        self._note(self.slot)
        port = self._kernel.ports().get(self._connector)
        ending = self._override_shown(port) if port else b""
        with self._bookkeeping():
            self._state.note_ended(self._connector, ending)
        self._set_parameter()
        if port:
            wanted = self._state.read(self.slot.current) if self.slot.current else b""
            self._reload(port, wanted, ending)
            self._kernel.announce(port)
            if port.edid() != ending or ending == wanted:
                self._state.note_ended(self._connector, b"")
        return self.slot

    def _override_shown(self, port: Port) -> bytes:
        """The override of ours that the driver has now, unless it is the monitor's own EDID."""
        root, shown = self._kernel.root, port.edid()
        found = edid_firmware.in_force(port.name, root)
        is_named = found and (found.loaded or found.file == file_name(port.name, shown))
        is_ours = (found and found.ours and is_named) or edid_firmware.lingers(port.name, root)
        return shown if is_ours and shown != self._state.read_original(port.name) else b""

    def _set_parameter(self) -> None:
        entries = self._kernel.entries()
        files = parameter.our_files(entries)
        files.pop(self._connector, None)
        if self.slot.current:
            files[self._connector] = self.slot.current.file
        if (planned := parameter.with_files(entries, files, self._kernel.ports())) != entries:
            self._kernel.set_entries(planned)

    def _reload(self, port: Port, wanted: bytes, ending: bytes) -> None:
        kernel, slot = self._kernel, self.slot
        socket = routes.inspect(kernel, port, slot.usual_force, slot.phantom)
        reloading.refresh_status(kernel, port, socket)
        route = routes.choose(socket).how
        refusal = routes.connect_refusal(socket, connected=port.is_connected())
        connect = slot.current and slot.current.connect and not refusal
        if connect:
            self._note(replace(slot, phantom=True))
        if connect or route == "probe":
            self._probe(port, socket, wanted if connect else None, blink=route == "probe")
        elif slot.phantom:
            kernel.force(port, "detect")  # which ends our force, and harms no driver
        elif route == "trigger":
            is_stale = port.edid() != wanted if wanted else bool(ending)
            if slot.unplugged or (is_stale and port.is_connected()):
                self._note(replace(slot, unplugged=True))
                reloading.imitate_replug(kernel, port)
                self._note(replace(slot, unplugged=not port.is_connected()))

    def _probe(self, port: Port, socket: Socket, connect_as: bytes | None, *, blink: bool) -> None:
        force = reloading.connecting_force(port, connect_as) if connect_as else socket.usual_force
        before = port.edid()
        reloading.probe(self._kernel, port, force)
        # Only a driver that has just shown that it reads the EDID at a probe gets it back after `off`.
        changed, was_taken = port.edid() != before, self.slot.taken
        if changed and port.edid():
            self._note(replace(self.slot, taken=True))
        if (
            blink
            and port.is_connected()
            and ((changed and before) or (was_taken and self._undoing))
        ):
            reloading.blink(self._kernel, port, force)

    def _note(self, slot: Slot) -> None:
        self.slot = slot
        with self._bookkeeping():
            self._state.set_slot(self._connector, slot)

    def _bookkeeping(self) -> contextlib.AbstractContextManager[None]:
        return contextlib.suppress(OSError) if self._undoing else contextlib.nullcontext()

"""Every override on this machine, ours or not. Any user can ask."""

import math
import time
from collections.abc import Iterator
from typing import Literal

from edidd._edid.decoder.record import Record

from .. import edid_firmware
from .kernel import Kernel
from .state import State

# in-force: the kernel shows the file. not-loaded: it shows something else. waiting: the port is
# empty or absent. stored: it is not set now, but will be at the next boot. lingering: it has ended,
# but the driver still shows it.
Status = Literal["in-force", "not-loaded", "waiting", "stored", "lingering"]


class Listed(Record):
    """One override. `connector` is None for an entry that names none; `trial_s` is the time left."""

    connector: str | None
    file: str
    status: Status
    ours: bool
    persist: bool = False
    connect: bool = False
    trial_s: int | None = None
    original: str | None = None


def overrides(kernel: Kernel) -> Iterator[Listed]:
    state, ports, entries = State(kernel), kernel.ports(), kernel.entries()
    slots, stored = state.slots(), state.stored()

    def original(connector: str) -> str | None:
        return str(state.original(connector)) if state.original(connector).exists() else None

    shown = set()
    for name in sorted({*ports, *slots}):
        if edid_firmware.lingers(name, kernel.root):
            copy = edid_firmware.ended_copy(name, kernel.root)
            yield Listed(connector=name, file=copy, status="lingering", ours=True)
        if not (found := edid_firmware.in_force(name, kernel.root)):
            continue
        shown.add(found.entry)
        slot = slots.get(name)
        override = slot.current if slot and found.ours else None
        left = slot.deadline - time.monotonic() if slot and slot.trial and slot.deadline else None
        present = name in ports and ports[name].is_connected()
        yield Listed(
            connector=name,
            file=found.file,
            status="in-force" if found.loaded else "not-loaded" if present else "waiting",
            ours=found.ours,
            persist=override is not None and override == stored.get(name),
            connect=override is not None and override.connect,
            trial_s=None if left is None else max(0, math.ceil(left)),
            original=original(name),
        )
    for entry in entries:
        if not entry.ours and str(entry) not in shown:  # outranked, or its connector is absent
            status: Status = "not-loaded" if any(map(entry.names, ports)) else "waiting"
            yield Listed(connector=entry.connector, file=entry.file, status=status, ours=False)
    for name, one in stored.items():
        if state.read(one) and (name not in slots or slots[name].current != one):
            yield Listed(
                connector=name,
                file=one.file,
                status="stored",
                ours=True,
                persist=True,
                connect=one.connect,
                original=original(name),
            )

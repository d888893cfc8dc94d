"""Every override on this machine, ours or not. Any user can ask."""

import math
import time
from collections.abc import Iterator
from typing import Literal

from edidd._edid.decoder.record import Record

from .kernel import Machine
from .lookup import in_force
from .state import State

# in-force: the kernel shows the file. not-loaded: it shows something else. waiting: the port is
# empty or absent. stored: it is not set now, but will be at the next boot.
Status = Literal["in-force", "not-loaded", "waiting", "stored"]


class Listed(Record):
    """`connector` is None for somebody's entry that names none. `trial_s` is the time left."""

    connector: str | None
    file: str
    status: Status
    ours: bool
    persist: bool = False
    connect: bool = False
    trial_s: int | None = None
    original: str | None = None


def overrides(machine: Machine) -> Iterator[Listed]:
    state, ports, entries = State(machine), machine.ports(), machine.entries()
    slots, stored = state.slots(), state.stored()

    def original(connector: str) -> str | None:
        return str(state.original(connector)) if state.original(connector).exists() else None

    shown = set()
    for name in sorted({*ports, *slots}):
        if not (found := in_force(name, machine)):
            continue
        shown.add(found.entry)
        slot = slots.get(name)
        override = slot.current if slot and found.ours else None
        left = slot.deadline - time.monotonic() if slot and slot.trial and slot.deadline else None
        present = name in ports and machine.is_connected(ports[name])
        yield Listed(
            connector=name,
            file=found.entry.split(":", 1)[-1],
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
        if name not in slots or slots[name].current != one:
            yield Listed(
                connector=name,
                file=one.file,
                status="stored",
                ours=True,
                persist=True,
                connect=one.connect,
                original=original(name),
            )

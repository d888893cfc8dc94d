"""What edidctl keeps on disk about its overrides. Only root writes it, and anyone can read it.

It is not in the daemon's folder, because root must not act on what the daemon can write.
"""

import contextlib
import fcntl
import hashlib
import json
import os
import signal
from collections.abc import Callable, Iterator, Mapping
from dataclasses import asdict
from pathlib import Path
from typing import TypeVar, get_args

from edidd._edid.decoder.record import Record

from .. import sysfs
from . import parameter
from .errors import OverrideError
from .kernel import Force, Machine

VERSION = 1
_INTERRUPTIONS = {signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT, signal.SIGTSTP}
T = TypeVar("T")


class Override(Record):
    """`file` is relative to the firmware folder. `connect` forces the connector on."""

    file: str
    connect: bool


class Slot(Record):
    """One connector, until the next boot.

    While it has a `deadline` (monotonic seconds), a change is under way, and from that time the
    watchdog goes back to `kept`. `taken` says that the driver has been seen to load an override.
    """

    usual_force: Force
    kept: Override | None = None
    trial: Override | None = None
    deadline: float | None = None
    taken: bool = False

    @property
    def current(self) -> Override | None:
        return self.trial or self.kept


class State:
    def __init__(self, machine: Machine) -> None:
        self._firmware = machine.firmware
        self._lasting = machine.root / "var/lib/edidd-override"
        self._running = machine.root / "run/edidd-override"
        self.stored_file = self._lasting / "overrides.json"
        self.slots_file = self._running / "overrides.json"

    @contextlib.contextmanager
    def locked(self) -> Iterator[None]:
        """One change at a time, and Ctrl-C waits until it is whole."""
        _make_folder(self._running)
        lock = os.open(self._running / "lock", os.O_RDWR | os.O_CREAT, 0o600)
        try:
            fcntl.flock(lock, fcntl.LOCK_EX)
            usual = signal.pthread_sigmask(signal.SIG_BLOCK, _INTERRUPTIONS)
            try:
                yield
            finally:
                signal.pthread_sigmask(signal.SIG_SETMASK, usual)
        finally:
            os.close(lock)

    def stored(self) -> dict[str, Override]:
        """The overrides for each boot, by connector."""
        return _load(self.stored_file, _override)

    def slots(self) -> dict[str, Slot]:
        return _load(self.slots_file, _slot)

    def store(self, connector: str, override: Override | None) -> None:
        _save(self.stored_file, {**self.stored(), connector: override})

    def set_slot(self, connector: str, slot: Slot | None) -> None:
        _save(self.slots_file, {**self.slots(), connector: slot})

    def original(self, connector: str) -> Path:
        """Where the EDID from before the override is saved."""
        return self._lasting / f"{connector}-original.bin"

    def read_original(self, connector: str) -> bytes:
        """Empty if none was saved."""
        return sysfs.read_file(str(self.original(connector)))

    def save_original(self, connector: str, data: bytes) -> None:
        write_file(self.original(connector), data)

    def add_file(self, connector: str, data: bytes) -> str:
        """Named after its bytes, so that a trial never overwrites the file to go back to."""
        name = f"{parameter.FOLDER}/{connector}-{hashlib.sha256(data).hexdigest()[:8]}.bin"
        write_file(self._firmware / name, data)
        # A missing file could make the kernel wait for a firmware helper.
        write_file(self._firmware / parameter.SHIELD, b"Not an EDID: see edidctl(1), override.\n")
        return name

    def sweep(self) -> None:
        """Removes the files that no override needs any more."""
        slots, stored = self.slots(), self.stored()
        overrides = [*stored.values()]
        overrides += [one for slot in slots.values() for one in (slot.kept, slot.trial) if one]
        needed = {self._firmware / override.file for override in overrides}
        needed |= {self.original(connector) for connector in (*slots, *stored)}
        if needed:
            needed |= {self._firmware / parameter.SHIELD, self.stored_file}
        ours = self._firmware / parameter.FOLDER
        for folder in (ours, self._lasting):
            for path in set(folder.glob("*")) - needed:
                path.unlink()
            with contextlib.suppress(OSError):  # it is absent, or not empty
                folder.rmdir()
                if folder == ours:
                    folder.parent.rmdir()


def _make_folder(folder: Path) -> None:
    if not folder.is_dir():
        _make_folder(folder.parent)
        folder.mkdir(exist_ok=True)
        folder.chmod(0o755)  # whatever root's umask is


def write_file(path: Path, data: bytes) -> None:
    """Whole or not at all."""
    _make_folder(path.parent)
    temporary = path.with_name(f"{path.name}.new")
    try:
        with temporary.open("wb") as file:
            file.write(data)
            file.flush()
            os.fchmod(file.fileno(), 0o644)
            os.fsync(file.fileno())
        temporary.replace(path)
    except OSError as error:
        with contextlib.suppress(OSError):
            temporary.unlink()
        raise OSError(error.errno, error.strerror, str(path)) from None


def _save(path: Path, records: Mapping[str, Record | None]) -> None:
    overrides = {name: asdict(record) for name, record in records.items() if record}
    if overrides:
        text = json.dumps({"version": VERSION, "overrides": overrides}, indent=2)
        write_file(path, f"{text}\n".encode())
    elif path.exists():
        path.unlink()


def _load(path: Path, read: Callable[[object], T]) -> dict[str, T]:
    trouble = "is damaged"
    try:
        match json.loads(path.read_bytes()):
            case {"version": int(version)} if version > VERSION:
                trouble = f"was written by a newer edidd (format {version})"
            case {"version": version, "overrides": dict(overrides)} if version == VERSION:
                return {name: read(value) for name, value in overrides.items()}
    except FileNotFoundError:
        return {}
    except (ValueError, RecursionError):
        pass
    raise OverrideError(f"{path} {trouble}; `edidctl override clear --all` starts afresh")


def _override(value: object) -> Override:
    match value:
        case {"file": str(file), "connect": bool(connect)} if parameter.Entry(None, file).ours:
            return Override(file=file, connect=connect)
    raise ValueError(value)


def _slot(value: object) -> Slot:
    match value:
        case {
            "usual_force": force,
            "kept": kept,
            "trial": trial,
            "deadline": float() | None as deadline,
            "taken": bool(taken),
        } if force in get_args(Force):
            return Slot(
                usual_force=force,
                kept=_override(kept) if kept else None,
                trial=_override(trial) if trial else None,
                deadline=deadline,
                taken=taken,
            )
    raise ValueError(value)

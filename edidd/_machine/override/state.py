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

from .. import edid_firmware, files, sysfs
from ..edid_firmware import FOLDER, SHIELD, Entry
from . import boot
from .errors import OverrideError
from .kernel import Force, Kernel

VERSION = 1
_INTERRUPTIONS = {signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT, signal.SIGTSTP}
T = TypeVar("T")


class Override(Record):
    """One override. `file` is relative to the firmware folder; `connect` forces the port on."""

    file: str
    connect: bool


class Slot(Record):
    """One connector, until the next boot.

    While it has a `deadline` (monotonic seconds), a change is under way, and from that time the
    watchdog goes back to `kept`. `taken` says that the driver has been seen to load an override,
    `unplugged` that we may have left it without its monitor, and `phantom` that we forced it on.
    """

    usual_force: Force
    kept: Override | None = None
    trial: Override | None = None
    deadline: float | None = None
    taken: bool = False
    unplugged: bool = False
    phantom: bool = False

    @property
    def current(self) -> Override | None:
        return self.trial or self.kept


class State:
    def __init__(self, kernel: Kernel) -> None:
        self._kernel = kernel
        self._firmware = kernel.path(edid_firmware.FIRMWARE)
        self._lasting = kernel.path("/var/lib/edidd-override")
        self._running = kernel.path(edid_firmware.RUNNING)
        self.stored_file = self._lasting / "overrides.json"
        self.slots_file = self._running / "overrides.json"

    @contextlib.contextmanager
    def locked(self) -> Iterator[None]:
        """Allows one change at a time, and Ctrl-C waits until it is whole."""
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

    def faults(self) -> list[str]:
        """What is wrong with the files, as a sentence each."""
        faults = []
        for read in (self.slots, self._check_stored):
            try:
                read()
            except (OSError, OverrideError) as error:
                faults.append(str(error))
        return faults

    def _check_stored(self) -> None:
        for connector, override in self.stored().items():
            if not self.read(override):
                raise OverrideError(
                    f"the stored override for {connector} has lost its file, {override.file};"
                    f" `edidctl override clear {connector}` forgets it"
                )

    def read(self, override: Override) -> bytes:
        """An override's EDID, or nothing if its file has gone."""
        return sysfs.read_file(str(self._firmware / override.file))

    def store(self, connector: str, override: Override) -> None:
        """Makes it the override for each boot."""
        write_file(self._firmware / boot.early_file(connector), self.read(override))
        _save(self.stored_file, {**self.stored(), connector: override})

    def forget(self, connector: str) -> None:
        """Sees to it that no boot applies the stored override, even if the disk is full."""
        stored = self.stored()
        if override := stored.pop(connector, None):
            # That takes no room, and may make some. An entry without its file is never applied.
            self._retire(self._firmware / boot.early_file(connector))
            self._retire(self._firmware / override.file)
            with contextlib.suppress(OSError):
                _save(self.stored_file, stored)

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

    def note_ended(self, connector: str, data: bytes) -> None:
        """Records the override that the driver may go on showing. No bytes say that it does not."""
        path = Path(edid_firmware.ended_copy(connector, self._kernel.root))
        if data:
            write_file(path, data)
        else:
            files.remove(path)

    def add_file(self, connector: str, data: bytes) -> str:
        """Saves an EDID in the firmware folder, and returns its name there."""
        name = file_name(connector, data)
        write_file(self._firmware / name, data)
        # A missing file could make the kernel wait for a firmware helper.
        write_file(self._firmware / SHIELD, b"Not an EDID: see edidctl(1), override.\n")
        return name

    def sweep(self) -> None:
        """Removes the files that no override needs any more."""
        stored = self.stored()
        slots = {name: one for name, one in self.slots().items() if one.current}
        overrides = [*stored.values()]
        overrides += [one for slot in slots.values() for one in (slot.kept, slot.trial) if one]
        needed = {self._firmware / override.file for override in overrides}
        needed |= {self._firmware / boot.early_file(connector) for connector in stored}
        needed |= {self.original(connector) for connector in (*slots, *stored)}
        if needed:
            needed |= {self._firmware / SHIELD, self.stored_file}
        ours = self._firmware / FOLDER
        for folder in (ours, self._lasting):
            for path in set(folder.glob("*")) - needed:
                self._retire(path)
            with contextlib.suppress(OSError):  # it is absent, or not empty
                folder.rmdir()
                if folder == ours:
                    folder.parent.rmdir()

    def _retire(self, path: Path) -> None:
        """Removes a file; or empties it, if the next initramfs could not be built without it."""
        if path.exists() and boot.config_that_needs(self._kernel, path.name):
            os.truncate(path, 0)
        else:
            files.remove(path)


def file_name(connector: str, data: bytes) -> str:
    """An override's name follows from its bytes, so that a trial never replaces the last one."""
    return f"{FOLDER}/{connector}-{hashlib.sha256(data).hexdigest()[:8]}.bin"


def _make_folder(folder: Path) -> None:
    if not folder.is_dir():
        _make_folder(folder.parent)
        folder.mkdir(exist_ok=True)
        folder.chmod(0o755)  # whatever root's umask is


def write_file(path: Path, data: bytes) -> None:
    """Writes a file that anyone can read, whole or not at all."""
    _make_folder(path.parent)
    files.write_atomically(path, data, 0o644)


def _save(path: Path, records: Mapping[str, Record | None]) -> None:
    overrides = {name: asdict(record) for name, record in records.items() if record}
    if overrides:
        text = json.dumps({"version": VERSION, "overrides": overrides}, indent=2)
        write_file(path, f"{text}\n".encode())
    else:
        files.remove(path)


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
        case {"file": str(file), "connect": bool(connect)} if Entry(None, file).ours:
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
            **newer,
        } if force in get_args(Force):
            before = _override(kept) if kept else None
            return Slot(
                usual_force=force,
                kept=before,
                trial=_override(trial) if trial else None,
                deadline=deadline,
                taken=taken,
                # Release 1.1 wrote neither.
                unplugged=bool(newer.get("unplugged")),
                phantom=bool(newer.get("phantom", before and before.connect)),
            )
    raise ValueError(value)

"""The folder of saved desks."""

import contextlib
import os
import re
from collections.abc import Sequence
from typing import NamedTuple

from edidd._machine.files import write_atomically

from . import desk_file
from .desk_file import DeskFileError, Entry

SUFFIX = ".toml"
_SETUP_ID = re.compile(r"[0-9a-f]{16}")
_MAX_BYTES = 1 << 20


class Saved(NamedTuple):
    """A desk's file. An `export` has no entries: it is for the setup id that is its name."""

    name: str
    path: str
    entries: Sequence[Entry] = ()
    export: str | None = None
    fault: str | None = None  # why it cannot be read
    used: float = 0  # when it was last saved or asked for


def config_folder() -> str:
    home = os.environ.get("XDG_CONFIG_HOME") or os.path.expanduser("~/.config")
    return os.path.join(home, "edidd")


def folder() -> str:
    return os.path.join(config_folder(), "desks")


def all_desks() -> list[Saved]:
    """By name. Hidden files and editors' backups are none."""
    try:
        files = sorted(os.listdir(folder()), key=lambda file: file.removesuffix(SUFFIX))
    except FileNotFoundError:
        return []
    except OSError as error:
        return [Saved("", folder(), fault=f"{folder()}: {error.strerror}")]
    wanted = (file for file in files if file.endswith(SUFFIX) or _SETUP_ID.fullmatch(file))
    return [_load(file) for file in wanted if not file.startswith(".")]


def named(name: str, desks: Sequence[Saved]) -> Saved | None:
    """The desk of that name, which is an export only if there is no other."""
    same = [desk for desk in desks if desk.name == name]
    return min(same, key=lambda desk: desk.export is not None, default=None)


def save(name: str, entries: Sequence[Entry]) -> str:
    """Returns the file's path. Raises OSError."""
    os.makedirs(folder(), exist_ok=True)
    path = os.path.join(folder(), name + SUFFIX)
    write_atomically(path, desk_file.write(entries).encode())
    return path


def note_use(desk: Saved) -> None:
    """Makes it the one to choose among the desks that fit equally well."""
    with contextlib.suppress(OSError):
        os.utime(desk.path)


def _load(file: str) -> Saved:
    path = os.path.join(folder(), file)
    desk = Saved(file.removesuffix(SUFFIX), path)
    try:
        desk = desk._replace(used=os.stat(path).st_mtime)
        if not os.path.isfile(path) or os.path.getsize(path) > _MAX_BYTES:
            raise DeskFileError(f"{path}: this is not a small, ordinary file")
        with open(path, "rb") as stream:
            data = stream.read()
        if file.endswith(SUFFIX):
            return desk._replace(entries=desk_file.parse(data, path))
        return desk._replace(export=os.fsdecode(data.replace(b"\0", b"")))
    except OSError as error:
        return desk._replace(fault=f"{path}: {error.strerror}")
    except DeskFileError as error:
        return desk._replace(fault=str(error))

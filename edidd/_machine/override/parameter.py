"""The text of the kernel parameter drm.edid_firmware: `DP-1:edid/a.bin,edid/b.bin`."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from .errors import OverrideError

FOLDER = "edid/edidd"  # under the firmware folder; an entry is ours if its file is in here
# The kernel cannot load this file, so a connector whose entry names it keeps its own EDID.
SHIELD = f"{FOLDER}/none"
# A dock adds DisplayPort connectors at any time, and DP-1 would capture these.
_DOCK_PORTS = tuple(f"DP-{number}" for number in range(10, 20))


class Entry(NamedTuple):
    """`connector` is None in an entry for all that no other entry names."""

    connector: str | None
    file: str

    @property
    def ours(self) -> bool:
        return self.file.startswith(f"{FOLDER}/")

    def names(self, connector: str) -> bool:
        """The kernel compares only as many letters as the entry has."""
        return self.connector is not None and connector.startswith(self.connector)

    def __str__(self) -> str:
        return self.file if self.connector is None else f"{self.connector}:{self.file}"


def parse(text: str) -> list[Entry]:
    pieces = (piece.partition(":") for piece in text.rstrip("\n\0").split(",") if piece)
    return [Entry(head, tail) if colon else Entry(None, head) for head, colon, tail in pieces]


def unparse(entries: Iterable[Entry]) -> str:
    return ",".join(map(str, entries))


def entry_for(connector: str, entries: Sequence[Entry]) -> Entry | None:
    """As the kernel chooses: the first entry that names it, or else the last that names none."""
    named = (entry for entry in entries if entry.names(connector))
    general = (entry for entry in reversed(entries) if entry.connector is None)
    entry = next(named, None) or next(general, None)
    return entry if entry and entry.file not in (SHIELD, "") else None


def with_files(
    entries: Sequence[Entry], files: Mapping[str, str], connectors: Iterable[str]
) -> list[Entry]:
    """Other people's entries in their order, and ours for `files`, each before what it outranks."""
    result = [entry for entry in entries if not entry.ours]
    spoken_for = {*files, *(entry.connector for entry in result)}
    shields = {
        name: SHIELD
        for name in (*connectors, *_DOCK_PORTS)
        if name not in spoken_for and name.startswith(tuple(files))
    }
    for name, file in sorted({**files, **shields}.items()):
        rivals = (index for index, entry in enumerate(result) if entry.names(name))
        result.insert(next(rivals, len(result)), Entry(name, file))
    return result


def check_bystanders(
    entries: Sequence[Entry], files: Mapping[str, str], connectors: Sequence[str]
) -> None:
    """Raises OverrideError if `files` would take somebody's override from another connector."""
    theirs = with_files(entries, {}, connectors)
    planned = with_files(entries, files, connectors)
    for name in connectors:
        entry = entry_for(name, theirs)
        if name not in files and entry != entry_for(name, planned):
            raise OverrideError(
                f"the kernel matches connectors by prefix, so {name} would lose the entry"
                f" {entry} of drm.edid_firmware; give {name} an override of its own first"
            )

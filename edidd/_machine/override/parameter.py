"""Placing our entries in drm.edid_firmware, without changing what other connectors get."""

from collections.abc import Iterable, Mapping, Sequence

from ..edid_firmware import SHIELD, Entry, entry_for
from .errors import OverrideError

# A dock adds DisplayPort connectors at any time, and DP-1 would capture these.
_DOCK_PORTS = tuple(f"DP-{number}" for number in range(10, 20))


def our_files(entries: Iterable[Entry]) -> dict[str, str]:
    """The overrides that edidctl has made, by connector."""
    ours = (entry for entry in entries if entry.ours and entry.file != SHIELD)
    return {entry.connector: entry.file for entry in ours if entry.connector}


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

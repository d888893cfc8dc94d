"""Which monitor a QUERY means."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from .model import Identity

M = TypeVar("M", bound=Identity)


class NotFoundError(LookupError):
    """No monitor matches the query."""


class AmbiguousError(LookupError):
    """Several monitors match the query equally well."""


def matching(query: str, monitors: Sequence[M]) -> list[M]:
    """The monitors that match best: by connector, id or description, then label or serial."""
    wanted = query.casefold()

    def has(*keys: str, test: Callable[[str], bool] = wanted.__eq__) -> list[M]:
        return [
            monitor
            for monitor in monitors
            if any(value and test(value.casefold()) for value in map(vars(monitor).get, keys))
        ]

    return (
        has("connector", "sys_name")
        or has("id", "description")
        or has("label", "serial")
        or has("label", "serial", test=lambda value: bool(wanted) and wanted in value)
    )


def find_one(query: str, monitors: Sequence[M]) -> M:
    """The tiles of one display count as one monitor, and the first tile stands for them."""
    found = matching(query, monitors)
    if not found:
        raise NotFoundError(f"no monitor matches {query!r}")
    tiles = {vars(monitor).get("tile"): monitor for monitor in found}
    if len(found) == 1:
        return found[0]
    if (
        len(tiles) == len(found)
        and len({(tile and tile.group, tiles[tile].id) for tile in tiles}) == 1
    ):
        return tiles[min(filter(None, tiles), key=lambda tile: (tile.row, tile.column))]
    names = ", ".join(vars(monitor).get("sys_name") or monitor.id for monitor in found)
    raise AmbiguousError(f"{query!r} matches several monitors: {names}")

"""Which monitor a QUERY means."""

from collections.abc import Callable, Sequence

from .desk import find_twins
from .model import Monitor

_Names = tuple[str | None, ...]


class NotFoundError(LookupError):
    """No monitor matches the query."""


class AmbiguousError(LookupError):
    """Several monitors match the query equally well."""


def matching(query: str, monitors: Sequence[Monitor]) -> list[Monitor]:
    """The monitors that match best: by connector, id or description, then label or serial."""
    wanted = query.casefold()

    def has(
        names: Callable[[Monitor], _Names], test: Callable[[str], bool] = wanted.__eq__
    ) -> list[Monitor]:
        return [
            monitor
            for monitor in monitors
            if any(value and test(value.casefold()) for value in names(monitor))
        ]

    return (
        has(lambda m: (m.connector, m.sys_name))
        or has(lambda m: (m.id, m.description))
        or has(lambda m: (m.label, m.serial))
        or has(lambda m: (m.label, m.serial), test=lambda value: bool(wanted) and wanted in value)
    )


def find_one(query: str, monitors: Sequence[Monitor]) -> Monitor:
    """The tiles of one display count as one monitor, and the first tile stands for them."""
    found = matching(query, monitors)
    if not found:
        raise NotFoundError(f"no monitor matches {query!r}")
    one_id = len({monitor.id for monitor in found}) == 1
    if not one_id or find_twins({str(n): monitor for n, monitor in enumerate(found)}):
        names = ", ".join(monitor.sys_name or monitor.id for monitor in found)
        raise AmbiguousError(f"{query!r} matches several monitors: {names}")
    return min(found, key=lambda m: (m.tile.row, m.tile.column) if m.tile else (0, 0))

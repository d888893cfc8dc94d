"""Which monitor a QUERY means."""

from collections.abc import Callable, Sequence

from ..connector_names import connector_type
from .desk import find_twins
from .model import Monitor

_Names = tuple[str | None, ...]
_MOST_LISTED = 6


class NotFoundError(LookupError):
    """No monitor matches the query."""


class AmbiguousError(LookupError):
    """Several monitors match the query equally well."""


def matching(query: str, monitors: Sequence[Monitor]) -> list[Monitor]:
    """The monitors that match best: by connector, id or description, then label or serial.

    Last come the loose names: a kind of port such as HDMI, a model, or a vendor.
    """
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
        or has(_port_names)
        or has(lambda m: (m.model_id, m.vendor_id, m.vendor, (m.vendor or "").partition(" ")[0]))
    )


def _port_names(monitor: Monitor) -> _Names:
    """The loose names of its port. For HDMI-A-1: HDMI-A, HDMI, and GNOME's and X's HDMI-1."""
    connector = monitor.connector or ""
    kind = connector_type(connector)
    family = kind.partition("-")[0]
    return kind, family, connector.replace(kind, family)


def find_one(query: str, monitors: Sequence[Monitor]) -> Monitor:
    """The only match, or raise. A display's tiles count as one, and the first stands for them."""
    found = matching(query, monitors)
    if not found:
        known = f"; there {'are' if monitors[1:] else 'is'} {_listed(monitors)}" if monitors else ""
        raise NotFoundError(f"no monitor matches {query!r}{known}")
    one_id = len({monitor.id for monitor in found}) == 1
    if not one_id or find_twins({str(n): monitor for n, monitor in enumerate(found)}):
        raise AmbiguousError(f"{query!r} matches several monitors: {_listed(found)}")
    return min(found, key=lambda m: (m.tile.row, m.tile.column) if m.tile else (0, 0))


def _listed(monitors: Sequence[Monitor]) -> str:
    """The monitors, for a message. A remembered one has no `sys_name`, so its id is given."""
    names = [
        f"{m.sys_name or f'{m.id} on {m.connector}'} ({m.label})" for m in monitors[:_MOST_LISTED]
    ]
    more = len(monitors) - len(names)
    return ", ".join(names) + (f" and {more} more" if more else "")

"""Which monitor each entry of a desk means, and which desk fits best."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from edidd._edid.connector_names import natural_order
from edidd._edid.summary.desk import setup_id
from edidd._edid.summary.model import Monitor
from edidd._edid.summary.query import matching
from edidd._machine.card.state import ConnectorState

from .desk_file import Entry
from .store import Saved

Pairs = Sequence[tuple[Entry, Monitor]]


class Attached(NamedTuple):
    """The monitors of a desk, and what their cards say, by connector."""

    monitors: Sequence[Monitor]
    lid_closed: bool = False
    states: Mapping[str, ConnectorState] = {}

    def port(self, monitor: Monitor) -> str:
        """What tells a monitor from others with its id, and changes least between dockings."""
        if monitor.tile and not monitor.has_twin:
            return f"tile:{monitor.tile.column},{monitor.tile.row}"
        state = self.states.get(monitor.connector or "")
        return (state and state.mst_path) or monitor.connector or ""


class Fit(NamedTuple):
    desk: Saved
    pairs: Pairs  # in the file's order
    absent: Sequence[Entry]
    fits: bool  # a monitor that the desk turns off need not be there


def fit(desk: Saved, attached: Attached) -> Fit:
    """Gives each entry a monitor of its own. Twins go by their ports, or else in their order."""
    if desk.export is not None:
        return Fit(desk, (), (), desk.name == setup_id(attached.monitors))
    entries, taken = dict(enumerate(desk.entries)), dict[int, Monitor]()
    monitors = sorted(attached.monitors, key=lambda one: natural_order(attached.port(one)))
    wanted = {n: matching(entry.match, monitors) for n, entry in entries.items()}
    order = sorted(entries, key=lambda n: (len(wanted[n]), natural_order(entries[n].port or "")))
    for by_port in (True, False):
        for n in [n for n in order if n not in taken]:
            free = [one for one in wanted[n] if all(one is not other for other in taken.values())]
            if by_port:
                free = [m for m in free if entries[n].port in (attached.port(m), m.connector)]
            if free:
                taken[n] = free[0]
    absent = [entry for n, entry in entries.items() if n not in taken]
    pairs = [(entries[n], taken[n]) for n in sorted(taken)]
    return Fit(desk, pairs, absent, bool(pairs) and not any(entry.enabled for entry in absent))


def best_fit(desks: Sequence[Saved], attached: Attached) -> Fit | None:
    """The desk that has most of the monitors and the fewest others, and then the latest.

    An export has them all, but gives way to a desk file that has too.
    """

    def rank(one: Fit) -> tuple[int, int, bool, float]:
        count = len(one.pairs or attached.monitors)
        return count, -len(one.absent), bool(one.pairs), one.desk.used

    fits = (fit(desk, attached) for desk in desks)
    return max((one for one in fits if one.fits), key=rank, default=None)

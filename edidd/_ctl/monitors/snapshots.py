"""Snapshots of the attached monitors, with what the daemon remembers of them and their ports."""

import os
import time
from argparse import Namespace
from collections.abc import Iterator, Sequence
from dataclasses import replace

from edidd._client import Document
from edidd._edid.decoder.framing import has_base_block
from edidd._edid.decoder.redact import redact
from edidd._edid.summary.attached import decode_cached
from edidd._edid.summary.model import Monitor
from edidd._machine.card.reader import CardReader
from edidd._machine.snapshots.live import take_snapshots
from edidd._machine.snapshots.snapshot import Earlier, Snapshot
from edidd._service.bus import names

from ..status import BAD_INPUT, CommandError
from .daemon_calls import Daemon

_A_MOMENT_S = 15 * 60
_MOST_EARLIER = 6  # for one connector, which keeps a report short


def check_may_ask(options: Namespace) -> None:
    if options.ask_kernel and os.geteuid():
        raise CommandError(BAD_INPUT, "--ask-kernel needs root: run it with sudo")


def snapshots_of(
    monitors: Sequence[Monitor], attached: Sequence[Monitor], cards: CardReader, options: Namespace
) -> list[Snapshot]:
    """Snapshots of some of the monitors that the daemon has `attached`. None is redacted."""
    try:
        sightings = Daemon(options.session).call(names.MANAGER, "ListSightings") if attached else []
    except CommandError:  # a daemon from before that method
        sightings = []
    snapshots = take_snapshots(monitors, cards, ask_kernel=options.ask_kernel)
    return [
        replace(snapshot, earlier=tuple(_earlier(monitor, attached, sightings))[:_MOST_EARLIER])
        for monitor, snapshot in zip(monitors, snapshots, strict=True)
    ]


def redacted(snapshot: Snapshot) -> Snapshot:
    """The snapshot without serial numbers."""
    earlier = tuple(replace(one, edid=redact(one.edid)) for one in snapshot.earlier)
    edid = redact(snapshot.edid) if has_base_block(snapshot.edid) else b""
    return replace(snapshot, edid=edid, earlier=earlier)


def _earlier(
    monitor: Monitor, attached: Sequence[Monitor], sightings: Sequence[Document]
) -> Iterator[Earlier]:
    """The other sightings of this monitor, and of what last had its port and has not moved on."""
    has_predecessor = False
    for sighting in sightings:
        connector, edid = str(sighting["Connector"]), bytes(sighting["Edid"])
        sizes, then = tuple(map(str, sighting["KernelModes"])), decode_cached(edid)[1]
        is_here, is_same = connector == monitor.connector, _is_same(then, monitor)
        if is_here and edid == monitor.edid and sizes == monitor.kernel_modes:
            continue
        if not is_same:
            if has_predecessor or not is_here or any(_is_same(then, one) for one in attached):
                continue
            has_predecessor = True
        recent = time.time() - sighting["LastSeen"] < _A_MOMENT_S
        yield Earlier(
            connector=connector, edid=edid, sizes=sizes, same_monitor=is_same, recent=recent
        )


def _is_same(one: Monitor, other: Monitor) -> bool:
    """Whether two EDIDs are of one screen, which may have a product code for each input."""
    if one.id == other.id:
        return True
    marks = (
        (each.vendor_id, each.name, each.serial or each.serial_number) for each in (one, other)
    )
    return one.has_serial and len({*marks}) == 1

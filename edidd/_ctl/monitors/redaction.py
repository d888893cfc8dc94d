"""Applying --redact to monitors on their way to a command."""

from argparse import Namespace
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from edidd._client.notice import Described, Notice
from edidd._edid.summary.desk import setup_id
from edidd._edid.summary.model import LIVE_KEYS

from .loaded import LoadedMonitor


def as_asked(monitors: Iterable[LoadedMonitor], options: Namespace) -> list[LoadedMonitor]:
    """The monitors, without their serial numbers if --redact is given."""
    if not options.redact:
        return list(monitors)
    groups: dict[str, dict[str, int]] = defaultdict(dict)
    return [_redacted(one, groups) for one in monitors]


def notice_as_asked(notice: Notice, options: Namespace) -> Notice:
    """The notice, without serial numbers in its monitors or its setup id if --redact is given."""
    if not options.redact:
        return notice
    told = filter(None, (*notice.attached, notice.about))
    loaded = as_asked((LoadedMonitor.from_daemon(one.document) for one in told), options)
    clean = [Described(one.monitor, one.document()) for one in loaded]
    about = notice.about and clean.pop()
    fingerprint = setup_id(one.monitor for one in clean)
    return notice._replace(about=about, attached=tuple(clean), setup_id=fingerprint)


def _redacted(loaded: LoadedMonitor, groups: dict[str, dict[str, int]]) -> LoadedMonitor:
    """A copy without serial numbers. `groups` numbers the tiled displays of each model so far."""
    from edidd._edid.decoder.edid import decode
    from edidd._edid.decoder.redact import redact
    from edidd._edid.summary.monitor import summarize

    true = loaded.monitor
    if not true.edid:
        return loaded
    edid = decode(redact(true.edid))
    clean = summarize(edid)
    if true.tile and (tile := clean.tile):  # only the serial told two displays of a model apart
        numbers = groups[tile.group]
        if number := numbers.setdefault(true.tile.group, len(numbers)):
            clean = replace(clean, tile=replace(tile, group=f"{tile.group}-{number}"))
    kept = (*LIVE_KEYS, "has_serial")  # an inventory still wants to know whether there was one
    changes = {key: value for key, value in vars(clean).items() if key not in kept}
    copy = LoadedMonitor(replace(true, **changes), edid, loaded.file, loaded.is_embedded)
    copy.unredacted = true
    return copy


def without_serials(text: str, monitors: Iterable[LoadedMonitor]) -> str:
    """A query, or a message about one, without what redaction has taken from these monitors."""
    for loaded in monitors:
        for key in ("id", "description", "label", "serial"):
            true, shown = getattr(loaded.unredacted, key), getattr(loaded.monitor, key)
            if true and true != shown:
                text = text.replace(true, shown or "(redacted)")
    return text

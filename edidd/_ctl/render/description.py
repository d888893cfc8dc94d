"""What `show` and `decode` print about one monitor."""

from argparse import Namespace
from collections.abc import Iterable

from edidd._client.remembered import RememberedMonitor

from ..monitors.loaded import LoadedMonitor
from ..monitors.overridden import override_of
from ..status import as_text
from .overview import overview


def description(loaded: LoadedMonitor, options: Namespace, mst_path: str | None = None) -> str:
    if options.json:
        return loaded.describe()
    monitor, file = loaded.monitor, loaded.file or ""
    seen = isinstance(monitor, RememberedMonitor) and f"{monitor.first_seen} to {monitor.last_seen}"
    override = override_of(monitor.connector, monitor.source)
    before = [("File", as_text(file)), ("Seen", seen), ("Override", override and as_text(override))]
    lines = list(overview(monitor, before, desktops=not file, mst_path=mst_path))
    if options.verbose:
        from .details import details

        lines += details(loaded)
    return "\n".join(lines)


def print_descriptions(descriptions: Iterable[str], options: Namespace) -> None:
    for count, text in enumerate(descriptions):
        print(f"\n{text}" if count and not options.json else text)

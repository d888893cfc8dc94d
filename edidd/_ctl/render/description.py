"""What `show` and `decode` print about one monitor."""

from argparse import Namespace
from collections.abc import Iterable

from ..monitors.loaded import LoadedMonitor
from ..status import as_text
from .overview import overview


def description(subject: LoadedMonitor, options: Namespace, mst_path: str | None = None) -> str:
    subject = subject.redacted_if(options.redact)
    if options.json:
        return subject.describe()
    file, extra = subject.extra.get("file", ""), subject.extra
    seen = "first_seen" in extra and f"{extra['first_seen']} to {extra['last_seen']}"
    before = [("File", as_text(file)), ("Seen", seen)]
    lines = list(overview(subject.monitor, before, desktops=not file, mst_path=mst_path))
    if options.verbose:
        from .details import details

        lines += details(subject)
    return "\n".join(lines)


def print_descriptions(descriptions: Iterable[str], options: Namespace) -> None:
    for count, text in enumerate(descriptions):
        print(f"\n{text}" if count and not options.json else text)

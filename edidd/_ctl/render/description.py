"""What `show` and `decode` print about one monitor."""

from argparse import Namespace
from collections.abc import Iterable

from ..status import as_text
from ..subject import Subject
from .details import details
from .overview import overview


def description(subject: Subject, options: Namespace) -> str:
    subject = subject.redacted_if(options.redact)
    if options.json:
        return subject.describe()
    file, extra = subject.extra.get("file", ""), subject.extra
    seen = "first_seen" in extra and f"{extra['first_seen']} to {extra['last_seen']}"
    lines = overview(subject.monitor, [("File", as_text(file)), ("Seen", seen)], desktops=not file)
    return "\n".join([*lines, *(details(subject) if options.verbose else ())])


def print_descriptions(descriptions: Iterable[str], options: Namespace) -> None:
    for count, text in enumerate(descriptions):
        print(f"\n{text}" if count and not options.json else text)

"""What `show` and `decode` print."""

from argparse import Namespace
from collections.abc import Iterable

from .overview import print_overview
from .status import as_text
from .subject import Subject
from .verbose import print_details


def print_subjects(subjects: Iterable[Subject], options: Namespace) -> None:
    for count, found in enumerate(subjects):
        subject = found.redacted() if options.redact else found
        if options.json:
            print(subject.describe())
            continue
        file, extra = subject.extra.get("file", ""), subject.extra
        seen = "first_seen" in extra and f"{extra['first_seen']} to {extra['last_seen']}"
        print(end="\n" if count else "")
        print_overview(
            subject.monitor, [("File", as_text(file)), ("Seen", seen)], desktops=not file
        )
        if options.verbose:
            print_details(subject)

"""The shell script around the formats that are a command."""

import shlex
from collections.abc import Iterable, Iterator

from .layout import Desk, safe_label


def script(
    desk: Desk, command: str, rows: Iterable[Iterable[str]], notes: Iterable[str] = ()
) -> Iterator[str]:
    """One command, with each row of arguments on a line of its own."""
    yield "#!/bin/sh"
    for screen in desk.screens:
        yield f"# {screen.connector}: {safe_label(screen.monitor)}"
    for note in notes:
        yield f"# {note}"
    *lines, last = [command, *(f"    {shlex.join(row)}" for row in rows)]
    for line in lines:
        yield f"{line} \\"
    yield last

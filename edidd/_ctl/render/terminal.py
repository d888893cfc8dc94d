"""Colour, width and progress, for people."""

import os
import sys
import time
from collections.abc import Iterator, Sequence

BOLD, DIM, RED, GREEN, YELLOW = 1, 2, 31, 32, 33
_USUAL_WIDTH = 80
_PROGRESS_AFTER_S, _PROGRESS_EVERY_S = 0.25, 0.1


def paint(text: str, style: int) -> str:
    plain = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    return f"\033[{style}m{text}\033[0m" if sys.stdout.isatty() and not plain else text


def terminal_width() -> int:
    """As `shutil.get_terminal_size`, whose module takes a twentieth of `get`'s time to import."""
    wanted = os.environ.get("COLUMNS", "")
    if wanted.isdecimal() and len(wanted) < 9 and int(wanted):
        return int(wanted)
    return (os.isatty(1) and os.get_terminal_size(1).columns) or _USUAL_WIDTH


def with_progress(paths: Sequence[str]) -> Iterator[str]:
    """Counts on standard error, if that is a terminal and the results are going elsewhere."""
    if not sys.stderr.isatty() or sys.stdout.isatty():
        yield from paths
        return
    due = time.monotonic() + _PROGRESS_AFTER_S
    try:
        for done, path in enumerate(paths):
            if time.monotonic() > due:
                due = time.monotonic() + _PROGRESS_EVERY_S
                # The cursor goes back, so that an error message overwrites the count.
                print(f"{done} of {len(paths)} files", end="\r", file=sys.stderr, flush=True)
            yield path
    finally:
        print("\033[K", end="", file=sys.stderr, flush=True)

"""Colour, width and progress, for people."""

import os
import shutil
import sys
import time
from collections.abc import Iterator, Sequence

BOLD, DIM, RED, GREEN, YELLOW = 1, 2, 31, 32, 33
_PROGRESS_AFTER_S, _PROGRESS_EVERY_S = 0.25, 0.1


def paint(text: str, style: int) -> str:
    plain = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    return f"\033[{style}m{text}\033[0m" if sys.stdout.isatty() and not plain else text


def terminal_width() -> int:
    return shutil.get_terminal_size().columns


def with_progress(paths: Sequence[str]) -> Iterator[str]:
    """Yield the paths, and count them on standard error if only that is a terminal."""
    if not sys.stderr.isatty() or sys.stdout.isatty():
        yield from paths
        return
    due = time.monotonic() + _PROGRESS_AFTER_S
    try:
        for done, path in enumerate(paths):
            if time.monotonic() > due:
                due = time.monotonic() + _PROGRESS_EVERY_S
                # The cursor goes back, so that an error message overwrites the count.
                print(f"{done} of {len(paths)} files\r", end="", file=sys.stderr, flush=True)
            yield path
    finally:
        print("\033[K", end="", file=sys.stderr, flush=True)

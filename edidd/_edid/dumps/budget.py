"""Limits on a file's size and cost, so that any file is answered within ten seconds."""

import time

from ..decoder.faults import EdidError

MAX_INPUT = 16 << 20  # bytes
MAX_FAILURES = 1000  # real files have a few headers that lead nowhere
MAX_SECONDS = 6  # of this thread's processor time, which a busy machine does not shorten


class OutOfTimeError(EdidError):
    """The search ran out of time, so the file may have more EDIDs than were found."""


class Deadline:
    """Stops a search that takes too long. The caller's work on each EDID counts too."""

    def __init__(self) -> None:
        self._end = time.thread_time() + MAX_SECONDS

    def check(self) -> None:
        if time.thread_time() > self._end:
            raise OutOfTimeError(
                f"too much to read in {MAX_SECONDS} seconds, so the rest is not searched; "
                "split the file"
            )

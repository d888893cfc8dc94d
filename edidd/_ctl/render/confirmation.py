"""Asking a question that counts as declined unless it is answered in time."""

import contextlib
import os
import select
import sys
import termios
import time


def confirmed(question: str, deadline: float, *, stdin_is_spent: bool) -> bool:
    """Whether a line that says yes comes before that monotonic time.

    With no input to read, it waits until then, so that a trial still lasts as long as was asked.
    """
    source = 0
    with contextlib.suppress(OSError, termios.error):  # there may be no terminal
        if stdin_is_spent:
            source = os.open("/dev/tty", os.O_RDONLY)
        termios.tcflush(source, termios.TCIFLUSH)  # what was typed earlier is no answer
    print(question, end=" ", file=sys.stderr, flush=True)
    answer = _read_line(source, deadline)
    if not (os.isatty(source) and answer.endswith(b"\n")):
        print(file=sys.stderr)
    if not answer:
        time.sleep(max(0, deadline - time.monotonic()))
    return answer.strip().lower() in (b"y", b"yes")


def _read_line(source: int, deadline: float) -> bytes:
    line = b""
    with contextlib.suppress(OSError):  # the terminal has gone
        while not line.endswith(b"\n") and (left := deadline - time.monotonic()) > 0:
            if not select.select([source], [], [], left)[0] or not (byte := os.read(source, 1)):
                break
            line += byte
    return line

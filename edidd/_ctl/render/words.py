"""Numbers, modes and times as text."""

import time


def counted(number: int, noun: str) -> str:
    """Such as 1 mode, or 35 modes."""
    return f"{number} {noun}{'' if number == 1 else 's'}"


def size_and_rate(width: int, height: int, interlaced: bool, refresh_hz: float) -> str:
    size = f"{width}x{height}{'i' * interlaced}"
    return f"{size} @ {refresh_hz:.2f} Hz" if refresh_hz else size


def timestamp(seconds: float) -> str:
    """In UTC, as RFC 3339 has it."""
    return time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(seconds))

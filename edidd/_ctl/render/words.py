"""Counts in words."""


def counted(number: int, noun: str) -> str:
    """Such as 1 mode, or 35 modes."""
    return f"{number} {noun}{'' if number == 1 else 's'}"

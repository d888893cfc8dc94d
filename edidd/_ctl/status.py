"""Exit statuses, and the error that ends a command with one."""

import sys

NO_MATCH, BAD_INPUT, UNREACHABLE = 1, 2, 3
NONE_ATTACHED = "no monitor is attached; `edidctl doctor` may say why"


class CommandError(Exception):
    def __init__(self, status: int, message: str) -> None:
        super().__init__(message)
        self.status = status


def unreachable(reason: object) -> CommandError:
    return CommandError(
        UNREACHABLE,
        f"cannot reach edidd: {str(reason).rstrip('.')}. Start it with `sudo systemctl start"
        " edidd`; from a checkout, `sudo make install` installs it and `make run` tries it out.",
    )


def as_text(text: str) -> str:
    """With control characters written out, for file names and messages from elsewhere."""
    return "".join([c if c.isprintable() else ascii(c)[1:-1] for c in text])


def complain(message: str) -> None:
    sys.stderr.write(f"edidctl: {as_text(message)}\n")

"""Exit statuses, and the error that ends a command with one."""

import sys

from edidd._client.deadline import NoAnswerError

NO_MATCH, BAD_INPUT, UNREACHABLE = 1, 2, 3
NONE_ATTACHED = "no monitor is attached; `edidctl doctor` may say why"


class CommandError(Exception):
    def __init__(self, status: int, message: str) -> None:
        super().__init__(message)
        self.status = status

    def __reduce__(self) -> tuple[type, tuple[int, str]]:
        """Pickle it with its status, so that it can come back from a worker process."""
        return CommandError, (self.status, str(self))


class SilenceError(CommandError):
    """The daemon or its bus is there, but does not answer."""


def unreachable(reason: object) -> CommandError:
    if isinstance(reason, NoAnswerError):
        return SilenceError(
            UNREACHABLE,
            f"cannot reach edidd: {reason}. It may be stopped or stuck; see `systemctl status"
            " edidd`, or try `sudo systemctl restart edidd`.",
        )
    return CommandError(
        UNREACHABLE,
        f"cannot reach edidd: {str(reason).rstrip('.')}. Start it with `sudo systemctl start"
        " edidd`; from a checkout, `sudo make install` installs it and `make run` tries it out."
        " On the session bus, run `edidd --session`.",
    )


def as_text(text: str) -> str:
    """Make text from elsewhere safe to print, by writing out its control characters."""
    return "".join([c if c.isprintable() else ascii(c)[1:-1] for c in text])


def complain(message: str) -> None:
    sys.stderr.write(f"edidctl: {as_text(message)}\n")

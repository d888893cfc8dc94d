"""Running a command, and turning its failures into messages and exit statuses."""

import os
import sys

from .parser import command_module, parse
from .status import BAD_INPUT, UNREACHABLE, CommandError, complain

_INTERRUPTED, _PIPE_CLOSED = 130, 141  # as a shell reports those signals


def main() -> int:
    if sys.stdout is None:
        complain("standard output is closed")
        return BAD_INPUT
    sys.stdout.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    try:
        try:
            return _run(sys.argv[1:])
        finally:
            sys.stdout.flush()
    except CommandError as error:
        complain(str(error))
        return error.status
    except KeyboardInterrupt:
        return _INTERRUPTED
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # or Python reports it again as it exits
        if isinstance(error, BrokenPipeError):
            return _PIPE_CLOSED
        complain(f"{error.filename or 'cannot write the output'}: {error.strerror}")
        return BAD_INPUT


def _run(arguments: list[str]) -> int:
    try:
        options = parse(arguments)
        status: int | None = command_module(options.command).run(options)
    except ImportError as error:
        message = f"a dependency is missing (docs/installing.md lists the packages): {error}"
        raise CommandError(UNREACHABLE, message) from None
    return status or 0

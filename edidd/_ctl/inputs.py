"""The EDIDs in the files that a command is given."""

from collections.abc import Callable, Iterator
from typing import TypeVar

from .._decoder.edid import decode
from .._decoder.faults import EdidError
from .._dumps.find import read_limited, scan
from .._summary.monitor import summarize
from .render.terminal import with_progress
from .status import BAD_INPUT, CommandError, complain
from .subject import Subject

T = TypeVar("T")


class Inputs:
    """Many files. What is unusable is reported and sets `status`, and the rest still comes."""

    def __init__(self, paths: list[str]) -> None:
        self._paths = paths
        self.status = 0

    def map(self, work: Callable[[Subject], T]) -> Iterator[T]:
        """The result for each EDID, in order. `work` prints nothing, and returns plain values."""
        for path in with_progress(self._paths):
            for found in _read(path):
                if isinstance(found, CommandError):
                    complain(str(found))
                    self.status = found.status
                else:
                    yield work(found)


def read_one(path: str) -> Subject:
    """For a command that works on a single EDID."""
    found = list(_read(path))
    subjects = [one for one in found if isinstance(one, Subject)]
    if len(subjects) > 1:
        labels = ", ".join(one.monitor.label for one in subjects[:5])
        raise _unusable(path, f"it has {len(subjects)} EDIDs ({labels}), and one is needed")
    for one in found:
        if isinstance(one, CommandError):
            raise one
    return subjects[0]


def _read(path: str) -> Iterator[Subject | CommandError]:
    try:
        data = read_limited(path)
    except OSError as error:
        yield _unusable(path, error.strerror)
        return
    except EdidError as error:
        yield _unusable(path, error)
        return
    for found in scan(data):
        if isinstance(found, EdidError):
            yield _unusable(path, found)
        else:
            edid = decode(found)
            yield Subject(summarize(edid), edid, {"file": path})


def _unusable(path: str, reason: object) -> CommandError:
    return CommandError(BAD_INPUT, f"{'standard input' if path == '-' else path}: {reason}")

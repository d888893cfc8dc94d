"""The EDIDs in the files that a command is given."""

import os
import re
from argparse import Namespace
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing
from itertools import islice
from typing import NamedTuple, TypeVar

from edidd._edid.decoder.edid import decode
from edidd._edid.decoder.faults import EdidError
from edidd._edid.decoder.framing import starts_edid
from edidd._edid.dumps.find import open_input
from edidd._edid.dumps.sections import Section, sections
from edidd._edid.summary.monitor import summarize

from ..render.terminal import with_progress
from ..status import BAD_INPUT, CommandError, complain
from .loaded import LoadedMonitor
from .redaction import as_asked

T = TypeVar("T")

_CONNECTOR = re.compile(r"(card\d+-)?[A-Za-z]+(-[A-Z])?-\d+")
_ONLY_HEX = re.compile(rb"[0-9A-Fa-f\s]*")
_FILES_PER_WORKER = 50  # with fewer, starting a worker costs more than it saves
# EDIDs that go through each step together. Its code then stays in the CPU's caches, which saves
# a fifth of the time.
_BATCH = 16


class _Found(NamedTuple):
    data: bytes
    path: str
    is_embedded: bool


class Inputs:
    """The EDIDs in a command's FILEs. What is unusable is reported, sets `status` and is skipped."""

    def __init__(self, options: Namespace) -> None:
        self._paths: list[str] = options.files
        self._options = options
        self.status = 0

    def map(self, work: Callable[[LoadedMonitor], T]) -> Iterator[T]:
        """Yield what `work` returns for each EDID, in order.

        Many files are shared among processes, so `work` prints nothing and returns plain values.
        """
        with closing(self._results(work)) as results:
            for result in results:
                if isinstance(result, CommandError):
                    complain(str(result))
                    self.status = result.status
                else:
                    yield result

    def _results(
        self, work: Callable[[LoadedMonitor], T]
    ) -> Generator[T | CommandError, None, None]:
        def results(paths: Iterable[str]) -> Iterator[T | CommandError]:
            found = _read(paths, self._options)
            return (one if isinstance(one, CommandError) else work(one) for one in found)

        paths = self._paths
        count = min(len(os.sched_getaffinity(0)), len(paths) // _FILES_PER_WORKER)
        if count < 2 or "-" in paths:
            yield from results(with_progress(paths))
            return
        from .workers import in_parallel

        with closing(in_parallel(results, [*_batches(paths)], count)) as shared:
            for _, batch in zip(_batches(with_progress(paths)), shared, strict=True):
                yield from batch


def read_one(path: str, options: Namespace) -> LoadedMonitor:
    """The EDID in a file. If it has none or several, the command ends."""
    found = list(_read([path], options))
    monitors = [one for one in found if isinstance(one, LoadedMonitor)]
    if len(monitors) > 1:
        labels = ", ".join(one.monitor.label for one in monitors[:5])
        advice = "`edidctl decode --columns label,edid` prints each, to save by itself"
        raise _unusable(
            path, f"it has {len(monitors)} EDIDs ({labels}), and one is needed; {advice}"
        )
    for one in found:
        if isinstance(one, CommandError):
            raise one
    return monitors[0]


def _read(paths: Iterable[str], options: Namespace) -> Iterator[LoadedMonitor | CommandError]:
    for batch in _batches(one for path in paths for one in _find(path)):
        edids = [decode(one.data) for one in batch if isinstance(one, _Found)]
        decoded = iter([(summarize(edid), edid) for edid in edids])
        for one in batch:
            if isinstance(one, _Found):
                loaded = LoadedMonitor(*next(decoded), one.path, one.is_embedded)
                yield from as_asked([loaded], options)
            else:
                yield one


def _batches(items: Iterable[T]) -> Iterator[list[T]]:
    rest = iter(items)
    while batch := [*islice(rest, _BATCH)]:
        yield batch


def _find(path: str) -> Iterator[_Found | CommandError]:
    for section in _sections(path):
        if isinstance(section, CommandError):
            yield section
            return
        is_embedded = not (starts_edid(section.data) or _ONLY_HEX.fullmatch(section.data))
        for found in section.results:
            if isinstance(found, EdidError):
                yield _unusable(path, found)
            else:
                yield _Found(found, path, is_embedded)


def _sections(path: str) -> Iterator[Section | CommandError]:
    try:
        with open_input(path) as file:
            yield from sections(file)
    except OSError as error:
        hint = f"; for an attached monitor, pipe `edidctl dump {path}` to this command with -"
        is_connector = _CONNECTOR.fullmatch(path) and not os.path.isfile(path)
        yield _unusable(path, f"{error.strerror}{hint if is_connector else ''}")
    except EdidError as error:
        yield _unusable(path, error)


def _unusable(path: str, reason: object) -> CommandError:
    return CommandError(BAD_INPUT, f"{'standard input' if path == '-' else path}: {reason}")

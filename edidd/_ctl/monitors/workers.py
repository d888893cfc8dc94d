"""Sharing a long list of jobs among the cores, with the results in the list's order.

Of n forked workers, each takes every nth batch and writes its results to a pipe of its own, and
the pipes are read in turn. A worker waits while its pipe is full, so results never pile up, and
it ends when the pipe closes, however this process has ended.
"""

import contextlib
import fcntl
import multiprocessing
import signal
from collections.abc import Callable, Generator, Iterator, Sequence
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import TypeVar

from ..status import BAD_INPUT, CommandError

Job = TypeVar("Job")
Result = TypeVar("Result")

_BATCH = 8  # jobs in one message
_PIPE_SIZE = 1 << 20  # bytes; the usual 64 KiB would hold less than one batch


def in_parallel(
    work: Callable[[Job], Result], jobs: Sequence[Job], count: int
) -> Generator[Result, None, None]:
    """Like `map`, in `count` processes. Close the generator to stop them early."""
    starts = range(0, len(jobs), _BATCH)
    workers: list[BaseProcess] = []
    pipes: list[Connection] = []
    try:
        try:
            with _interrupts_held():
                for number in range(count):
                    batches = (jobs[start : start + _BATCH] for start in starts[number::count])
                    workers.append(_start(work, batches, pipes))
        except OSError:  # no more processes or files are allowed
            _stop(workers, pipes)
            yield from map(work, jobs)
            return
        for turn in range(len(starts)):
            yield from _receive(pipes[turn % count])
    finally:
        _stop(workers, pipes)


@contextlib.contextmanager
def _interrupts_held() -> Iterator[None]:
    """Block Ctrl-C while workers start. They inherit that, which leaves it to their parent."""
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start(
    work: Callable[[Job], Result], batches: Iterator[Sequence[Job]], pipes: list[Connection]
) -> BaseProcess:
    """Start a worker on its batches, and add the pipe with its results to `pipes`."""
    context = multiprocessing.get_context("fork")  # so that nothing is imported or copied again
    reader, writer = context.Pipe(duplex=False)
    pipes.append(reader)
    with writer:
        with contextlib.suppress(OSError):
            fcntl.fcntl(writer, fcntl.F_SETPIPE_SZ, _PIPE_SIZE)
        worker = context.Process(target=_serve, args=(work, batches, writer, pipes), daemon=True)
        worker.start()
    return worker


def _serve(
    work: Callable[[Job], Result],
    batches: Iterator[Sequence[Job]],
    writer: Connection,
    inherited: list[Connection],
) -> None:
    for reader in inherited:
        reader.close()
    with contextlib.suppress(BrokenPipeError):
        for batch in batches:
            results: list[Result] = []
            try:
                results.extend(map(work, batch))
            except CommandError as error:
                writer.send((results, error))
                return
            writer.send((results, None))


def _receive(pipe: Connection) -> Iterator[Result]:
    try:
        results, error = pipe.recv()
    except (EOFError, OSError):
        raise CommandError(
            BAD_INPUT, "a worker process ended early, so the rest is left out"
        ) from None
    yield from results
    if error:
        raise error


def _stop(workers: list[BaseProcess], pipes: list[Connection]) -> None:
    for worker in workers:
        worker.kill()
    for worker in workers:
        worker.join()
    for pipe in pipes:
        pipe.close()

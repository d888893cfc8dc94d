"""Sharing a long list of jobs among the cores, with the results in the list's order.

Of n forked workers, each takes every nth job and writes its results to a pipe of its own, and
the pipes are read in turn. A worker waits while its pipe is full, so results never pile up, and
it ends when the pipe closes, however this process has ended.
"""

import contextlib
import fcntl
import multiprocessing
import signal
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import TypeVar

from ..status import BAD_INPUT, CommandError

Job = TypeVar("Job")
Result = TypeVar("Result")
Work = Callable[[Job], Iterable[Result]]

_PIPE_SIZE = 1 << 20  # bytes; the usual 64 KiB would hold less than one job's results


def in_parallel(
    work: Work[Job, Result], jobs: Sequence[Job], count: int
) -> Generator[Iterable[Result], None, None]:
    """Like `map`, in `count` processes. Close the generator to stop them early."""
    workers: list[BaseProcess] = []
    pipes: list[Connection] = []
    try:
        try:
            with _interrupts_held():
                for number in range(count):
                    workers.append(_start(work, jobs[number::count], pipes))
        except OSError:  # no more processes or files are allowed
            _stop(workers, pipes)
            yield from map(work, jobs)
            return
        for turn in range(len(jobs)):
            yield _receive(pipes[turn % count])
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


def _start(work: Work[Job, Result], jobs: Sequence[Job], pipes: list[Connection]) -> BaseProcess:
    """Start a worker on its jobs, and add the pipe with its results to `pipes`."""
    context = multiprocessing.get_context("fork")  # so that nothing is imported or copied again
    reader, writer = context.Pipe(duplex=False)
    pipes.append(reader)
    with writer:
        with contextlib.suppress(OSError):
            fcntl.fcntl(writer, fcntl.F_SETPIPE_SZ, _PIPE_SIZE)
        worker = context.Process(target=_serve, args=(work, jobs, writer, pipes), daemon=True)
        worker.start()
    return worker


def _serve(
    work: Work[Job, Result], jobs: Sequence[Job], writer: Connection, inherited: list[Connection]
) -> None:
    for reader in inherited:
        reader.close()
    with contextlib.suppress(BrokenPipeError):
        for job in jobs:
            results: list[Result] = []
            try:
                results.extend(work(job))
            except CommandError as error:
                writer.send((results, error))
                return
            writer.send((results, None))


def _receive(pipe: Connection) -> Iterator[Result]:
    """One job's results, and then the error that ended it, if any."""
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

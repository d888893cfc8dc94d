"""`decode` and `check` share many files among the cores."""

import contextlib
import json
import os
import pty
import signal
import subprocess
import sys
from itertools import chain
from pathlib import Path

import pytest

from edidd._ctl.monitors.workers import in_parallel
from edidd._ctl.status import CommandError
from tests.harness.desk import REPOSITORY
from tests.harness.edids import television
from tests.harness.waiting import wait_for

EDIDCTL = (sys.executable, "-m", "edidd._ctl")
pytestmark = pytest.mark.skipif(len(os.sched_getaffinity(0)) < 2, reason="needs two cores")


@pytest.fixture
def files(tmp_path):
    """With far more output than the pipes hold."""
    paths = [tmp_path / f"{number}.bin" for number in range(400)]
    for number, path in enumerate(paths):
        path.write_bytes(television(number + 1))
    return paths


@contextlib.contextmanager
def started(*arguments, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True} | options
    with subprocess.Popen(
        [*EDIDCTL, *arguments], cwd=REPOSITORY, process_group=0, **options
    ) as ctl:
        try:
            yield ctl
        finally:
            ctl.kill()


def workers_of(ctl):
    """Once the first result is out, all have been started."""
    assert ctl.stdout.readline()
    pids = [int(path.name) for path in Path("/proc").iterdir() if path.name.isdigit()]
    return [pid for pid in pids if state_and_parent(pid)[1] == ctl.pid]


def state_and_parent(pid):
    with contextlib.suppress(FileNotFoundError, ProcessLookupError):
        state, parent = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[:2]
        return state, int(parent)
    return "Z", 0


def on_one_core():
    os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])


@pytest.mark.parametrize("command", ["decode --json", "decode --csv", "check --strict"])
def test_results_and_errors_are_those_of_one_core(files, command):
    files[3].write_text("junk")
    files[12].unlink()
    files[40].write_bytes(television(7) + television(8) + television(9)[:50])
    outcomes = []
    for limit in (None, on_one_core):
        with started(*command.split(), *files[:130], preexec_fn=limit) as ctl:
            outcomes.append((*ctl.communicate(timeout=120), ctl.returncode))
    assert outcomes[0] == outcomes[1]
    output, errors, status = outcomes[0]
    named = [line.split(": ")[1] for line in errors.splitlines()]
    assert named == [str(files[3]), str(files[12]), str(files[40])] and status == 2
    if "--json" in command:
        numbers = [json.loads(line)["serial_number"] for line in output.splitlines()]
        assert numbers == [1, 2, 3, *range(5, 13), *range(14, 41), 7, 8, *range(42, 131)]


@pytest.mark.parametrize("count", [40, 130])
def test_each_error_stands_in_its_files_place(files, count):
    for number in (0, 15, 16, 17, count - 1):
        files[number].write_text("junk")
    unbuffered = {"stderr": subprocess.STDOUT, "env": os.environ | {"PYTHONUNBUFFERED": "1"}}
    with started("decode", "--json", *files[:count], **unbuffered) as ctl:
        lines = ctl.communicate(timeout=120)[0].splitlines()
    named = [json.loads(line)["file"] if line[0] == "{" else line.split(": ")[1] for line in lines]
    assert named == list(map(str, files[:count]))


@pytest.mark.parametrize(("count", "more"), [(40, ()), (400, ("-",))])
def test_no_workers_for_a_few_files_or_standard_input(files, count, more):
    with started("decode", "--json", *files[:count], *more, stdin=subprocess.DEVNULL) as ctl:
        assert workers_of(ctl) == []


def test_workers_wait_for_a_slow_reader():
    """So memory does not grow with the number of files."""
    reader, writer = os.pipe()

    def work(job):
        os.write(writer, b".")
        yield bytes(1 << 18)

    with contextlib.closing(in_parallel(work, range(5000), 2)) as results:
        for _ in range(200):
            list(next(results))
    os.close(writer)
    with open(reader, "rb") as done:
        assert 200 <= len(done.read()) < 300


@pytest.mark.parametrize(
    ("stop", "status"),
    [
        (lambda ctl: os.killpg(ctl.pid, signal.SIGINT), 130),
        (lambda ctl: ctl.stdout.close(), 141),
        (lambda ctl: ctl.kill(), -signal.SIGKILL),
    ],
    ids=["Ctrl-C", "closed pipe", "killed"],
)
def test_it_ends_quietly_and_leaves_no_worker(files, stop, status):
    def as_from_a_terminal():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with started("decode", "--json", *files * 20, preexec_fn=as_from_a_terminal) as ctl:
        workers = workers_of(ctl)
        assert len(workers) >= 2
        stop(ctl)
        assert ctl.communicate(timeout=60)[1] == "" and ctl.returncode == status
    wait_for(lambda: all(state_and_parent(pid)[0] == "Z" for pid in workers), "the workers to end")


def test_a_lost_worker_is_an_error(files):
    with started("decode", "--json", *files * 20) as ctl:
        os.kill(workers_of(ctl)[0], signal.SIGKILL)
        errors = ctl.communicate(timeout=60)[1]
    assert errors == "edidctl: a worker process ended early, so the rest is left out\n"
    assert ctl.returncode == 2


def test_an_error_comes_after_the_results_before_it():
    def work(first):
        for number in range(first, first + 10):
            if number == 43:
                raise CommandError(2, "no such key")
            yield number

    results = []
    with pytest.raises(CommandError, match="no such key"):
        results.extend(chain.from_iterable(in_parallel(work, range(0, 100, 10), 3)))
    assert results == list(range(43))


def test_the_work_is_done_even_if_no_process_can_be_started(monkeypatch):
    def refuse():
        raise BlockingIOError

    monkeypatch.setattr(os, "fork", refuse)
    assert list(in_parallel(str, range(30), 2)) == list(map(str, range(30)))


def test_progress_shows_on_a_terminal(files):
    terminal, other_end = pty.openpty()
    with started("decode", "--json", *files * 20, stdout=subprocess.DEVNULL, stderr=other_end):
        os.close(other_end)
        assert b" of 8000 files\r" in os.read(terminal, 1000)
    os.close(terminal)

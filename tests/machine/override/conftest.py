import json
import os

import pytest

from edidd._ctl.commands import override as command
from edidd._ctl.parser import parse
from edidd._ctl.status import CommandError
from edidd._machine.override import watchdog
from tests.harness.edids import cta, edid
from tests.harness.kernel import FakeKernel

REAL, NEW, OTHER = edid(name="Real"), edid(cta(), name="New"), edid(name="Other")


@pytest.fixture
def kernel(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda _: None)  # which would take most of the time
    kernel = FakeKernel(tmp_path / "root")
    kernel.add("DP-2", REAL)
    kernel.add("HDMI-A-1")
    return kernel


@pytest.fixture
def watchdogs(monkeypatch):
    """Notes each start in place of making it, so that a test decides when the watchdog acts."""
    started = []
    monkeypatch.setattr(watchdog, "start", started.append)
    return started


@pytest.fixture
def override(kernel, watchdogs, tmp_path, monkeypatch, capsys):
    """Runs the command on the tree and gives all that it says. Bytes stand for a file of them."""
    monkeypatch.setattr(command, "Kernel", lambda: kernel)
    monkeypatch.setattr(os, "geteuid", lambda: 0)

    def as_word(word):
        if isinstance(word, bytes):
            (tmp_path / "file").write_bytes(word)
            return str(tmp_path / "file")
        return word

    def run(*words, status=0, answer=False):
        def confirmed(*_, **__):
            return answer() if callable(answer) else answer

        monkeypatch.setattr(command, "confirmed", confirmed)
        try:
            got, message = command.run(parse(["override", *map(as_word, words)])) or 0, ""
        except CommandError as error:
            got, message = error.status, str(error)
        said = "".join(capsys.readouterr()) + message
        assert status in (got, None), said
        return said

    return run


def listed(override, *keys):
    found = json.loads(override("list", "--json"))["overrides"]
    return [tuple(one[key] for key in keys) for one in found]


def assert_untouched(kernel):
    assert (kernel.parameter, kernel.files_left()) == ("", [])
    for name, socket in kernel.sockets.items():
        assert socket.force == "detect"
        assert kernel.shows(name) == socket.seen == socket.monitor

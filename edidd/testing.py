"""Test a program against the real daemon, with monitors that the test plugs in.

with SimulatedDesk() as desk:
    desk.plug("DP-1", Path("monitor.bin").read_bytes())
    subprocess.run(["my-app"], env=desk.environment)
"""

import contextlib
import tempfile
from pathlib import Path
from typing import Self

from edidd._client import Document
from edidd._client.private_service import PrivateService
from edidd._edid.decoder.framing import trim
from edidd._edid.dumps.find import find_edids
from edidd._machine.sources.simulated import connector_of

__all__ = ["SimulatedDesk"]


class SimulatedDesk:
    """The real daemon on a private bus, for the length of a `with` block. It starts with no monitor.

    It needs the program dbus-daemon, but no root, no card and no main loop.
    """

    environment: dict[str, str]
    """This process's environment, with the system bus pointed at the private one."""
    folder: Path
    """The folder that the daemon simulates, in which any program can plug by writing DP-1.bin."""

    def __init__(self) -> None:
        self._service: PrivateService | None = None

    def __enter__(self) -> Self:
        with contextlib.ExitStack() as stack:
            home = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="edidd-")))
            self.folder = home / "monitors"
            self.folder.mkdir()
            self._service = stack.enter_context(PrivateService(home, "--simulate", self.folder))
            self.environment = self._service.environment
            self._started = stack.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        self._service = None
        self._started.close()

    def plug(self, connector: str, edid: bytes | str) -> None:
        """Attach a monitor, in place of any that is there, and return once it is published.

        `edid` is its bytes or a dump of them; an empty one is a monitor that gives no EDID. Raises
        EdidError for anything else, and ValueError for a name that no connector could have.
        """
        service, file = self._running(), self._file(connector)
        data = trim(find_edids(edid)[0]) if edid else b""
        whole = self.folder.with_name(file.name)  # so that the daemon never reads half of it
        whole.write_bytes(data)
        whole.replace(file)
        service.wait_until(
            lambda setup: _edid_on(connector, setup) == data, f"publish a monitor on {connector}"
        )

    def unplug(self, connector: str) -> None:
        """Detach a monitor, and return once that is published. Raises ValueError if there is none."""
        service = self._running()
        try:
            self._file(connector).unlink()
        except FileNotFoundError:
            raise ValueError(f"nothing was plugged into {connector}") from None
        service.wait_until(lambda setup: _edid_on(connector, setup) is None, f"let {connector} go")

    def _running(self) -> PrivateService:
        if not self._service:
            raise RuntimeError("a SimulatedDesk works only inside its `with` block")
        return self._service

    def _file(self, connector: str) -> Path:
        name = f"{connector}.bin"
        if connector_of(name) != connector:
            raise ValueError(f"{connector!r} is not a connector's name, such as DP-1 or HDMI-A-2")
        return self.folder / name


def _edid_on(connector: str, setup: Document) -> bytes | None:
    for monitor in setup["monitors"]:
        if monitor["connector"] == connector:
            return bytes.fromhex(monitor["edid"] or "")
    return None

"""A message bus of one's own, so that neither a demo nor a test touches the machine's."""

import subprocess
from pathlib import Path
from urllib.parse import quote

_CONFIG = """\
<busconfig>
  <listen>{address}</listen>
  <auth>EXTERNAL</auth>
  <policy context="default">
    <allow user="*"/> <allow own="*"/> <allow send_destination="*"/> <allow receive_sender="*"/>
  </policy>
</busconfig>
"""


class PrivateBus:
    """Runs a dbus-daemon, which is listening by the time that the constructor returns."""

    def __init__(self, folder: Path) -> None:
        self.address = f"unix:path={quote(str(folder / 'bus'))}"
        config = folder / "bus.conf"
        config.write_text(_CONFIG.format(address=self.address))
        command = ["dbus-daemon", "--nofork", "--print-address", f"--config-file={config}"]
        self.process = subprocess.Popen(
            command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, start_new_session=True
        )
        assert self.process.stdout
        with self.process.stdout as output:
            if not output.readline():
                self.process.wait()
                raise RuntimeError(f"dbus-daemon cannot listen on {self.address}")
        # The pipe closes when this process ends, even if it is killed. The bus then ends too.
        self._watchdog = subprocess.Popen(
            ["/bin/sh", "-c", f"read -r _; kill {self.process.pid}"],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )

    def stop(self) -> None:
        with self._watchdog:
            self._watchdog.kill()
        self.process.terminate()
        self.process.wait()

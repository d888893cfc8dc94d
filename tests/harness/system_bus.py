"""A private bus with the system bus's rules, on either of the two implementations."""

import os
import socket
import subprocess
from xml.etree import ElementTree

import pytest

_DEFAULTS = "/usr/share/dbus-1/system.conf"
# The launcher insists on a journal and a machine id, so it gets both in a namespace of its own.
# It takes the listening socket as descriptor 3, as from systemd.
_BROKER = """
mount -t tmpfs none /run
mkdir -p /run/systemd/journal
ln -s "$1" /run/systemd/journal/socket
printf "%032d\\n" 1 >/run/machine-id
mount --bind /run/machine-id /etc/machine-id
LISTEN_PID=$$ LISTEN_FDS=1 exec dbus-broker-launch --scope=user --config-file="$2" 3<&0 </dev/null
"""


def _write_config(path, address, policy):
    config = ElementTree.Element("busconfig")
    ElementTree.SubElement(config, "listen").text = address
    config.extend(ElementTree.parse(_DEFAULTS).findall("policy"))
    config.extend(ElementTree.fromstring(policy))
    path.write_bytes(ElementTree.tostring(config))


class SystemBus:
    """Runs dbus-daemon or dbus-broker as a system bus, with `policy` as a service's file."""

    def __init__(self, folder, program, policy):
        if program == "dbus-broker" and os.geteuid():
            pytest.skip("dbus-broker needs a mount namespace here, and so root")
        path, config = folder / "system-bus", folder / "system.conf"
        self.address = f"unix:path={path}"
        _write_config(config, self.address, policy)
        self._journal = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
        if program == "dbus-daemon":
            command = [program, "--nofork", "--print-address", f"--config-file={config}"]
            self._process = subprocess.Popen(command, stdout=subprocess.PIPE)
            with self._process.stdout as output:
                assert output.readline()
            return
        self._journal.bind(str(folder / "journal"))
        with socket.socket(socket.AF_UNIX) as listener:
            listener.bind(str(path))
            listener.listen()
            self._process = subprocess.Popen(
                ["unshare", "--mount", "sh", "-ec", _BROKER, "sh", folder / "journal", config],
                stdin=listener,
                env=os.environ | {"DBUS_SESSION_BUS_ADDRESS": self.address},
            )

    def stop(self):
        self._process.terminate()
        self._process.wait()
        self._journal.close()

"""`make run`: the daemon on a private bus, with this machine's monitors or simulated ones."""

import contextlib
import os
import re
import shlex
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from edidd._client.private_service import PrivateService
from edidd._machine.sysfs import connector_names
from edidd._service.bus import names
from edidd.testing import SimulatedDesk

ROOT = Path(__file__).resolve().parent.parent
PANELS = ROOT / "docs/examples/panels"
# Beside the datasheets' laptop panels: the arguments of `edidctl build`, by connector.
BUILT = {
    "DP-3": "--name 'Swift 27' --serial S27K0412 --size 597x336 --vrr 48-165 --hdr"
    " --mode 2560x1440@60 --mode 2560x1440@165 --mode 1920x1080@60",
    "HDMI-A-2": "--name 'Lounge TV' --serial TV550931 --size 1210x680 --vrr 40-120 --hdr --audio"
    " --hdmi --mode 3840x2160@60 --mode 3840x2160@120 --mode 1920x1080@60",
}
BEHIND_A_SLOW_DOCK, WHAT_THE_DOCK_CARRIES = "DP-3", "1920x1080\n"


def show(command: str) -> None:
    print(f"\n$ {command}", flush=True)
    subprocess.run(shlex.split(command), check=True)


def write_launchers(folder: Path, runner: str = "") -> None:
    """Write `edidd` and `edidctl` scripts for this checkout, to run through a module if given."""
    for name, module in (("edidd", "edidd"), ("edidctl", "edidd._ctl")):
        start = f"PYTHONPATH={shlex.quote(str(ROOT))} exec {shlex.quote(sys.executable)} -P"
        (folder / name).write_text(f'#!/bin/sh\n{start} -m {runner} {module} "$@"\n')
        (folder / name).chmod(0o755)


def simulated_monitors(edidctl: Path) -> dict[str, bytes]:
    """The EDIDs of the simulated desk, by connector."""
    monitors = {file.stem: bytes.fromhex(file.read_text()) for file in PANELS.iterdir()}
    for connector, arguments in BUILT.items():
        command = [str(edidctl), "build", *shlex.split(arguments), "-o", "-"]
        monitors[connector] = subprocess.run(command, check=True, capture_output=True).stdout
    return monitors


def slow_the_dock(folder: Path) -> None:
    (folder / f"{BEHIND_A_SLOW_DOCK}.modes").write_text(WHAT_THE_DOCK_CARRIES)


@contextlib.contextmanager
def running(*command: str, ready: str) -> Iterator[subprocess.Popen[str]]:
    """Start a program, wait for it to print a line with `ready`, and stop it afterwards."""
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, start_new_session=True
    ) as process:
        try:
            read_until(process, ready)
            yield process
        finally:
            process.terminate()


def read_until(process: subprocess.Popen[str], text: str) -> list[str]:
    lines = []
    for line in process.stdout or ():
        lines.append(line)
        if text in line:
            return lines
    sys.exit("".join(lines).strip())


def show_hotplug(desk: SimulatedDesk, monitors: dict[str, bytes]) -> None:
    match = f"type=signal,interface={names.MANAGER}"
    print(
        f"\n$ busctl monitor --match {match}    # abridged; the monitors are plugged in",
        flush=True,
    )
    # Not as JSON, for then a newer busctl does not say when it is listening.
    with running("busctl", "monitor", "--match", match, ready="Monitoring") as monitor:
        for connector, edid in sorted(monitors.items()):
            desk.plug(connector, edid)
        lines = read_until(monitor, "SetupChanged") + read_until(monitor, "STRING")
    for message in "".join(lines).split("Member=")[1:]:
        texts = re.findall(r'"(.*)";', message)
        monitor_id = [texts[texts.index("Id") + 1]] if "Id" in texts else []
        print(message.split()[0], texts[0], *monitor_id)


def show_monitors() -> None:
    show("edidctl list")
    show(f"busctl call {names.NAME} {names.ROOT} {names.MANAGER} ListMonitors")


def stay_up(launchers: Path, *more_advice: str) -> None:
    """On a terminal, say how to reach the daemon, and show its events until Ctrl-C."""
    if sys.stdin.isatty() and sys.stdout.isatty():
        address, root = os.environ["DBUS_SYSTEM_BUS_ADDRESS"], shlex.quote(str(ROOT))
        print(
            "\nedidd stays up until Ctrl-C. In another terminal:\n",
            f"export DBUS_SYSTEM_BUS_ADDRESS={address} PATH={launchers}:$PATH PYTHONPATH={root}",
            f"edidctl show; edidctl explain; busctl tree {names.NAME}",
            *more_advice,
            sep="\n  ",
        )
        show("edidctl watch")


def demonstrate_this_machine(launchers: Path) -> None:
    with PrivateService(launchers) as service:
        os.environ |= service.environment
        show_monitors()
        stay_up(launchers)


def demonstrate_a_simulated_desk(launchers: Path) -> None:
    print("This machine has no display connectors, so a desk is simulated.")
    monitors = simulated_monitors(launchers / "edidctl")
    with SimulatedDesk() as desk:
        os.environ |= desk.environment
        slow_the_dock(desk.folder)
        show_hotplug(desk, monitors)
        show_monitors()
        show(f"edidctl explain {BEHIND_A_SLOW_DOCK}")
        stay_up(launchers, f"rm {desk.folder}/DP-2.bin    # an unplug")


def main() -> None:
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, signal.default_int_handler)
    with (
        tempfile.TemporaryDirectory(prefix="edidd-") as name,
        contextlib.suppress(KeyboardInterrupt),
    ):
        write_launchers(launchers := Path(name))
        os.environ["PATH"] = f"{launchers}:{os.environ['PATH']}"
        if connector_names():
            demonstrate_this_machine(launchers)
        else:
            demonstrate_a_simulated_desk(launchers)


if __name__ == "__main__":
    main()

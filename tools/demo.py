"""`make run`: the daemon on a private bus, with this machine's monitors or simulated ones."""

import contextlib
import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from edidd._machine.sysfs import connector_names
from edidd._service.bus import names

from .private_bus import PrivateBus

ROOT = Path(__file__).resolve().parent.parent
PANELS = ROOT / "docs/examples/panels"
LATE_PANEL = "DP-2.hex"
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


def furnish(monitors: Path, edidctl: Path) -> None:
    """Fill a folder with the simulated desk."""
    shutil.copytree(PANELS, monitors, dirs_exist_ok=True)
    for connector, arguments in BUILT.items():
        command = [str(edidctl), "build", *shlex.split(arguments), "-o", f"{connector}.bin"]
        subprocess.run(command, cwd=monitors, check=True, capture_output=True)
    (monitors / f"{BEHIND_A_SLOW_DOCK}.modes").write_text(WHAT_THE_DOCK_CARRIES)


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


def show_hotplug(folder: Path) -> None:
    match = f"type=signal,interface={names.MANAGER}"
    print(
        f"\n$ busctl monitor --match {match}    # abridged; one more panel is plugged in",
        flush=True,
    )
    # Not as JSON, for then a newer busctl does not say when it is listening.
    with running("busctl", "monitor", "--match", match, ready="Monitoring") as monitor:
        shutil.copy(PANELS / LATE_PANEL, folder)
        lines = read_until(monitor, "SetupChanged") + read_until(monitor, "STRING")
    for message in "".join(lines).split("Member=")[1:]:
        texts = re.findall(r'"(.*)";', message)
        monitor_id = [texts[texts.index("Id") + 1]] if "Id" in texts else []
        print(message.split()[0], texts[0], *monitor_id)


def demonstrate(folder: Path, bus: PrivateBus) -> None:
    write_launchers(folder)
    os.environ |= {"DBUS_SYSTEM_BUS_ADDRESS": bus.address, "PATH": f"{folder}:{os.environ['PATH']}"}
    command = ["edidd", "--state-dir", str(folder), "--config", os.devnull]
    monitors = None if connector_names() else folder / "monitors"
    if monitors:
        print("This machine has no display connectors, so a desk is simulated.")
        furnish(monitors, folder / "edidctl")
        (monitors / LATE_PANEL).unlink()
        command += ["--simulate", str(monitors)]

    with running(*command, ready="Ready") as daemon:
        if monitors:
            show_hotplug(monitors)
        show("edidctl list")
        show(f"busctl call {names.NAME} {names.ROOT} {names.MANAGER} ListMonitors")
        if monitors:
            show(f"edidctl explain {BEHIND_A_SLOW_DOCK}")
        if not (sys.stdin.isatty() and sys.stdout.isatty()):
            return
        print("\nedidd stays up until Ctrl-C. In another terminal:\n")
        print(
            f"  export DBUS_SYSTEM_BUS_ADDRESS={bus.address} PATH={folder}:$PATH PYTHONPATH={shlex.quote(str(ROOT))}"
        )
        print(f"  edidctl show; edidctl explain; busctl tree {names.NAME}; edidctl watch")
        print(f"  rm {monitors / LATE_PANEL}    # an unplug\n" if monitors else "")
        for line in daemon.stdout or ():
            print(line, end="", flush=True)


def main() -> None:
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, signal.default_int_handler)
    with tempfile.TemporaryDirectory(prefix="edidd-") as name:
        bus = PrivateBus(Path(name))
        try:
            with contextlib.suppress(KeyboardInterrupt):
                demonstrate(Path(name), bus)
        finally:
            bus.stop()


if __name__ == "__main__":
    main()

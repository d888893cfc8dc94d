"""A headless sway, X servers and stand-ins for other programs, each in a desk's folder."""

import json
import os
import re
import shlex
import shutil
from pathlib import Path

from .waiting import wait_for

# sway and Hyprland refuse to run as root.
AS_USER = ["setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups"] * (os.geteuid() == 0)


def runtime_folder(desk):
    (runtime := desk.folder / "runtime").mkdir(mode=0o700)
    desk.folder.chmod(0o755)
    if AS_USER:
        shutil.chown(runtime, "nobody")
    return runtime


def sway_environment(desk):
    runtime = runtime_folder(desk)
    return {
        "XDG_RUNTIME_DIR": str(runtime),
        "SWAYSOCK": str(runtime / "sway-ipc.test.sock"),
        "WLR_BACKENDS": "headless",
        "WLR_RENDERER": "pixman",
        "WLR_LIBINPUT_NO_DEVICES": "1",
    }


class Sway:
    """A headless sway, with outputs from HEADLESS-1 on. `environment` is that of its session."""

    def __init__(self, desk, outputs):
        self._desk, self.environment = desk, sway_environment(desk)
        command = *AS_USER, "sway", "-c", "/dev/null"
        self.program = desk.spawn(*command, WLR_HEADLESS_OUTPUTS=str(outputs), **self.environment)
        self.environment["WAYLAND_DISPLAY"] = "wayland-1"
        wait_for(Path(self.environment["SWAYSOCK"]).exists, "sway", timeout=60)
        wait_for(lambda: len(self.layout()) == outputs, "sway's outputs")

    def layout(self):
        """The x, logical width and scale of each output that is on."""
        report = self._desk.run("swaymsg", "-t", "get_outputs", **self.environment).stdout
        return {
            one["name"]: (one["rect"]["x"], one["rect"]["width"], one["scale"])
            for one in json.loads(report)
            if one["active"]
        }


def start_x(desk, *command):
    """Start an X server, and return it and its DISPLAY."""
    server = desk.spawn(*command, "-displayfd", "1", "-nolisten", "tcp", "-noreset")
    return server, ":" + wait_for(lambda: server.lines, "the X server", timeout=60)[0]


_DUMMY_CARD = """
Section "Device"\nIdentifier "d"\nDriver "dummy"\nVideoRam 128000\nEndSection
Section "Screen"\nIdentifier "s"\nSubSection "Display"\nVirtual 4096 4096\nEndSubSection\nEndSection
Section "ServerFlags"\nOption "AutoAddDevices" "off"\nOption "AutoAddGPU" "off"\nEndSection
"""


class Xorg:
    """Xorg on the dummy driver, which cannot turn an output. They count from DUMMY0."""

    def __init__(self, desk, outputs=1, configuration=""):
        (file := desk.folder / "xorg.conf").write_text(configuration + _DUMMY_CARD)
        options = "-config", file, "-logfile", desk.folder / "Xorg.log", "-sharevts", "-novtswitch"
        self.program, display = start_x(desk, "/usr/lib/xorg/Xorg", *options)
        self._desk, self.environment = desk, {"DISPLAY": display}
        for name in (f"DUMMY{number}" for number in range(1, outputs)):
            self.xrandr(f"--addmode {name} 1024x768")
            self.xrandr(f"--addmode {name} 800x600")
            self.xrandr(f"--output {name} --mode 1024x768")  # which connects it
            self.xrandr(f"--output {name} --off")

    def xrandr(self, arguments=""):
        return self._desk.run("xrandr", *arguments.split(), **self.environment).stdout

    def layout(self):
        """Each output that is on, by its number, as "1024x768+0+0" or "primary 1024x768+0+0"."""
        lit = re.findall(r"(?m)^DUMMY(\d+) \w+ ((?:primary )?\d+x[\d+]+)", self.xrandr())
        return {int(number): place for number, place in lit}


def stand_in(desk, program, answer=""):
    """Puts a program on the PATH that prints `answer`. Returns a function for its arguments."""
    log = desk.folder / f"{program}.arguments"
    log.touch()
    script = f'printf "%s\\n" "$@" >>{log}; printf %s {shlex.quote(answer)}'
    (desk.folder / program).write_text(f"#!/bin/sh\n{script}\n")
    (desk.folder / program).chmod(0o755)
    return lambda: log.read_text().splitlines()

"""A headless sway and X servers, each in a desk's folder."""

import os
import shutil

from .waiting import wait_for

# sway refuses to run as root.
AS_USER = ["setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups"] * (os.geteuid() == 0)


def sway_environment(desk):
    (runtime := desk.folder / "runtime").mkdir(mode=0o700)
    desk.folder.chmod(0o755)
    if AS_USER:
        shutil.chown(runtime, "nobody")
    return {
        "XDG_RUNTIME_DIR": str(runtime),
        "SWAYSOCK": str(runtime / "sway"),
        "WLR_BACKENDS": "headless",
        "WLR_RENDERER": "pixman",
        "WLR_LIBINPUT_NO_DEVICES": "1",
    }


def start_x(desk, *command):
    """Returns the server and its DISPLAY."""
    server = desk.spawn(*command, "-displayfd", "1", "-nolisten", "tcp", "-noreset")
    return server, ":" + wait_for(lambda: server.lines, "the X server", timeout=60)[0]

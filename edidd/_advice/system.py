"""The versions and options that a bug report needs. Nothing here identifies the machine."""

import os
import platform
import re
from collections.abc import Iterator

from edidd import __version__
from edidd._machine import sysfs

# The rest of the command line can name disks and hosts.
_DISPLAY_OPTION = re.compile(
    r"nomodeset$|video=|(drm|amdgpu|radeon|i915|xe|nouveau|nvidia)[-\w]*\."
)


def system_lines() -> Iterator[str]:
    try:
        distribution = platform.freedesktop_os_release()["PRETTY_NAME"]
    except OSError:
        distribution = "an unknown distribution"
    yield f"edidctl {__version__} with Python {platform.python_version()}"
    yield f"Linux {platform.release()} on {platform.machine()}, {distribution}"
    session = [os.environ.get(name) for name in ("XDG_CURRENT_DESKTOP", "XDG_SESSION_TYPE")]
    yield f"Session: {', '.join(filter(None, session)) or 'unknown'}"
    options = filter(_DISPLAY_OPTION.match, sysfs.command_line().split())
    yield f"Kernel options for displays: {' '.join(options) or 'none'}"


def card_line(card: str) -> str:
    ids = [sysfs.read_text(f"{sysfs.DRM}/{card}/device/{name}") for name in ("vendor", "device")]
    chip = f", chip {':'.join(one.removeprefix('0x') for one in ids)}" if all(ids) else ""
    return f"Card {card}: driver {sysfs.driver(card) or 'unknown'}{chip}"

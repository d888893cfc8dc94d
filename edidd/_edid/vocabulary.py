"""The closed sets of words that the daemon and its clients share. Cheap to import."""

from typing import Literal, get_args

Capability = Literal[
    "hdr",
    "hdr10plus",
    "hdr-dynamic",
    "dolby-vision",
    "bt2020",
    "vrr",
    "g-sync",
    "audio",
    "atmos",
    "allm",
    "qms",
    "dsc",
    "ycbcr420",
    "tiled",
    "non-desktop",
]
CAPABILITIES: tuple[Capability, ...] = get_args(Capability)

# What happens to one monitor; and that, or the end of a burst of such changes.
MonitorEventKind = Literal["added", "removed", "changed"]
EventKind = Literal[MonitorEventKind, "setup-changed"]

# Where a monitor's EDID was read. Only `edidctl` recalls one from the history.
EdidSource = Literal["sysfs", "i2c", "simulated", "none", "history"]

# The kind of list that names a mode.
ModeSource = Literal[
    "detailed",
    "displayid",
    "vic",
    "ycbcr420",
    "hdmi-vic",
    "ovt",
    "code",
    "cvt",
    "standard",
    "established",
    "kernel",
]

# The part of an EDID that states a range of variable refresh.
VrrSource = Literal["hdmi", "freesync", "adaptive-sync", "displayid", "range-limits"]

"""What is known of each graphics driver, with the source of each fact. There is no I/O here.

No physical card has been tried. Source was read in Linux 6.1 and 6.12, unless a fact says more.
"""

import re
from typing import Generic, Literal, NamedTuple, TypeVar

T = TypeVar("T")
Version = tuple[int, ...]
# Seen on a real kernel; read in the driver's source; told in public threads; or the safe guess.
Basis = Literal["tried", "source", "reported", "assumed"]


class Fact(NamedTuple, Generic[T]):
    value: T
    basis: Basis = "assumed"
    source: str = ""


class Driver(NamedTuple):
    """A driver's facts. The defaults are the cautious ones, for a driver that nobody has studied."""

    # As the link `device/driver` has them in sysfs, the usual one first.
    names: tuple[str, ...] = ()
    # When it takes an override: at each probe, only at a hotplug, or never. None is unknown.
    reads_edid: Fact[Literal["probe", "hotplug", "never"] | None] = Fact(None)
    # Whether it reads a built-in panel's EDID only once, as it loads.
    keeps_panel_edid: Fact[bool] = Fact(False)
    # Whether a port with a monitor survives a write of `on` or `off` to its status.
    may_force_live: Fact[bool] = Fact(False)
    # What sends the uevent that desktops obey: its poll of the status, or its debugfs file.
    tells_desktop: Fact[Literal["poll", "trigger_hotplug"] | None] = Fact(None)
    # The first Linux that is known to let an empty port be forced on while it runs.
    connects_from: Fact[Version] = Fact(())
    # Whether the monitor that such a force makes stays until a reboot.
    keeps_forced_monitor: Fact[bool] = Fact(False)
    # Whether sysfs links each of its own DisplayPort connectors to an i2c bus, as no MST one is.
    links_buses: Fact[bool | None] = Fact(None)
    # Whether it keeps only the blocks that byte 126 counts, and so cuts an EDID with HF-EEODB.
    cuts_edid: Fact[bool] = Fact(False)
    # What to do when it does not take an override.
    override_advice: Fact[str] = Fact("`dmesg` may name a fault")


DRIVERS = (
    Driver(
        names=("amdgpu",),
        reads_edid=Fact("hotplug", "source", "amdgpu_dm_connector_detect and _get_modes"),
        # `off` loses the EDID. `on` pins DisplayPort to HBR2, and on 6.1 freezes the EDID.
        may_force_live=Fact(False, "source", "handle_edid_mgmt"),
        tells_desktop=Fact("trigger_hotplug", "source", "amdgpu_dm_debugfs.c; it does not poll"),
        connects_from=Fact((6, 12), "source", "create_eml_sink, which in 6.1 forces the port off"),
        keeps_forced_monitor=Fact(True, "source", "create_eml_sink"),
        links_buses=Fact(True, "source", "amdgpu_dm_connector_late_register"),
        cuts_edid=Fact(True, "source", "dm_helpers_read_local_edid, up to Linux 7.0"),
    ),
    Driver(
        names=("i915", "xe"),  # which builds the same display code
        reads_edid=Fact("probe", "source", "intel_dp_detect, intel_hdmi_detect"),
        keeps_panel_edid=Fact(True, "source", "intel_dp_get_edid"),
        may_force_live=Fact(True, "source", "intel_dp_force, intel_hdmi_force"),
        tells_desktop=Fact("poll", "source", "drm_kms_helper_poll_init"),
        links_buses=Fact(True, "source", "intel_dp_connector_register"),
    ),
    Driver(
        names=("radeon",),
        reads_edid=Fact("probe", "tried", "QEMU's ati-vga"),
        may_force_live=Fact(True, "tried", "QEMU's ati-vga"),
        tells_desktop=Fact("poll", "tried", "QEMU's ati-vga"),
        links_buses=Fact(True, "source", "radeon_add_atom_connector"),
    ),
    Driver(
        names=("nouveau",),
        reads_edid=Fact("probe", "source", "nouveau_connector_detect, if the port has a bus"),
        may_force_live=Fact(True, "source", "nouveau_connector_force"),
        tells_desktop=Fact("poll", "source", "drm_kms_helper_poll_init"),
        links_buses=Fact(False, "source", "nouveau_connector_create"),
    ),
    Driver(
        names=("nvidia",),
        reads_edid=Fact("probe", "source", "nvidia-drm-connector.c, in driver 595"),
        may_force_live=Fact(True, "source", "nvidia-drm-connector.c, in driver 595"),
        tells_desktop=Fact("poll", "source", "nvidia-drm-drv.c, in driver 595"),
        links_buses=Fact(False, "source", "ddcutil's get_connector_bus_numbers"),
        override_advice=Fact(
            "NVIDIA's driver needs version 535 and Linux 6.2, or CustomEDID under X",
            "reported",
            "public threads",
        ),
    ),
    Driver(
        names=("vc4", "vc4-drm"),
        reads_edid=Fact("probe", "source", "vc4_hdmi_connector_detect_ctx"),
        may_force_live=Fact(True, "source", "vc4_hdmi_connector_get_modes"),
        tells_desktop=Fact("poll", "source", "drm_kms_helper_poll_init"),
    ),
    Driver(
        names=("evdi",),  # DisplayLink
        reads_edid=Fact("never", "tried", "its EDID comes from user space"),
        override_advice=Fact(
            "DisplayLink's own program supplies the EDID, so add the mode in your desktop's"
            " settings, or plug the monitor into a port of the graphics card"
        ),
    ),
    Driver(
        names=("bochs", "bochs-drm", "virtio_gpu", "virtio-pci"),
        reads_edid=Fact("never", "tried", "QEMU's cards, which ask the hypervisor"),
        override_advice=Fact("set the display's size in the hypervisor"),
    ),
)
UNKNOWN = Driver()


def facts_of(name: str) -> Driver:
    """The table's row for a driver, or the cautious one."""
    return next((driver for driver in DRIVERS if name in driver.names), UNKNOWN)


def parse_version(release: str) -> Version:
    """From "6.1.0-50-amd64" to (6, 1)."""
    return tuple(map(int, re.findall(r"\d{1,9}", release)[:2]))

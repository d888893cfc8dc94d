"""What is known of each graphics driver, with the source of each fact. There is no I/O here.

No physical card has been tried. Source was read in Linux 6.1 and 6.12, unless a fact says more.
"""

import re
from collections.abc import Collection
from typing import Generic, Literal, NamedTuple, TypeVar

T = TypeVar("T")
Version = tuple[int, ...]
# Seen on a real kernel; read in the driver's source; told in public threads; or the safe guess.
Basis = Literal["tried", "source", "reported", "assumed"]
# The rest of the kernel's command line can name disks and hosts.
_DISPLAY_OPTION = re.compile(
    r"nomodeset$|video=|(drm|amdgpu|radeon|i915|xe|nouveau|nvidia|vc4)[-\w]*\."
)


class Fact(NamedTuple, Generic[T]):
    value: T
    basis: Basis = "assumed"
    source: str = ""


class Board(NamedTuple):
    """The HDMI limits of a board whose ports are part of its chip."""

    name: str
    chips: tuple[str, ...]  # as the device tree has them
    mhz: int  # the top pixel clock
    raised_mhz: int = 0  # the top on its first port, with `setting`
    setting: str = ""
    refuses_odd: bool = False  # a mode in which any horizontal figure is odd


class Switch(NamedTuple):
    """A feature that came with one Linux, and is off unless a mask in a module's option has it."""

    linux: Version
    option: str
    bit: int
    value: int  # the default, with that bit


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
    # The first Linux in which it can take an override.
    overrides_from: Fact[Version] = Fact(())

    # The boards that it drives, the oldest first. None has DisplayPort, FRL or YCbCr 4:2:0.
    boards: Fact[tuple[Board, ...]] = Fact(())
    # Whether its ports are a USB device's, whose pixel rate is the limit, whatever they are called.
    is_usb: Fact[bool] = Fact(False)
    # How HDMI 2.1's fixed rate link is turned on, where it is not there by itself.
    frl_switch: Fact[Switch | None] = Fact(None)
    # The first Linux that is known to offer more of a built-in panel than its preferred rate.
    panel_rates_from: Fact[Version] = Fact(())
    # Whether it takes VRR on HDMI only from AMD's FreeSync block, and not from HDMI's own.
    needs_freesync: Fact[bool] = Fact(False)
    # Whether it takes VRR from the monitor's DPCD and a G-SYNC block, and not from the range limits.
    has_g_sync: Fact[bool] = Fact(False)
    # The model id of the EDID, without timings, that it makes up when it cannot read the monitor's.
    stand_in: Fact[str] = Fact("")
    # Why its connectors may well have no EDID, as the end of a sentence.
    lacks_edid: Fact[str] = Fact("")
    # A backlight that, if it is there, works in place of the GPU's own.
    live_backlight: Fact[str] = Fact("")

    # What Xorg's log calls its X driver, or Mesa's driver for it.
    x_names: Fact[tuple[str, ...]] = Fact(())
    # Sets of properties that give it away in xrandr. The first row of the table that fits counts.
    telltales: Fact[tuple[set[str], ...]] = Fact(())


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
        frl_switch=Fact(
            Switch((7, 2), "amdgpu.dcfeaturemask", 0x400, 0x402),
            "reported",
            "public threads for the version, and a later amdgpu's source for the mask",
        ),
        needs_freesync=Fact(True, "reported", "five public threads"),
        x_names=Fact(("amdgpu", "radeonsi"), "reported", "public logs"),
        telltales=Fact(
            ({"underscan hborder", "vrr_capable"}, {"underscan hborder", "max bpc", "TearFree"}),
            "source",
            "amdgpu_dm_connector_init_helper",
        ),
    ),
    Driver(
        # xe has the same display code, and the last is a backport.
        names=("i915", "xe", "i915_bpo"),
        reads_edid=Fact("probe", "source", "intel_dp_detect, intel_hdmi_detect"),
        keeps_panel_edid=Fact(True, "source", "intel_dp_get_edid"),
        may_force_live=Fact(True, "source", "intel_dp_force, intel_hdmi_force"),
        tells_desktop=Fact("poll", "source", "drm_kms_helper_poll_init"),
        links_buses=Fact(True, "source", "intel_dp_connector_register"),
        panel_rates_from=Fact((6, 1), "reported", "a thread of 2022; intel_edp_init_connector"),
        x_names=Fact(("intel", "i915", "i965", "crocus", "iris"), "reported", "public logs"),
        telltales=Fact(
            ({"Broadcast RGB", "audio"}, {"Broadcast RGB", "scaling mode"}),
            "source",
            "intel_connector.c",
        ),
    ),
    Driver(
        names=("radeon",),
        reads_edid=Fact("probe", "tried", "QEMU's ati-vga"),
        may_force_live=Fact(True, "tried", "QEMU's ati-vga"),
        tells_desktop=Fact("poll", "tried", "QEMU's ati-vga"),
        links_buses=Fact(True, "source", "radeon_add_atom_connector"),
        x_names=Fact(("radeon", "r300", "r600"), "reported", "public logs"),
        telltales=Fact(({"output_csc"},), "source", "radeon_modeset_create_props"),
    ),
    Driver(
        names=("nouveau",),
        reads_edid=Fact("probe", "source", "nouveau_connector_detect, if the port has a bus"),
        may_force_live=Fact(True, "source", "nouveau_connector_force"),
        tells_desktop=Fact("poll", "source", "drm_kms_helper_poll_init"),
        links_buses=Fact(False, "source", "nouveau_connector_create"),
        x_names=Fact(("nouveau",), "reported", "public logs"),
        telltales=Fact(({"dithering mode"},), "source", "nouveau_display_create_properties"),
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
        overrides_from=Fact((6, 2), "reported", "public threads"),
        has_g_sync=Fact(True, "source", "NvTiming_GetVrrFmin, in driver 595"),
        stand_in=Fact("NVD-0000", "reported", "three public threads"),
        live_backlight=Fact("nvidia_wmi_ec_backlight", "reported", "one ASUS laptop"),
        x_names=Fact(("nvidia",), "reported", "public logs"),
        telltales=Fact(({"SignalFormat", "ConnectorType"},), "reported", "public dumps"),
    ),
    Driver(
        names=("vc4", "vc4-drm"),
        reads_edid=Fact("probe", "source", "vc4_hdmi_connector_detect_ctx"),
        may_force_live=Fact(True, "source", "vc4_hdmi_connector_get_modes"),
        tells_desktop=Fact("poll", "source", "drm_kms_helper_poll_init"),
        boards=Fact(
            (
                Board(
                    "Raspberry Pi up to the 3",
                    ("brcm,bcm2835", "brcm,bcm2836", "brcm,bcm2837"),
                    162,
                ),
                Board(
                    "Raspberry Pi 4",
                    ("brcm,bcm2711",),
                    340,
                    raised_mhz=600,
                    setting="hdmi_enable_4kp60=1 in config.txt",
                    refuses_odd=True,
                ),
            ),
            "source",
            "vc4_hdmi.c: the variants, and vc4_hdmi_encoder_mode_valid",
        ),
        x_names=Fact(("vc4", "v3d"), "reported", "public logs"),
    ),
    Driver(
        names=("evdi",),  # DisplayLink
        reads_edid=Fact("never", "tried", "its EDID comes from user space"),
        override_advice=Fact(
            "DisplayLink's own program supplies the EDID, so add the mode in your desktop's"
            " settings, or plug the monitor into a port of the graphics card"
        ),
        is_usb=Fact(True, "tried", "its connector is called DVI-I"),
        lacks_edid=Fact("DisplayLink has none until a compositor takes its card", "tried", "evdi"),
    ),
    Driver(
        names=("bochs", "bochs-drm", "virtio_gpu", "virtio-pci"),
        reads_edid=Fact("never", "tried", "QEMU's cards, which ask the hypervisor"),
        override_advice=Fact("set the display's size in the hypervisor"),
    ),
    Driver(
        names=("ast", "mgag200"),
        lacks_edid=Fact(
            "a server's remote console counts as connected, with or without a monitor",
            "source",
            "ast_vga.c and mgag200_vga_bmc.c, in 6.12",
        ),
    ),
)


def facts_of(name: str) -> Driver:
    """The table's row for a driver, or the cautious one."""
    return next((driver for driver in DRIVERS if name in driver.names), Driver())


def by_x_name(name: str) -> str:
    """The kernel's driver behind one of X or Mesa; empty if it is not known."""
    return next((one.names[0] for one in DRIVERS if name.lower() in one.x_names.value), "")


def by_properties(names: Collection[str]) -> str:
    """The driver whose connectors have these properties; empty if they give none away."""
    fitting = (one for one in DRIVERS if any(some <= {*names} for some in one.telltales.value))
    return next((one.names[0] for one in fitting), "")


def display_options(command_line: str) -> tuple[str, ...]:
    """The options on a kernel's command line that bear on displays."""
    return tuple(filter(_DISPLAY_OPTION.match, command_line.split()))


def parse_version(release: str) -> Version:
    """From "6.1.0-50-amd64" to (6, 1)."""
    return tuple(map(int, re.findall(r"\d{1,9}", release)[:2]))

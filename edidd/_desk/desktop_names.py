"""What each desktop calls a monitor. Their vendor names are compiled in, so they can differ."""

from edidd._edid.decoder.base.descriptors import NAME, SERIAL
from edidd._edid.decoder.fields import printable
from edidd._edid.decoder.framing import BLOCK_SIZE, checksum
from edidd._edid.summary.identity import text_fields, wayland_model_and_serial
from edidd._edid.summary.model import Monitor
from edidd._edid.summary.vendors import hwdb_name, pnp_name

from . import old_sway


def all_names(monitor: Monitor) -> dict[str, str | None]:
    """Its name under each desktop, as `show` lists them."""
    name, old_name, in_kde = sway(monitor), old_sway.name(monitor), kde(monitor)
    return {
        "sway, kanshi": name,
        "sway 1.7": old_name if old_name != name else None,
        "GNOME": "vendor {}, product {}, serial {}".format(*gnome(monitor)),
        "KDE": in_kde and "{}, hash {}".format(*in_kde),
        "colord": colord(monitor),
    }


def _wayland_parts(monitor: Monitor) -> tuple[str | None, str, str, str | None] | None:
    """Make, vendor letters, model and serial; None if libdisplay-info would refuse the EDID."""
    if not monitor.edid or not monitor.vendor_id or checksum(monitor.edid[:BLOCK_SIZE]):
        return None
    return pnp_name(monitor.vendor_id), monitor.vendor_id, *wayland_model_and_serial(monitor.edid)


def sway(monitor: Monitor) -> str | None:
    return monitor.description if _wayland_parts(monitor) else None


def hyprland(monitor: Monitor) -> str | None:
    if not (parts := _wayland_parts(monitor)):
        return None
    make, letters, model, serial = parts
    return f"{make or letters} {model} {serial or ''}".strip().replace(",", "")


def niri(monitor: Monitor) -> str | None:
    if not (parts := _wayland_parts(monitor)):
        return None
    make, letters, model, serial = parts
    return f"{make or f'PNP({letters})'} {model} {serial or 'Unknown'}"


def without_hdmi_type(connector: str) -> str:
    """A connector's name in GNOME and Xorg's modesetting driver, where HDMI-A-1 is HDMI-1."""
    return connector.replace("HDMI-A-", "HDMI-")


def gnome(monitor: Monitor) -> tuple[str, str, str]:
    """Vendor, product and serial in monitors.xml."""
    if not (monitor.edid and monitor.vendor_id):
        return "unknown", "unknown", "unknown"
    fields = text_fields(monitor.edid)
    return (
        monitor.vendor_id,
        _last_text(fields[NAME]) or f"0x{monitor.product_code:04x}",
        _last_text(fields[SERIAL]) or f"0x{monitor.serial_number or 0:08x}",
    )


def _last_text(fields: list[bytes]) -> str:
    try:
        text = fields[-1].decode() if fields else ""
    except UnicodeError:
        return ""
    return text if text.isprintable() else printable(text)


def kde(monitor: Monitor) -> tuple[str, str] | None:
    """edidIdentifier and edidHash in kwinoutputconfig.json."""
    from hashlib import md5

    if not monitor.edid:
        return None
    years = (0, monitor.year) if monitor.is_model_year else (monitor.year, 0)
    numbers = monitor.product_code, monitor.serial_number or 0, monitor.week or 0, *years
    identifier = " ".join(map(str, (monitor.vendor_id, *numbers)))
    return identifier, md5(monitor.edid, usedforsecurity=False).hexdigest()


def colord(monitor: Monitor) -> str:
    if not monitor.edid:
        return f"xrandr-{without_hdmi_type(monitor.connector or '')}"
    vendor, product, serial = gnome(monitor)
    return f"xrandr-{hwdb_name(vendor) or vendor}-{product}-{serial}"

"""Vendor names, from the system's two copies of the PNP registry. Either may be absent."""

from collections.abc import Callable
from functools import cache, lru_cache

from ..decoder.fields import printable

_PNP_IDS = ("/usr/share/hwdata/pnp.ids", "/usr/share/misc/pnp.ids", "/usr/share/pnp.ids")
_WITHHELD = ("DO NOT USE", "Invalid Vendor Codename")  # in older and in newer copies


@cache
def _pnp_ids() -> bytes:
    for path in _PNP_IDS:
        try:
            with open(path, "rb") as file:
                return b"\n" + file.read() + b"\n"
        except OSError:
            continue
    return b""


@lru_cache(maxsize=256)
def pnp_name(vendor_id: str) -> str | None:
    """The name in hwdata's list, which Wayland compositors use."""
    table = _pnp_ids()
    start = table.find(b"\n%s\t" % vendor_id.encode()) + 1
    if not start:
        return None
    return printable(table[start + 4 : table.index(b"\n", start)].decode(errors="replace")) or None


@cache
def _hwdb() -> Callable[[bytes], bytes | None]:
    """Open udev's hardware database through libudev, for which pyudev has no interface."""
    import ctypes

    try:
        udev = ctypes.CDLL("libudev.so.1")
    except OSError:
        return lambda _: None
    pointer, string = ctypes.c_void_p, ctypes.c_char_p
    udev.udev_hwdb_new.argtypes = udev.udev_hwdb_unref.argtypes = [pointer]
    udev.udev_hwdb_get_properties_list_entry.argtypes = [pointer, string, ctypes.c_uint]
    udev.udev_list_entry_get_by_name.argtypes = [pointer, string]
    udev.udev_list_entry_get_value.argtypes = [pointer]
    udev.udev_hwdb_new.restype = udev.udev_hwdb_get_properties_list_entry.restype = pointer
    udev.udev_list_entry_get_by_name.restype = pointer
    udev.udev_list_entry_get_value.restype = string

    def look_up(key: bytes) -> bytes | None:
        # Opened each time: kept open, its mapped pages would stay in the daemon's memory.
        if not (database := udev.udev_hwdb_new(None)):
            return None
        entries = udev.udev_hwdb_get_properties_list_entry(database, key, 0)
        entry = entries and udev.udev_list_entry_get_by_name(entries, b"ID_VENDOR_FROM_DATABASE")
        name: bytes | None = udev.udev_list_entry_get_value(entry) if entry else None
        udev.udev_hwdb_unref(database)
        return name

    return look_up


@lru_cache(maxsize=256)
def hwdb_name(vendor_id: str) -> str | None:
    """The name in udev's hardware database, which GNOME and colord use."""
    name = _hwdb()(b"acpi:%s:" % vendor_id.encode())
    return printable(name.decode(errors="replace")) if name else None


def vendor_name(vendor_id: str) -> str:
    """The name to show people, which is never the registry's "DO NOT USE - RTK" or the like."""
    name = pnp_name(vendor_id) or hwdb_name(vendor_id)
    return name if name and not name.startswith(_WITHHELD) else vendor_id

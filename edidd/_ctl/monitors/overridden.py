"""Noticing that an attached monitor's EDID is an override's, and not its own."""

from edidd._machine.edid_firmware import overriding_file


def override_of(connector: str | None, source: str | None) -> str | None:
    """The file whose bytes the kernel shows for a monitor with these two keys, if there is one."""
    return overriding_file(connector) if connector and source == "sysfs" else None

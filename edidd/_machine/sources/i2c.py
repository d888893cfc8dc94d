"""Reading an EDID over a connector's own DDC bus (VESA E-DDC)."""

import errno
import fcntl
import re
import time
from collections.abc import Callable
from fnmatch import fnmatchcase

from edidd._edid.decoder.framing import BLOCK_SIZE, checksum, declared_size, has_base_block

from .. import sysfs

_EDID_ADDRESS, _SEGMENT_ADDRESS = 0x50, 0x30
_TRANSFER_TRIES, _CONTENT_TRIES = 5, 4  # as the kernel
_LOCK_TRIES, _LOCK_PAUSE_S = 6, 0.1  # short, since the card's other connectors wait too
_BUS = re.compile(r"i2c-\d+")
# The adapters that are never opened, by name. The udev rule has the same list.
NEVER_OPENED = (
    # Here 50h is a memory module's EEPROM, or a transfer hangs the GPU.
    *("*SMBus*", "*smbus*", "*SMU*", "smu*", "Synopsys DesignWare*", "soc:i2cdsi*"),
    *("mac-io*", "u4*"),
    "*OEM*",  # a graphics card's own lights and regulators
    *("NVIDIA*", "nvkm-*", "DPMST"),  # no connector links to these
)


def connector_buses(port: sysfs.Port) -> list[str]:
    """The connector's own buses: its DisplayPort AUX channel, then its `ddc` link.

    On amdgpu they are two buses, and a monitor behind a passive adapter is on the second.
    """
    folder = port.folder
    entries = {name: name for name in sysfs.list_folder(folder)}  # by what each leads to
    if "ddc" in entries:
        entries[sysfs.link_name(f"{folder}/ddc")] = "ddc"
    buses = []
    for bus in filter(_BUS.fullmatch, entries):
        places = f"{folder}/{entries[bus]}/name", f"/sys/bus/i2c/devices/{bus}/name"
        if may_open(sysfs.read_text(places[0]) or sysfs.read_text(places[1])):
            buses.append(bus)
    return buses


def connector_bus(sys_name: str) -> str | None:
    """The bus that is tried first."""
    return next(iter(connector_buses(sysfs.Port(sys_name))), None)


def may_open(adapter_name: str) -> bool:
    return not any(fnmatchcase(adapter_name, pattern) for pattern in NEVER_OPENED)


def node(bus: str) -> str:
    return f"/dev/{bus}"


def read_edid(bus: str) -> bytes:
    """Reads as many blocks as the monitor gives; none if it does not answer.

    Raises OSError if the device cannot be opened or stays locked.
    """
    from smbus2 import SMBus, i2c_msg

    def transfer(index: int) -> bytes:
        block = i2c_msg.read(_EDID_ADDRESS, BLOCK_SIZE)
        # Some monitors misbehave on a needless write of the segment pointer.
        segment = [i2c_msg.write(_SEGMENT_ADDRESS, [index // 2])] if index > 1 else []
        device.i2c_rdwr(*segment, i2c_msg.write(_EDID_ADDRESS, [index % 2 * BLOCK_SIZE]), block)
        return bytes(block)

    device = SMBus()
    try:  # an open descriptor would stall the removal of a dock
        device.open(node(bus))
        _lock(device.fd)
        return _read_blocks(transfer)
    finally:
        device.close()


def _lock(descriptor: int) -> None:
    """Takes the advisory lock that ddcutil takes."""
    for _ in range(_LOCK_TRIES):
        try:
            return fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            time.sleep(_LOCK_PAUSE_S)
    raise OSError(errno.EBUSY, "locked by another program")


def _read_blocks(transfer: Callable[[int], bytes]) -> bytes:
    data = _read_block(transfer, 0)
    if not has_base_block(data):
        return b""
    while len(data) < declared_size(data):
        block = _read_block(transfer, len(data) // BLOCK_SIZE)
        if not block or data.startswith(block):  # the address has wrapped around
            break
        data += block
    return data


def _read_block(transfer: Callable[[int], bytes], index: int) -> bytes:
    """Reads one block. A wrong checksum is the monitor's own if every read agrees, else noise."""
    seen = set()
    for _ in range(_CONTENT_TRIES):
        block = _retried(transfer, index)
        if not checksum(block):
            return block
        seen.add(block)
    return block if len(seen) == 1 else b""


def _retried(transfer: Callable[[int], bytes], index: int) -> bytes:
    for _ in range(_TRANSFER_TRIES):
        try:
            return transfer(index)
        except OSError as error:
            if error.errno in (errno.ENXIO, errno.EOPNOTSUPP):  # nobody there; not an i2c bus
                break
    return b""

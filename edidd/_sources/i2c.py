"""Reading an EDID over a connector's own DDC bus (VESA E-DDC)."""

import errno
import fcntl
import re
import time
from collections.abc import Callable

from .._decoder.framing import BLOCK_SIZE, checksum, declared_size, starts_edid
from . import sysfs

_EDID_ADDRESS, _SEGMENT_ADDRESS = 0x50, 0x30
_TRANSFER_TRIES, _CONTENT_TRIES = 5, 4  # as the kernel
_LOCK_TRIES, _LOCK_PAUSE_S = 6, 0.1  # short, since the card's other connectors wait too
_BUS = re.compile(r"i2c-\d+")
# On these, 50h is a memory module's EEPROM, or a transfer hangs the GPU.
_NOT_DDC = re.compile(
    r".*smbus|synopsys designware|soc:i2cdsi|smu|mac-io|u4|amdgpu smu|amdgpu dm i2c oem",
    re.IGNORECASE,
)


def connector_bus(sys_name: str) -> str | None:
    """The DisplayPort AUX channel under the connector, else its `ddc` link. Never any other."""
    folder = f"{sysfs.DRM}/{sys_name}"
    child = next(filter(_BUS.fullmatch, sysfs.list_folder(folder)), None)
    bus = child or sysfs.link_name(f"{folder}/ddc")
    if not _BUS.fullmatch(bus):
        return None
    places = f"{folder}/{child or 'ddc'}/name", f"/sys/bus/i2c/devices/{bus}/name"
    return None if any(_NOT_DDC.match(sysfs.read_text(place)) for place in places) else bus


def read_edid(bus: str) -> bytes:
    """As many blocks as the monitor gives; none if it does not answer.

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
        device.open(f"/dev/{bus}")
        _lock(device.fd)
        return _read_blocks(transfer)
    finally:
        device.close()


def _lock(descriptor: int) -> None:
    """The advisory lock that ddcutil takes."""
    for _ in range(_LOCK_TRIES):
        try:
            return fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            time.sleep(_LOCK_PAUSE_S)
    raise OSError(errno.EBUSY, "locked by another program")


def _read_blocks(transfer: Callable[[int], bytes]) -> bytes:
    data = _read_block(transfer, 0)
    if not starts_edid(data):
        return b""
    while len(data) < declared_size(data):
        block = _read_block(transfer, len(data) // BLOCK_SIZE)
        if not block or data.startswith(block):  # the address has wrapped around
            break
        data += block
    return data


def _read_block(transfer: Callable[[int], bytes], index: int) -> bytes:
    """A wrong checksum is the monitor's own if every read agrees, and noise if not."""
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

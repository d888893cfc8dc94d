"""The process that owns a umockdev test bed, since that needs a preloaded library.

It prints the bed's root, then answers a line of JSON for each that it reads.
"""

import ctypes
import errno
import json
import sys
import time

import gi
from drm_node import DrmNode

gi.require_version("UMockdev", "1.0")
from gi.repository import UMockdev  # noqa: E402

I2C_RDWR, I2C_M_RD = 0x0707, 1
MESSAGE_SIZE = 16


class Ddc(UMockdev.IoctlBase):
    """A monitor's EEPROM behind an i2c node. `faults` spoil one transfer each."""

    def __init__(self, edid, faults):
        super().__init__()
        self.edid, self.faults, self.transfers = bytes.fromhex(edid), faults, []

    def do_handle_ioctl(self, client):
        error = self.transfer(client.get_arg()) if client.get_request() == I2C_RDWR else 0
        client.complete(-1 if error else 0, error)
        return True

    def transfer(self, argument):
        request = argument.resolve(0, 16)
        count = int.from_bytes(bytes(request.retrieve())[8:12], sys.byteorder)
        messages = request.resolve(0, count * MESSAGE_SIZE)
        fault = self.faults.pop(0) if self.faults else None
        written, seen = {0x30: 0}, []
        self.transfers.append(seen)
        for start in range(0, count * MESSAGE_SIZE, MESSAGE_SIZE):
            head = bytes(messages.retrieve())[start : start + 6]
            address, flags, length = (ctypes.c_uint16 * 3).from_buffer_copy(head)
            buffer = messages.resolve(start + 8, length)
            if not flags & I2C_M_RD:
                written[address] = buffer.retrieve()[0]
                seen.append([address, written[address]])
                continue
            data = bytearray(self.edid[written[0x30] * 256 + written[0x50] :][:length])
            if fault in ("ENXIO", "EIO") or not data:
                return getattr(errno, fault or "ENXIO")
            if fault == "noise":
                data[len(self.transfers) % 100 + 20] ^= 0x10
            buffer.update(0, list(data))
        return 0


class Bed:
    def __init__(self):
        self.bed, self.buses = UMockdev.Testbed.new(), {}

    def add(self, subsystem, name, parent, attributes, properties):
        return self.bed.add_device(subsystem, name, parent, attributes, properties)

    def remove(self, path):
        self.bed.uevent(path, "remove")
        self.bed.remove_device(path)

    def uevent(self, path, action):
        sent = time.monotonic()
        self.bed.uevent(path, action)
        return sent

    def attach(self, node, edid, faults):
        self.buses[node] = Ddc(edid, faults)
        self.bed.attach_ioctl(node, self.buses[node])

    def attach_card(self, node, description):
        self.bed.attach_ioctl(node, DrmNode(description))

    def answer_with(self, node, edid):
        self.buses[node].edid = bytes.fromhex(edid)

    def transfers(self, node):
        return self.buses[node].transfers


if __name__ == "__main__":
    bed = Bed()
    print(json.dumps(bed.bed.get_root_dir()), flush=True)
    for line in sys.stdin:
        method, *arguments = json.loads(line)
        print(json.dumps(getattr(bed, method)(*arguments)), flush=True)

"""Answers DRM's ioctls as the kernel does. It runs in the test bed's process; see card.py."""

import errno
import json
import struct
from pathlib import Path

import gi

gi.require_version("UMockdev", "1.0")
from gi.repository import UMockdev  # noqa: E402

DROP_MASTER = 0x641F
# Whole layouts, from drm_mode.h.
CALLS = {
    0xC04064A0: ("resources", "4Q8I"),
    0xC06864A1: ("crtc", "=Q7I68s"),
    0xC01464A6: ("encoder", "5I"),
    0xC05064A7: ("connector", "4Q12I"),
    0xC04064AA: ("property", "2Q2I32s2I"),
    0xC01064AC: ("blob", "2IQ"),
    0xC02064B9: ("object_properties", "2Q3I4x"),
}
TYPES = {"VGA": 1, "DVI-I": 2, "DVI-D": 3, "LVDS": 7, "DP": 10, "HDMI-A": 11, "eDP": 14, "DSI": 16}
RANGE, ENUM, BLOB = 2, 8, 16
PROPERTIES = {
    "vrr_capable": RANGE,
    "VRR_ENABLED": RANGE,
    "max bpc": RANGE,
    "HDR_OUTPUT_METADATA": BLOB,
    "PATH": BLOB,
    "Colorspace": {"Default": 0, "BT2020_RGB": 9, "BT2020_YCC": 10},
    "link-status": {"Good": 0, "Bad": 1},
    "subconnector": {"Unknown": 0, "VGA": 1, "DVI-D": 3, "DP": 10, "HDMI": 11, "Native": 15},
    "panel orientation": {"Normal": 0, "Upside Down": 1, "Left Side Up": 2, "Right Side Up": 3},
}
NAMES = dict(enumerate(PROPERTIES, 1))
# A connector's encoder and CRTC have its id plus these.
ENCODER, CRTC = 1000, 2000


class DrmNode(UMockdev.IoctlBase):
    """Reads its connectors from a file at each call, and notes the call in a log beside it."""

    def __init__(self, description):
        super().__init__()
        self.description, self.blobs = Path(description), [b""]

    def do_handle_ioctl(self, client):
        self.connectors = {one["id"]: one for one in json.loads(self.description.read_text())}
        error = 0
        if client.get_request() == DROP_MASTER:
            self.note("drop_master")
        else:
            name, layout = CALLS[client.get_request()]
            self.note(name)
            self.argument = client.get_arg().resolve(0, struct.calcsize(layout))
            fields = list(struct.unpack(layout, bytes(self.argument.retrieve())))
            self.lists = []
            try:
                getattr(self, f"get_{name}")(fields)
            except LookupError:
                error = errno.ENOENT
            # umockdev puts pointers of its own into the argument, so follow them last.
            self.argument.update(0, list(struct.pack(layout, *fields)))
            for offset, data in self.lists:
                self.argument.resolve(offset, len(data)).update(0, list(data))
        client.complete(-1 if error else 0, error)
        return True

    def note(self, call):
        with self.description.with_suffix(".log").open("a") as log:
            print(call, file=log)

    def fill(self, offset, room, items):
        """Copies a list to the pointer at that offset, if it fits. Returns its length."""
        if 0 < len(items) <= room:
            self.lists.append((offset, b"".join(items)))
        return len(items)

    def fill_properties(self, offset, room, properties):
        ids, values = [], []
        for number, name in NAMES.items():
            if name in properties:
                ids.append(struct.pack("I", number))
                values.append(struct.pack("Q", self.encode(PROPERTIES[name], properties[name])))
        self.fill(offset, room, ids)
        return self.fill(offset + 8, room, values)

    def encode(self, kind, value):
        if kind == BLOB and value:
            self.blobs.append(bytes.fromhex(value))
            return len(self.blobs) - 1
        return kind[value] if isinstance(kind, dict) else int(value or 0)

    def get_resources(self, fields):
        fields[6] = self.fill(16, fields[6], [struct.pack("I", one) for one in self.connectors])

    def get_connector(self, fields):
        if not fields[4]:
            self.note("probe")
        one = self.connectors[fields[8]]
        kind, _, index = one["name"].rpartition("-")
        fields[4] = self.fill(8, fields[4], [bytes.fromhex(mode) for mode in one["modes"]])
        fields[5] = self.fill_properties(16, fields[5], one["properties"])
        fields[7] = one["id"] + ENCODER if one["current"] else 0
        fields[9:12] = TYPES[kind], int(index), 1 if one["modes"] else 2

    def get_encoder(self, fields):
        fields[2] = self.connectors[fields[0] - ENCODER]["id"] + CRTC

    def get_crtc(self, fields):
        fields[7:] = 1, bytes.fromhex(self.connectors[fields[2] - CRTC]["current"])

    def get_object_properties(self, fields):
        properties = self.connectors[fields[3] - CRTC]["crtc_properties"]
        fields[2] = self.fill_properties(0, fields[2], properties)

    def get_property(self, fields):
        name = NAMES[fields[2]]
        kind = PROPERTIES[name]
        fields[3:5] = ENUM if isinstance(kind, dict) else kind, name.encode()
        if isinstance(kind, dict):
            entries = [struct.pack("Q32s", value, word.encode()) for word, value in kind.items()]
            fields[6] = self.fill(8, fields[6], entries)

    def get_blob(self, fields):
        data = self.blobs[fields[0]]
        if fields[1] == len(data):
            self.lists.append((8, data))
        fields[1] = len(data)

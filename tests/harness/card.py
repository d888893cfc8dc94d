"""A /dev/dri node for a fake card, which a child process reads with `gpus.environment`.

card = FakeCard(gpus)
card.plug("DP-1", television(), keep=lambda mode: mode.pixel_clock_khz <= 340_000)
desk.start(gpus)
desk.ctl("export", "sway", WAYLAND_DISPLAY="none", **gpus.environment)
"""

import json
import struct

import edidd


class FakeCard:
    def __init__(self, gpus, name="card0"):
        self._gpus, self._name, self._connectors = gpus, name, {}
        self._description = gpus.root / f"{name}.json"
        self._description.write_text("[]")
        self._description.with_suffix(".log").touch()
        self.node = gpus.root / "dev/dri" / name
        self.node.parent.mkdir(parents=True, exist_ok=True)
        self.node.touch()
        gpus.ask("attach_card", f"/dev/dri/{name}", str(self._description))

    def plug(self, connector, edid, keep=lambda mode: True, **state):
        """Put a monitor in sysfs and on the card, with the modes that `keep` lets through."""
        offered = edidd.summarize(edidd.decode(edid)).modes
        modes = sorted(filter(keep, offered), key=_kernel_order, reverse=True)
        self.set(connector, modes, **state)
        names = "\n".join(_name(mode) for mode in modes)
        self._gpus.plug(f"{self._name}-{connector}", edid, modes=names)

    def set(self, connector, modes=(), current=None, properties=None, crtc_properties=None):
        """Set a connector on the card alone, and return its id. Modes are Timings.

        Properties go by the kernel's names, with a number, an enum's word or a blob's bytes.
        """
        number = self._connectors.get(connector, {}).get("id", 70 + len(self._connectors))
        self._connectors[connector] = {
            "id": number,
            "name": connector,
            "modes": [_pack(mode) for mode in modes],
            "current": current and _pack(current),
            "properties": properties or {},
            "crtc_properties": crtc_properties or {},
        }
        self._description.write_text(json.dumps([*self._connectors.values()], default=bytes.hex))
        return number

    def sleep(self):
        (self._gpus.folder(self._name) / "device/power/runtime_status").write_text("suspended\n")

    @property
    def calls(self):
        """Every ioctl so far, such as "drop_master"; "probe" follows one that would have probed."""
        return self._description.with_suffix(".log").read_text().split()


def hdr_metadata(eotf):
    """A value for HDR_OUTPUT_METADATA. 2 is PQ and 3 is HLG."""
    return struct.pack("IB27x", 0, eotf)


def _kernel_order(mode):
    return mode.preferred, mode.width * mode.height, mode.refresh_hz


def _name(mode):
    return f"{mode.width}x{mode.height}{'i' * mode.interlaced}"


def _pack(mode):
    fields = 1 + mode.interlaced
    h_start = mode.width + mode.h_border + mode.h_front
    v_start = mode.height + fields * (mode.v_border + mode.v_front)
    v_total = round(fields * mode.pixel_clock_khz * 1000 / mode.h_total / mode.refresh_hz)
    flags = (2, 1)[mode.hsync_positive] | (8, 4)[mode.vsync_positive] | 16 * mode.interlaced
    return struct.pack(
        "I10H3I32s", mode.pixel_clock_khz,
        mode.width, h_start, h_start + mode.h_sync, mode.h_total, 0,
        mode.height, v_start, v_start + fields * mode.v_sync, v_total, 0,
        round(mode.refresh_hz), flags, 0, _name(mode).encode(),
    ).hex()  # fmt: skip

"""CTA-861 data blocks about the device itself, two of them defined by VESA."""

from ..fields import bits, choice, little, oui, version_text
from ..parts import Origin, Part

_INTERFACES = (
    *("analog", "lvds", "rsds", "dvi-d", "dvi-i-analog", "dvi-i-digital", "hdmi-a", "hdmi-b"),
    *("mddi", "displayport", "ieee-1394", "m1-analog", "m1-digital"),
)


class DisplayDevice(Part):
    kind: str = "display-device"
    interface: str | None
    channels: int
    interface_version: str
    native_width: int
    native_height: int
    aspect_ratio: float
    pixel_pitch_mm: tuple[float, float]
    frame_rate_hz: int
    interface_bits_per_color: int
    display_bits_per_color: int
    response_time_ms: int


class TransferCurve(Part):
    """One colour's response: relative luminances, 0 to 1023, at evenly spaced input levels."""

    kind: str = "transfer-curve"
    color: str
    samples: tuple[int, ...]


class InfoFrames(Part):
    """The InfoFrames that the monitor accepts, by their type codes (CTA-861-H 7.5.9)."""

    kind: str = "infoframes"
    simultaneous_vendor_frames: int
    types: tuple[int, ...]
    vendor_ouis: tuple[str, ...]


def parse_display_device(data: bytes, at: Origin) -> DisplayDevice:
    return DisplayDevice(
        **at,
        interface=choice(data[0] >> 4, _INTERFACES),
        channels=data[0] & 0x0F if data[0] >> 4 else 0,  # if analog, the bits name the plug
        interface_version=version_text(data[1]),
        native_width=little(data[5:7]),
        native_height=little(data[7:9]),
        aspect_ratio=(data[9] + 100) / 100,
        pixel_pitch_mm=(data[12] / 100, data[13] / 100),
        frame_rate_hz=data[18],
        interface_bits_per_color=(data[19] >> 4) + 1,
        display_bits_per_color=(data[19] & 0x0F) + 1,
        response_time_ms=bits(data[28], 6, 0),
    )


def parse_transfer_curve(data: bytes, at: Origin) -> TransferCurve:
    samples = [bits(data[0], 5, 0)]
    for step in data[1:]:
        samples.append(samples[-1] + step)
    color = ("white", "red", "green", "blue")[data[0] >> 6]
    return TransferCurve(**at, color=color, samples=(*samples, 1023))


def parse_infoframes(data: bytes, at: Origin) -> InfoFrames:
    types, vendors = [], []
    rest = data[2 + (data[0] >> 5) :]
    while rest:
        code, size = bits(rest[0], 4, 0), 1 + (rest[0] >> 5)
        if code == 1:
            if len(rest) < 4:
                break
            vendors.append(oui(rest[3:0:-1]))
            size += 3
        types.append(code)
        rest = rest[size:]
    return InfoFrames(
        **at, simultaneous_vendor_frames=data[1] + 1, types=tuple(types), vendor_ouis=tuple(vendors)
    )

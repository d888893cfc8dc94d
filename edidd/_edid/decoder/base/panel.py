"""The vendor layouts of a laptop panel's last two descriptors: SPWG 3.x, and Dell's from it.

Both start with an FEh descriptor that holds the PC maker's part number, a revision byte and the
panel maker's part number. Nothing marks the layout, so it is recognised by its content.
"""

from ..fields import cut, text
from ..parts import Part

_PART_NUMBERS_AT, _SETTINGS_AT = 0x5A, 0x6C
_STRING_HEAD, _DELL_HEAD, _TAIL = b"\0\0\0\xfe\0", bytes(5), b"\n  "
FEATURE_BYTES = (
    *("color_management", "panel_structure", "frame_rate", "light_controller", "outdoor"),
    *("multimedia_1", "multimedia_2", "special_1", "special_2", "special_3"),
)


class PanelPartNumbers(Part):
    kind: str = "panel-part-numbers"
    pc_maker_part_number: str
    revision: int
    part_number: str


class PanelSettings(Part):
    """A panel's wiring, and its SMBus brightness values unless those bytes are reserved."""

    kind: str = "panel-settings"
    backlight_steps: tuple[int, ...]
    lvds_channels: int
    self_test: bool


class PanelFeatures(Part):
    """Dell's newer last descriptor. Datasheets name these bytes, but not their bits."""

    kind: str = "panel-features"
    color_management: int
    panel_structure: int
    frame_rate: int
    light_controller: int
    outdoor: int
    multimedia_1: int
    multimedia_2: int
    special_1: int
    special_2: int
    special_3: int


def parse_panel(block: bytes) -> list[Part]:
    """The third descriptor and the fourth, or as many of them as match."""
    third, fourth = block[_PART_NUMBERS_AT:_SETTINGS_AT], block[_SETTINGS_AT:0x7E]
    if not third.startswith(_STRING_HEAD):
        return []
    pc_maker, revision, maker = third[5:10], third[10], cut(third[11:])
    if not (pc_maker.isalnum() and pc_maker == pc_maker.upper() and _is_text(maker)):
        return []
    settings = _settings(fourth)
    # With a letter or newline for a revision, this reads as well as an ordinary string.
    if settings is None and (0x20 <= revision < 0x7F or (revision == 0x0A and not maker.strip())):
        return []
    numbers = PanelPartNumbers(
        offset=_PART_NUMBERS_AT,
        raw=third,
        pc_maker_part_number=text(pc_maker),
        revision=revision,
        part_number=text(maker),
    )
    return [numbers, settings] if settings else [numbers]


def _is_text(data: bytes) -> bool:
    return bool(data.strip()) and data.isascii() and data.decode().isprintable()


def _settings(data: bytes) -> Part | None:
    head, values, channels, self_test = data[:5], data[5:13], data[13], data[14]
    has_channels = channels in (1, 2) and self_test in (0, 1)
    if has_channels and (head == _STRING_HEAD or (head == _DELL_HEAD and not any(values))):
        return PanelSettings(
            offset=_SETTINGS_AT,
            raw=data,
            backlight_steps=tuple(values) if any(values) else (),
            lvds_channels=channels,
            self_test=bool(self_test),
        )
    if head == _DELL_HEAD and data.endswith(_TAIL):
        features = dict(zip(FEATURE_BYTES, data[5:15], strict=True))
        return PanelFeatures(kind=PanelFeatures.kind, offset=_SETTINGS_AT, raw=data, **features)
    return None

"""The base block's image size, whose unit an HDMI block may change."""

from collections.abc import Iterable
from typing import NamedTuple

from .base.block import BaseBlock
from .cta.hdmi import HdmiVendor, ImageSize
from .parts import Block


class ScreenSize(NamedTuple):
    """A screen's size in millimetres. `step_mm` is the unit in which it was stored."""

    width_mm: int
    height_mm: int
    step_mm: int


def size_meaning(blocks: Iterable[Block]) -> ImageSize | None:
    hdmi = [part for block in blocks for part in block.parts if isinstance(part, HdmiVendor)]
    return hdmi[0].image_size if hdmi else None


def claimed_size(base: BaseBlock, meaning: ImageSize | None) -> ScreenSize | None:
    """The size that the base block states; None if it has none, or only a shape."""
    if not (base.width_cm and base.height_cm) or meaning == "aspect-ratio":
        return None
    step_mm = 50 if meaning == "5-centimeters" else 10
    return ScreenSize(step_mm * base.width_cm, step_mm * base.height_cm, step_mm)

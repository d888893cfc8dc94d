"""The classes of blocks and parts, and of their fields.

Give one to `Edid.find`, or test with `isinstance`:

    for hdr in edid.find(edidd.parts.HdrStatic):
        print(hdr.max_luminance)
"""

from ._decoder.base.block import AnalogInput, BaseBlock, DigitalInput, Features
from ._decoder.base.descriptors import (
    ColorManagement,
    ColorPoints,
    Dummy,
    Empty,
    ManufacturerData,
    NameText,
    SerialText,
    StringText,
    Text,
    WhitePoint,
)
from ._decoder.base.detailed import DetailedTiming
from ._decoder.base.panel import PanelFeatures, PanelPartNumbers, PanelSettings
from ._decoder.base.range_limits import CvtSupport, RangeDescriptor
from ._decoder.base.timing_codes import (
    CvtCodes,
    EstablishedTimings,
    EstablishedTimingsIII,
    StandardFormat,
    StandardTimings,
)
from ._decoder.cta.audio import (
    Audio,
    HdmiAudio,
    RoomConfiguration,
    SpeakerLocation,
    SpeakerLocations,
    Speakers,
)
from ._decoder.cta.audio_format import AudioFormat
from ._decoder.cta.block import CtaBlock
from ._decoder.cta.color import Colorimetry, DynamicMetadata, HdrDynamic, HdrStatic
from ._decoder.cta.device import DisplayDevice, InfoFrames, TransferCurve
from ._decoder.cta.dolby import DolbyAudio, DolbyVision
from ._decoder.cta.hdmi import HdmiVendor, Latency, StereoFormat
from ._decoder.cta.hdmi_forum import Dsc, ExtensionOverride, HdmiForum
from ._decoder.cta.vendors import FilmmakerMode, FreeSync, GSync, Hdr10Plus, Microsoft
from ._decoder.cta.video import (
    FormatDescriptors,
    FormatPreference,
    NativeResolution,
    Reference,
    RidFormat,
    Video,
    VideoCapability,
    VideoFormats,
    Ycbcr420Map,
    Ycbcr420Video,
)
from ._decoder.display_information import DisplayInformationBlock
from ._decoder.displayid.block import DisplayIdBlock
from ._decoder.displayid.formulas import FormulaTimings
from ._decoder.displayid.interface import (
    AdaptiveSync,
    ColorPair,
    InterfaceFeatures,
    SyncRange,
    TimingRange,
    VesaVendor,
)
from ._decoder.displayid.panel import (
    BrightnessRange,
    ColorCharacteristics,
    DeviceData,
    DisplayParameters,
)
from ._decoder.displayid.product import ContainerId, Product, TileTopology
from ._decoder.displayid.timings import DisplayIdTimings, TimingCodes, TimingEntry
from ._decoder.edid import BlockMap, RawBlock
from ._decoder.localized_strings import LocalizedStringsBlock, StringTable
from ._decoder.parts import Block, Opaque, Part
from ._decoder.timings.cvt import CvtFormat
from ._decoder.timings.gtf import GtfCurve
from ._decoder.timings.timing import Timing
from ._decoder.vtb import VtbBlock

__all__ = [
    "AdaptiveSync",
    "AnalogInput",
    "Audio",
    "AudioFormat",
    "BaseBlock",
    "Block",
    "BlockMap",
    "BrightnessRange",
    "ColorCharacteristics",
    "ColorManagement",
    "ColorPair",
    "ColorPoints",
    "Colorimetry",
    "ContainerId",
    "CtaBlock",
    "CvtCodes",
    "CvtFormat",
    "CvtSupport",
    "DetailedTiming",
    "DeviceData",
    "DigitalInput",
    "DisplayDevice",
    "DisplayIdBlock",
    "DisplayIdTimings",
    "DisplayInformationBlock",
    "DisplayParameters",
    "DolbyAudio",
    "DolbyVision",
    "Dsc",
    "Dummy",
    "DynamicMetadata",
    "Empty",
    "EstablishedTimings",
    "EstablishedTimingsIII",
    "ExtensionOverride",
    "Features",
    "FilmmakerMode",
    "FormatDescriptors",
    "FormatPreference",
    "FormulaTimings",
    "FreeSync",
    "GSync",
    "GtfCurve",
    "HdmiAudio",
    "HdmiForum",
    "HdmiVendor",
    "Hdr10Plus",
    "HdrDynamic",
    "HdrStatic",
    "InfoFrames",
    "InterfaceFeatures",
    "Latency",
    "LocalizedStringsBlock",
    "ManufacturerData",
    "Microsoft",
    "NameText",
    "NativeResolution",
    "Opaque",
    "PanelFeatures",
    "PanelPartNumbers",
    "PanelSettings",
    "Part",
    "Product",
    "RangeDescriptor",
    "RawBlock",
    "Reference",
    "RidFormat",
    "RoomConfiguration",
    "SerialText",
    "SpeakerLocation",
    "SpeakerLocations",
    "Speakers",
    "StandardFormat",
    "StandardTimings",
    "StereoFormat",
    "StringTable",
    "StringText",
    "SyncRange",
    "Text",
    "TileTopology",
    "Timing",
    "TimingCodes",
    "TimingEntry",
    "TimingRange",
    "TransferCurve",
    "VesaVendor",
    "Video",
    "VideoCapability",
    "VideoFormats",
    "VtbBlock",
    "WhitePoint",
    "Ycbcr420Map",
    "Ycbcr420Video",
]

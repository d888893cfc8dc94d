"""The classes of blocks and parts, and of their fields.

Give one to `Edid.find`, or test with `isinstance`:

    for hdr in edid.find(edidd.parts.HdrStatic):
        print(hdr.max_luminance)
"""

from edidd._edid.decoder.base.block import AnalogInput, BaseBlock, DigitalInput, Features
from edidd._edid.decoder.base.descriptors import (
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
from edidd._edid.decoder.base.detailed import DetailedTiming
from edidd._edid.decoder.base.panel import PanelFeatures, PanelPartNumbers, PanelSettings
from edidd._edid.decoder.base.range_limits import CvtSupport, RangeDescriptor
from edidd._edid.decoder.base.timing_codes import (
    CvtCodes,
    EstablishedTimings,
    EstablishedTimingsIII,
    StandardFormat,
    StandardTimings,
)
from edidd._edid.decoder.cta.audio import (
    Audio,
    HdmiAudio,
    RoomConfiguration,
    SpeakerLocation,
    SpeakerLocations,
    Speakers,
)
from edidd._edid.decoder.cta.audio_format import AudioFormat
from edidd._edid.decoder.cta.block import CtaBlock
from edidd._edid.decoder.cta.color import Colorimetry, DynamicMetadata, HdrDynamic, HdrStatic
from edidd._edid.decoder.cta.device import DisplayDevice, InfoFrames, TransferCurve
from edidd._edid.decoder.cta.dolby import DolbyAudio, DolbyVision
from edidd._edid.decoder.cta.hdmi import HdmiVendor, Latency, StereoFormat
from edidd._edid.decoder.cta.hdmi_forum import Dsc, ExtensionOverride, HdmiForum
from edidd._edid.decoder.cta.vendors import FilmmakerMode, FreeSync, GSync, Hdr10Plus, Microsoft
from edidd._edid.decoder.cta.video import (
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
from edidd._edid.decoder.display_information import DisplayInformationBlock
from edidd._edid.decoder.displayid.block import DisplayIdBlock
from edidd._edid.decoder.displayid.formulas import FormulaTimings
from edidd._edid.decoder.displayid.interface import (
    AdaptiveSync,
    ColorPair,
    InterfaceFeatures,
    SyncRange,
    TimingRange,
    VesaVendor,
)
from edidd._edid.decoder.displayid.panel import (
    BrightnessRange,
    ColorCharacteristics,
    DeviceData,
    DisplayParameters,
)
from edidd._edid.decoder.displayid.product import ContainerId, Product, TileTopology
from edidd._edid.decoder.displayid.timings import DisplayIdTimings, TimingCodes, TimingEntry
from edidd._edid.decoder.edid import BlockMap, RawBlock
from edidd._edid.decoder.localized_strings import LocalizedStringsBlock, StringTable
from edidd._edid.decoder.parts import Block, Opaque, Part
from edidd._edid.decoder.timings.cvt import CvtFormat
from edidd._edid.decoder.timings.gtf import GtfCurve
from edidd._edid.decoder.timings.timing import Timing
from edidd._edid.decoder.vtb import VtbBlock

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

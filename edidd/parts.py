"""The classes of blocks and parts, and of their fields.

Give one to `Edid.find`, or test with `isinstance`:

    for hdr in edid.find(edidd.parts.HdrStatic):
        print(hdr.max_luminance)
"""

from typing import TYPE_CHECKING

from edidd._edid.decoder.base.block import AnalogInput as AnalogInput
from edidd._edid.decoder.base.block import BaseBlock as BaseBlock
from edidd._edid.decoder.base.block import DigitalInput as DigitalInput
from edidd._edid.decoder.base.block import Features as Features
from edidd._edid.decoder.base.descriptors import ColorManagement as ColorManagement
from edidd._edid.decoder.base.descriptors import ColorPoints as ColorPoints
from edidd._edid.decoder.base.descriptors import Dummy as Dummy
from edidd._edid.decoder.base.descriptors import Empty as Empty
from edidd._edid.decoder.base.descriptors import ManufacturerData as ManufacturerData
from edidd._edid.decoder.base.descriptors import NameText as NameText
from edidd._edid.decoder.base.descriptors import SerialText as SerialText
from edidd._edid.decoder.base.descriptors import StringText as StringText
from edidd._edid.decoder.base.descriptors import Text as Text
from edidd._edid.decoder.base.descriptors import WhitePoint as WhitePoint
from edidd._edid.decoder.base.detailed import DetailedTiming as DetailedTiming
from edidd._edid.decoder.base.panel import PanelFeatures as PanelFeatures
from edidd._edid.decoder.base.panel import PanelPartNumbers as PanelPartNumbers
from edidd._edid.decoder.base.panel import PanelSettings as PanelSettings
from edidd._edid.decoder.base.range_limits import CvtSupport as CvtSupport
from edidd._edid.decoder.base.range_limits import RangeDescriptor as RangeDescriptor
from edidd._edid.decoder.base.timing_codes import CvtCodes as CvtCodes
from edidd._edid.decoder.base.timing_codes import EstablishedTimings as EstablishedTimings
from edidd._edid.decoder.base.timing_codes import EstablishedTimingsIII as EstablishedTimingsIII
from edidd._edid.decoder.base.timing_codes import StandardFormat as StandardFormat
from edidd._edid.decoder.base.timing_codes import StandardTimings as StandardTimings
from edidd._edid.decoder.cta.audio import Audio as Audio
from edidd._edid.decoder.cta.audio import HdmiAudio as HdmiAudio
from edidd._edid.decoder.cta.audio import RoomConfiguration as RoomConfiguration
from edidd._edid.decoder.cta.audio import SpeakerLocation as SpeakerLocation
from edidd._edid.decoder.cta.audio import SpeakerLocations as SpeakerLocations
from edidd._edid.decoder.cta.audio import Speakers as Speakers
from edidd._edid.decoder.cta.audio_format import AudioFormat as AudioFormat
from edidd._edid.decoder.cta.block import CtaBlock as CtaBlock
from edidd._edid.decoder.cta.color import Colorimetry as Colorimetry
from edidd._edid.decoder.cta.color import DynamicMetadata as DynamicMetadata
from edidd._edid.decoder.cta.color import HdrDynamic as HdrDynamic
from edidd._edid.decoder.cta.color import HdrStatic as HdrStatic
from edidd._edid.decoder.cta.device import DisplayDevice as DisplayDevice
from edidd._edid.decoder.cta.device import InfoFrames as InfoFrames
from edidd._edid.decoder.cta.device import TransferCurve as TransferCurve
from edidd._edid.decoder.cta.dolby import DolbyAudio as DolbyAudio
from edidd._edid.decoder.cta.dolby import DolbyVision as DolbyVision
from edidd._edid.decoder.cta.hdmi import HdmiVendor as HdmiVendor
from edidd._edid.decoder.cta.hdmi import Latency as Latency
from edidd._edid.decoder.cta.hdmi import StereoFormat as StereoFormat
from edidd._edid.decoder.cta.hdmi_forum import Dsc as Dsc
from edidd._edid.decoder.cta.hdmi_forum import ExtensionOverride as ExtensionOverride
from edidd._edid.decoder.cta.hdmi_forum import HdmiForum as HdmiForum
from edidd._edid.decoder.cta.vendors import FilmmakerMode as FilmmakerMode
from edidd._edid.decoder.cta.vendors import FreeSync as FreeSync
from edidd._edid.decoder.cta.vendors import GSync as GSync
from edidd._edid.decoder.cta.vendors import Hdr10Plus as Hdr10Plus
from edidd._edid.decoder.cta.vendors import Microsoft as Microsoft
from edidd._edid.decoder.cta.video import FormatDescriptors as FormatDescriptors
from edidd._edid.decoder.cta.video import FormatPreference as FormatPreference
from edidd._edid.decoder.cta.video import NativeResolution as NativeResolution
from edidd._edid.decoder.cta.video import Reference as Reference
from edidd._edid.decoder.cta.video import RidFormat as RidFormat
from edidd._edid.decoder.cta.video import Video as Video
from edidd._edid.decoder.cta.video import VideoCapability as VideoCapability
from edidd._edid.decoder.cta.video import VideoFormats as VideoFormats
from edidd._edid.decoder.cta.video import Ycbcr420Map as Ycbcr420Map
from edidd._edid.decoder.cta.video import Ycbcr420Video as Ycbcr420Video
from edidd._edid.decoder.display_information import (
    DisplayInformationBlock as DisplayInformationBlock,
)
from edidd._edid.decoder.displayid.block import DisplayIdBlock as DisplayIdBlock
from edidd._edid.decoder.displayid.formulas import FormulaTimings as FormulaTimings
from edidd._edid.decoder.displayid.interface import AdaptiveSync as AdaptiveSync
from edidd._edid.decoder.displayid.interface import ColorPair as ColorPair
from edidd._edid.decoder.displayid.interface import InterfaceFeatures as InterfaceFeatures
from edidd._edid.decoder.displayid.interface import SyncRange as SyncRange
from edidd._edid.decoder.displayid.interface import TimingRange as TimingRange
from edidd._edid.decoder.displayid.interface import VesaVendor as VesaVendor
from edidd._edid.decoder.displayid.panel import BrightnessRange as BrightnessRange
from edidd._edid.decoder.displayid.panel import ColorCharacteristics as ColorCharacteristics
from edidd._edid.decoder.displayid.panel import DeviceData as DeviceData
from edidd._edid.decoder.displayid.panel import DisplayParameters as DisplayParameters
from edidd._edid.decoder.displayid.product import ContainerId as ContainerId
from edidd._edid.decoder.displayid.product import Product as Product
from edidd._edid.decoder.displayid.product import TileTopology as TileTopology
from edidd._edid.decoder.displayid.timings import DisplayIdTimings as DisplayIdTimings
from edidd._edid.decoder.displayid.timings import TimingCodes as TimingCodes
from edidd._edid.decoder.displayid.timings import TimingEntry as TimingEntry
from edidd._edid.decoder.edid import BlockMap as BlockMap
from edidd._edid.decoder.edid import RawBlock as RawBlock
from edidd._edid.decoder.localized_strings import LocalizedStringsBlock as LocalizedStringsBlock
from edidd._edid.decoder.localized_strings import StringTable as StringTable
from edidd._edid.decoder.parts import Block as Block
from edidd._edid.decoder.parts import Opaque as Opaque
from edidd._edid.decoder.parts import Part as Part
from edidd._edid.decoder.timings.cvt import CvtFormat as CvtFormat
from edidd._edid.decoder.timings.gtf import GtfCurve as GtfCurve
from edidd._edid.decoder.timings.timing import Timing as Timing
from edidd._edid.decoder.vtb import VtbBlock as VtbBlock

if not TYPE_CHECKING:  # a type checker goes by the `as` of each import
    __all__ = [name for name in dir() if name[0].isupper() and not name.isupper()]

"""A data block that claims more bytes than its collection has left."""

import pytest

from edidd import decode, parts, summarize
from tests.harness.edids import cta, data_block, displayid, edid, seal, section_block, timing

FREESYNC_48_TO_360 = data_block(3, "1a0000 03 0b 30 f0 e6 04 60 10 50 10 6801 000000")


def cut_in_cta(block, missing):
    """The first detailed timing stands where the block's last bytes should."""
    return decode(edid(cta(block[:-missing], timings=[timing(1280, 720)])))


def cut_in_displayid(block, missing):
    return decode(edid(displayid(section_block(0x81, block[:-missing]))))


@pytest.fixture(params=[cut_in_cta, cut_in_displayid])
def cut(request):
    return request.param


@pytest.mark.parametrize(
    "block",
    [
        data_block(1, "0f7f07 150750"),
        data_block(2, "61 10 04"),
        data_block(6, "00 09 0f 17"),
        data_block(0x106, "0d01 6040 10"),
        data_block(0x10E, "61 60"),
        data_block(0x101, "46d000 4803768a66727c"),
        data_block(3, "d85dc4 01 78 80 63 02 30 78"),
    ],
    ids=["audio", "video", "formats", "hdr", "420", "dolby", "hdmi-forum"],
)
def test_it_stays_with_a_fault_and_gives_no_answers(cut, block):
    found = cut(block, 1)
    part = found.extensions[0].parts[0]
    assert (part.kind, part.name, part.raw) == ("opaque", "cut data block", block[:-1])
    assert [(one.code, one.offset) for one in found.diagnostics] == [("cta-length", part.offset)]
    monitor = summarize(found)
    assert (monitor.audio, monitor.hdr, monitor.hdmi, monitor.capabilities) == ((), None, None, ())
    assert {mode.sources for mode in monitor.modes} == {("detailed",)}


def test_the_blocks_before_it_and_the_timings_after_it_are_read():
    found = cut_in_cta(data_block(2, "10") + data_block(1, "097f07"), 2)
    video, _, detailed = found.extensions[0].parts
    assert (video.vics, str(detailed.timing)) == ((16,), "1280x720@60.00")


@pytest.mark.parametrize("missing", [1, 7, 8])
def test_hdmi_keeps_only_its_physical_address(cut, missing):
    (hdmi,) = cut(data_block(3, "030c00 2000 b83c 20 00 60 010203"), missing).find(parts.HdmiVendor)
    assert (hdmi.physical_address, hdmi.max_tmds_mhz, hdmi.hdmi_vics) == ("2.0.0.0", None, ())


def test_half_an_address_is_none(cut):
    assert cut(data_block(3, "030c00 2000"), 1).find(parts.HdmiVendor) == []


@pytest.mark.parametrize(("missing", "max_hz"), [(1, 360), (3, 360), (4, 240), (11, 240)])
def test_freesync_keeps_its_range(cut, missing, max_hz):
    found = cut(FREESYNC_48_TO_360, missing)
    assert [(one.min_hz, one.max_hz) for one in summarize(found).vrr] == [(48, max_hz)]
    assert found.find(parts.FreeSync)[0].max_luminance is None


def test_freesync_takes_no_range_from_beyond_the_end(cut):
    assert summarize(cut(FREESYNC_48_TO_360, 12)).vrr == ()


def test_a_cut_at_the_end_of_the_block_leaves_the_checksum_out():
    block = seal(bytes([2, 3, 127, 0]) + bytes(121) + b"\x5f\x10")
    (part,) = decode(edid(block)).extensions[0].parts
    assert (part.offset, part.raw) == (125, b"\x5f\x10")

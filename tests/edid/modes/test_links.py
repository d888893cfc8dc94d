"""The bandwidth arithmetic, against the figures in the kernel's source and in the standards."""

import pytest

from edidd._edid.decoder.timings.named import vic
from edidd._edid.decoder.timings.timing import make_timing
from edidd._edid.modes.links import DISPLAYPORT, FRL, Link, need, payload_gbps, tmds_mhz

UHD_120 = vic(118)
UHD_120_RB2 = make_timing(1_075_804, (3840, 8, 32, 40), (2160, 113, 8, 6), (True, False))
UHD_144_RB2 = make_timing(1_306_206, (3840, 8, 32, 40), (2160, 140, 8, 6), (True, False))


def test_capacities():
    assert [round(gbps, 2) for gbps in DISPLAYPORT.values()] == [
        5.18, 8.64, 17.28, 25.92, 38.68, 52.22, 77.37,
    ]  # fmt: skip
    assert [round(gbps, 1) for gbps in FRL.values()][:6] == [8, 16, 21.3, 28.4, 35.6, 42.7]


def test_payloads():
    assert round(payload_gbps(UHD_120), 1) == 28.5
    assert round(payload_gbps(UHD_120, 10), 1) == 35.6
    assert round(payload_gbps(UHD_120_RB2), 1) == 25.8
    assert payload_gbps(UHD_120, 10, "dsc") == pytest.approx(1.188 * 8)
    assert (tmds_mhz(UHD_120, 8, "ycbcr420"), tmds_mhz(UHD_120, 10, "ycbcr420")) == (594, 742.5)
    assert tmds_mhz(vic(6)) == 27  # 480i, whose pixels are sent twice


@pytest.mark.parametrize(
    ("timing", "bits", "encoding", "hdmi", "displayport"),
    [
        (vic(16), 8, "rgb", Link("1.2"), Link("RBR")),
        (vic(4), 10, "rgb", Link("1.4"), Link("RBR")),
        (vic(16), 8, "dsc", Link("2.1 9G"), Link("RBR")),
        (vic(95), 8, "rgb", Link("1.4"), Link("HBR")),
        (vic(97), 8, "rgb", Link("2.0"), Link("HBR2")),
        (vic(97), 10, "rgb", Link("2.1 24G"), Link("HBR3")),
        (UHD_120, 8, "ycbcr420", Link("2.0"), Link("HBR2")),
        (UHD_120, 10, "rgb", Link("2.1 40G", borderline=True), Link("UHBR10")),
        (UHD_120_RB2, 8, "rgb", Link("2.1 32G"), Link("HBR3", borderline=True)),
        # With so little blanking there is nothing to squeeze.
        (UHD_144_RB2, 10, "rgb", Link("2.1 48G"), Link("UHBR13.5")),
        (vic(201), 10, "rgb", None, None),
    ],
)
def test_the_least_link(timing, bits, encoding, hdmi, displayport):
    found = need(timing, bits, encoding)
    assert (found.hdmi, found.displayport) == (hdmi, displayport)

"""The tables and formulas, against Debian's edid-decode."""

import re
import subprocess
from dataclasses import replace
from itertools import product

import pytest

from edidd._edid.decoder.timings import named
from edidd._edid.decoder.timings.cvt import CvtFormat
from edidd._edid.decoder.timings.gtf import GtfCurve, gtf
from edidd._edid.decoder.timings.ovt import RID_SIZES, ovt

TIMING = re.compile(
    r"(\w+) *: +(\d+)x(\d+)(i?) +([\d.]+) Hz.* ([\d.]+) MHz.*\n"
    r" +Hfront +(-?\d+) Hsync +(\d+) Hback +(\d+) Hpol (.).*\n"
    r" +Vfront +(\d+) Vsync +(\d+) Vback +(-?\d+) Vpol (.)"
)
SIZES = (640, 480), (1280, 1024), (1366, 768), (1680, 1050), (1920, 1080), (3440, 1440)


def reference(*options):
    """(label, fields) for each timing that it prints."""
    text = subprocess.run(["edid-decode", "-L", *options], capture_output=True, text=True).stdout
    found = [
        (label, (int(w), int(h), bool(i), pytest.approx(float(hz), abs=0.002),
                 pytest.approx(float(mhz) * 1000, abs=1.1), *map(int, rest[:3] + rest[4:7]),
                 rest[3] == "P", rest[7] == "P"))
        for label, w, h, i, hz, mhz, *rest in TIMING.findall(text)
    ]  # fmt: skip
    assert found
    return found


def fields(t):
    return (t.width, t.height, t.interlaced, t.refresh_hz, t.pixel_clock_khz, t.h_front, t.h_sync,
            t.h_back, t.v_front, t.v_sync, t.v_back, t.hsync_positive, t.vsync_positive)  # fmt: skip


@pytest.mark.parametrize(
    ("option", "table"), [("dmts", named.dmt), ("vics", named.vic), ("hdmi-vics", named.hdmi_vic)]
)
def test_table(option, table):
    ours = {code: fields(table(code)) for code in range(256) if table(code)}
    assert ours == {int(code, 0): wanted for code, wanted in reference(f"--list-{option}")}


def test_established():
    ours = named.established(b"\xff" * 3) + named.established_iii(b"\xff" * 6)
    assert list(map(fields, ours)) == [one for _, one in reference("--list-established-timings")]


@pytest.mark.parametrize(("size", "hz"), list(product(SIZES, (60, 75, 120))))
def test_gtf(size, hz):
    options = "w={},h={},fps={}".format(*size, hz)
    assert fields(gtf(*size, hz)) == reference("--gtf", options)[0][1]
    curve = GtfCurve(start_khz=0, c=30.0, m=500, k=120, j=25.0)
    secondary = reference("--gtf", f"{options},secondary,C=30,M=500,K=120,J=25")
    assert fields(gtf(*size, hz, curve)) == secondary[0][1]


@pytest.mark.parametrize(
    ("options", "settings"),
    [
        ("rb=0", {}),
        ("interlaced", {"interlaced": True}),
        ("rb=1", {"reduced_blanking": 1}),
        ("rb=2", {"reduced_blanking": 2}),
        ("rb=3", {"reduced_blanking": 3}),
        ("rb=3,hblank=160,vblank=600,early-vsync",
         {"reduced_blanking": 3, "h_blank": 160, "min_v_blank_us": 600, "early_vsync": True}),
    ],
)  # fmt: skip
def test_cvt(options, settings):
    for (width, height), hz in product(SIZES, (50, 60, 144)):
        ours = CvtFormat(width=width, height=height, refresh_hz=hz, **settings).timing()
        if "rb=3" in options:  # Debian 12's version has 250 kHz steps; edid-decode 1.32 has 1 kHz
            clock = -(-ours.pixel_clock_khz // 250) * 250
            rate = ours.refresh_hz * clock / ours.pixel_clock_khz
            ours = replace(ours, pixel_clock_khz=clock, refresh_hz=rate)
        if "early-vsync" in options and ours.v_front == 1:
            continue  # Debian 12's version lets the front porch shrink to nothing
        assert fields(ours) == reference("--cvt", f"w={width},h={height},fps={hz},{options}")[0][1]


@pytest.mark.parametrize("rid", RID_SIZES)
def test_ovt(rid):
    for hz in (24, 25, 30, 48, 50, 60, 100, 120, 144, 200, 240, 300, 360, 400, 480):
        wanted = list(reference("--ovt", f"rid={rid},fps={hz}")[0][1])
        # Debian 12's version lacks the rule that the sync starts at least 14 lines early.
        short = max(6 - wanted[10], 0)
        wanted[8], wanted[10] = wanted[8] - short, wanted[10] + short
        assert fields(ovt(*RID_SIZES[rid], hz)) == tuple(wanted)

"""What xrandr, modetest, Xorg and the kernel print, in the forms of several versions."""

import contextlib
import re
import textwrap

import pytest
from hypothesis import given
from hypothesis import strategies as st

from edidd._advice.explanation import explain
from edidd._advice.situation import Situation
from edidd._machine.snapshots.dump import read_dump
from edidd._machine.snapshots.snapshot import DumpError
from tests.harness.edids import cta, edid, timing

# It has 1920x1080 at 60 and 144 Hz, and every dump here has lost the second.
EDID = edid(cta(), descriptors=[timing(), timing(hz=144)])
SLOW, FAST = (
    "1920 2008 2052 2200 1080 1084 1089 1125",
    "144 356400 1920 2008 2052 2200 1080 1084 1089 1125",
)


def rows(before, data=EDID):
    return "\n".join(before + row for row in re.findall(".{32}", data.hex()))


XRANDR = f"""Screen 0: minimum 320 x 200, current 1920 x 1080, maximum 16384 x 16384
HDMI-1 disconnected (normal left inverted right x axis y axis)
\tBroadcast RGB: Automatic
\taudio: auto
DP-1 connected primary 1920x1080+0+0 (normal left inverted right x axis y axis) 527mm x 296mm
\tEDID:
{rows(2 * chr(9))}
\tlink-status: Bad
\t\tsupported: Good, Bad
\tCONNECTOR_ID: 95
   1920x1080     60.00*+  59.94
   1920x1080_144.00 144.00
  1920x1080 (0x2a) 356.400MHz +HSync +VSync
        h: width  1920 start 2008 end 2052 total 2200 skew    0 clock 162.00KHz
        v: height 1080 start 1084 end 1089 total 1125           clock 144.00Hz
"""
OLD_XRANDR = f"DP1 connected 1920x1080+0+0 527mm x 296mm\n\tEDID_DATA:\n{rows('  ', EDID[:128])}\n   1920x1080 60.0*+\n"
VERBOSE = f"""DP-0 connected 1920x1080+0+0 (0x48) normal (normal left inverted right) 527mm x 296mm
\tIdentifier: 0x43
\tEDID:
{rows(2 * chr(9))}
\tSignalFormat: DisplayPort
\tConnectorType: DisplayPort
  1920x1080 (0x48) 148.500MHz +HSync +VSync *current +preferred
        h: width  1920 start 2008 end 2052 total 2200 skew    0 clock  67.50KHz
        v: height 1080 start 1084 end 1089 total 1125           clock  60.00Hz
"""
MODETEST = f"""trying to open device 'i915'...failed
trying to open device 'amdgpu'...done
Encoders:
id\tcrtc\ttype\tpossible crtcs\tpossible clones
94\t80\tTMDS\t0x00000001\t0x00000001

Connectors:
id\tencoder\tstatus\t\tname\t\tsize (mm)\tmodes\tencoders
95\t94\tconnected\tDP-1           \t530x300\t\t1\t94
  modes:
\tindex name refresh (Hz) hdisp hss hse htot vdisp vss vse vtot
  #0 1920x1080 60.00 {SLOW} 148500 flags: phsync, pvsync; type: preferred, driver
  props:
\t1 EDID:
\t\tflags: immutable blob
\t\tblobs:

\t\tvalue:
{rows(3 * chr(9))}
\t5 link-status:
\t\tflags: enum
\t\tenums: Good=0 Bad=1
\t\tvalue: 1
\t7 HDR_OUTPUT_METADATA:
\t\tflags: blob
\t\tblobs:

\t\tvalue:
\t\t\t00000000020000000000000000000000
99\t0\tdisconnected\tDP-2           \t0x0\t\t0\t98

CRTCs:
id\tfb\tpos\tsize
80\t50\t(0,0)\t(1920x1080)
  #0 1920x1080 60.00 {SLOW} 148500 flags: phsync, pvsync; type: preferred, driver
  props:
\t25 VRR_ENABLED:
\t\tflags: range
\t\tvalues: 0 1
\t\tvalue: 1
"""
OLD_MODETEST = MODETEST.replace("#0 ", "").replace(" 60.00 ", " 60 ").replace(" 148500", "")
X = "[    14.167] (II) modeset(0): "
XORG = f"""[    14.100] Current Operating System: Linux box 5.15.0-58-generic #64 SMP x86_64
{X}EDID for output HDMI-1
{X}EDID for output DP-1-8
{X}EDID (in hex):
{rows(X + chr(9), EDID[:128])}
{X}Printing probed modes for output DP-1-8
{X}Modeline "1920x1080"x60.0  148.50  {SLOW} +hsync +vsync (67.5 kHz eP)
{X}Modeline "1920x1080"x144.0  356.40  {SLOW} +hsync +vsync (162.0 kHz d)
{X}Output DP-1-8 connected
{X}[DRI2]   DRI driver: iris
{X}Printing DDC gathered Modelines:
{X}Modeline "1920x1080"x0.0  356.40  {SLOW} +hsync +vsync (162.0 kHz e)
"""
R = "(II) RADEON(0): "
OLD_XORG = f"""{R}EDID (in hex):
{rows(R)}
{R}Not using mode "1920x1080" (hsync out of range)
{R}Printing probed modes for output DVI-0
{R}Modeline "1920x1080"x60.0  148.50  {SLOW} +hsync +vsync (67.5 kHz)
"""
N = "(--) NVIDIA(GPU-0): "
NVIDIA = f"""{N}Desk (DFP-1): Internal DisplayPort
{N}--- EDID for Desk (DFP-1) ---
{N}Raw EDID bytes:
{rows(N)}
{N}--- End of EDID for Desk (DFP-1) ---
{N}--- Modes in ModePool for Desk (DFP-1) ---
{N}"1920x1080_60"  : 1920 x 1080 @  60.0 Hz  (from: VESA, EDID)
{N}"1920x1080_144" : 1920 x 1080 @ 144.0 Hz  (from: X Server)
{N}--- End of ModePool for Desk (DFP-1): ---
"""
DUMPS = {
    "xrandr": (XRANDR, "DP-1", "i915", 60),
    "old xrandr": (OLD_XRANDR, "DP1", "", 60),
    "verbose": (VERBOSE, "DP-0", "nvidia", 60),
    "modetest": (MODETEST, "DP-1", "amdgpu", 60),
    "old modetest": (OLD_MODETEST, "DP-1", "amdgpu", 60),
    "xorg": (XORG, "DP-1-8", "i915", None),
    "old xorg": (OLD_XORG, "DVI-0", "radeon", None),
    "nvidia": (NVIDIA, "DFP-1", "nvidia", None),
}
SAVED_AS = {
    "it is": str.encode,
    "windows": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "quoted": lambda text: textwrap.indent(text, "> > ").encode(),
    "unindented": lambda text: re.sub(r"(?m)^\s+", "", text).encode(),
    "from the web": lambda text: text.replace("  ", " \xa0").encode(),
    "in a post": lambda text: f"Help: it is connected\n```\n{text}```\nAny idea?".encode(),
}
PROBE = "[drm:drm_helper_probe_single_connector_modes [drm_kms_helper]] [CONNECTOR:95:DP-1]\n"
LINUX_6_1 = f"""[drm:drm_mode_debug_printmodeline [drm]] Modeline "1920x1080": {FAST} 0x40 0x5
[drm:drm_mode_prune_invalid [drm]] Not using 1920x1080 mode: CLOCK_HIGH
"""
LINUX_6_12 = (
    f'[drm:drm_mode_prune_invalid [drm]] Rejected mode: "1920x1080": {FAST} 0x40 0x5 (CLOCK_HIGH)\n'
)


def findings(text):
    (snapshot,) = read_dump(text.encode())
    return {one.code: one for one in explain(Situation(snapshot))}


@pytest.mark.parametrize("saved_as", SAVED_AS)
@pytest.mark.parametrize("name", DUMPS)
def test_each_form(name, saved_as):
    text, connector, driver, current_hz = DUMPS[name]
    (snapshot,) = read_dump(SAVED_AS[saved_as](text))
    assert (snapshot.connector, snapshot.driver) == (connector, driver)
    current = snapshot.state.current_mode
    assert (current and current.refresh_hz) == current_hz
    situation = Situation(snapshot)
    assert [(round(one.mode.refresh_hz), one.kept) for one in situation.offers] == [
        (144, False),
        (60, True),
    ]
    assert all(one.level == "ok" for one in explain(situation) if one.code == "missing-block")


def test_properties():
    state = read_dump(MODETEST.encode())[0].state
    assert (state.link_good, state.vrr_enabled, state.eotf) == (False, True, "pq")
    assert "bad-link" in findings(XRANDR) and "mst" in findings(XORG)
    assert read_dump(XORG.encode())[0].linux == "5.15.0-58-generic"


def test_each_monitor_is_taken_even_if_they_are_twins():
    two = XRANDR + XRANDR.replace("DP-1", "DP-1-8") + XRANDR
    taken = [(one.connector, one.state.mst_path) for one in read_dump(two.encode())]
    assert taken == [("DP-1", None), ("DP-1-8", "mst:DP-1-8")]


@pytest.mark.parametrize("dump", [XRANDR, MODETEST, XORG], ids=["xrandr", "modetest", "xorg"])
@pytest.mark.parametrize(
    "lines",
    [LINUX_6_1, LINUX_6_12, LINUX_6_1.replace('Modeline "', 'Modeline\n35:"').replace('": ', '" ')],
    ids=["6.1", "6.12", "older and wrapped"],
)
def test_the_kernels_lines(dump, lines):
    assert "CLOCK_HIGH" in findings(dump + PROBE + lines)["kernel-reason"].message
    assert "kernel-reason" not in findings(dump + PROBE.replace("95:DP-1", "96:HDMI-A-1") + lines)


@pytest.mark.parametrize(
    "line",
    [
        "failed DC validation with error 10 (No DP link bandwidth)",
        "pixel_encoding:RGB color_depth:8-bpc failed validation -- No DP link bandwidth",
    ],
)
def test_amdgpus_own_words(line):
    log = f"{PROBE}Mode 1920x1080 (clk 356400) {line}\n{LINUX_6_12.replace('CLOCK_HIGH', 'ERROR')}"
    assert '"No DP link bandwidth"' in findings(MODETEST + log)["kernel-reason"].message


def test_xs_own_refusal():
    assert "hsync out of range" in findings(OLD_XORG)["kernel-reason"].message


def test_an_empty_list_is_a_refusal_unless_the_paste_is_cut():
    assert "all-dropped" in findings(XORG.replace("Printing probed", "No remaining probed"))
    assert read_dump(XRANDR[: XRANDR.index("   1920x1080 ")].encode()) == []
    assert "rate-dropped" not in findings(MODETEST.replace("\t1\t94", "\t2\t94"))


@pytest.mark.parametrize("properties", ["", "\tRANDR Emulation: 1\n"], ids=["plain", "xwayland"])
def test_a_dump_without_edids_says_what_to_run(properties):
    with pytest.raises(DumpError, match="xrandr --props"):
        read_dump(f"DP-1 connected 1920x1080+0+0\n{properties}   1920x1080 60.00*+\n".encode())


@given(st.sampled_from([one[0] + PROBE + LINUX_6_1 for one in DUMPS.values()]), st.data())
def test_a_mangled_dump_is_explained_or_refused(text, data):
    words = re.split(r"(\s+)", text)
    for _ in range(data.draw(st.integers(1, 6))):
        at = data.draw(st.integers(0, len(words) - 1))
        words[at] = data.draw(st.sampled_from(["", "0", "0x0", "0.00", "9" * 9, "\n", "\x1b"]))
    with contextlib.suppress(DumpError):
        for snapshot in read_dump("".join(words).encode()):
            assert explain(Situation(snapshot))

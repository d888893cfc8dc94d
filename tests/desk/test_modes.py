"""Exports use only modes that the kernel kept."""

import pytest

from edidd._desk.wlroots import mode_name
from edidd._edid.decoder.timings.named import vic
from edidd._edid.decoder.timings.timing import make_timing
from tests.harness.card import FakeCard
from tests.harness.edids import cta, data_block, edid, panel, television, timing
from tests.harness.exports import monitor, settings


@pytest.fixture
def card(gpus):
    return FakeCard(gpus)


@pytest.fixture
def export(desk, gpus):
    """Returns the settings and the complaints of an export, by default in a graphical session."""

    def run(*arguments, session="none"):
        if not desk.programs:
            desk.start(gpus)
        command = "edidctl", "export", "--by", "connector", *arguments
        result = desk.run(*command, WAYLAND_DISPLAY=session, **gpus.environment)
        return settings(result.stdout), result.stderr

    return run


def test_a_dropped_rate(card, export):
    card.plug("HDMI-A-1", television(), keep=lambda mode: mode.pixel_clock_khz <= 340_000)
    assert export("hyprland") == (
        ["monitor = HDMI-A-1, 3840x2160@30.000, 0x0, 1"],
        "edidctl: HDMI-A-1: 3840x2160 @ 60.00 Hz was dropped by the kernel; using 3840x2160 @ 30.00 Hz\n",
    )
    assert card.calls[0] == "drop_master" and "probe" not in card.calls


def test_the_fastest_that_is_left(card, export):
    card.plug("DP-1", television(), keep=lambda mode: mode.refresh_hz < 121)
    assert export("hyprland") == (["monitor = DP-1, 3840x2160@60.000, 0x0, 1"], "")
    assert export("hyprland", "--fastest")[0] == ["monitor = DP-1, 3840x2160@120.000, 0x0, 1"]


@pytest.mark.parametrize("session", ["none", ""])
def test_scale_and_position_follow_a_dropped_size(card, export, session):
    sizes = [(3840, 2160), (1920, 1200), (1920, 1080), (1280, 720)]
    data = edid(descriptors=[timing(*size, mm=(597, 336)) for size in sizes], cm=(60, 34))
    card.plug("DP-1", data, keep=lambda mode: mode.width <= 1920)
    card.plug("HDMI-A-1", monitor(3840, 2160, dpi=163))
    lines, complaints = export("hyprland", session=session)
    assert lines == [
        "monitor = DP-1, 1920x1080@60.000, 0x0, 1",
        "monitor = HDMI-A-1, 3840x2160@60.000, 1920x0, 1.5",
    ]
    assert "DP-1: 3840x2160 @ 60.00 Hz was dropped" in complaints and "HDMI" not in complaints
    assert card.calls.count("drop_master") == bool(session)


def test_a_rate_that_sysfs_puts_in_doubt_is_left_to_the_compositor(card, export):
    card.plug("eDP-1", panel("eDP-1"), keep=lambda mode: mode.refresh_hz < 50)
    card.plug(
        "DP-1", edid(descriptors=[timing(), timing(hz=144)]), keep=lambda m: m.refresh_hz < 61
    )
    assert "mode 1920x1080@48.125Hz " in export("kanshi")[0][1]
    card.sleep()
    calls = card.calls
    lines, complaints = export("kanshi")
    assert "mode 1920x1080 " in lines[1] and "mode 1920x1080@60.000Hz " in lines[2]
    assert "may not offer 1920x1080 @ 60.05 Hz" in complaints and "card0 is asleep" in complaints
    assert "--mode 1920x1080 " in export("wlr-randr")[0][1]
    assert card.calls == calls


def test_interlaced_and_420_modes_are_a_last_resort(card, export):
    interlaced = timing(1920, 540, flags=0x9E)
    card.plug("DP-1", edid(cta(data_block(2, "04")), descriptors=[interlaced], product=1))
    card.plug("eDP-1", edid(descriptors=[interlaced], product=2))
    slow_4k = [timing(3840, 2160, 30, mm=(1210, 680))]
    card.plug("HDMI-A-1", edid(cta(data_block(0x10E, "61")), descriptors=slow_4k, cm=(121, 68)))
    lines, complaints = export("xrandr", "--fastest")
    assert [line.split()[3:6:2] for line in lines[1:]] == [
        ["1920x1080i", "59.95"], ["1280x720", "60.00"], ["3840x2160", "30.00"],
    ]  # fmt: skip
    assert "is interlaced; using 1280x720" in complaints and "only as YCbCr 4:2:0" in complaints


def test_modes_that_only_the_kernel_has(card, gpus, export):
    gpus.plug("DP-1", b"", modes="1280x720\n1280x720")
    card.set("DP-1", [vic(4), vic(19)])
    gpus.plug("HDMI-A-1", edid(), modes="720x576")
    card.set("HDMI-A-1", [vic(17)])
    assert export("hyprland")[0] == [
        "monitor = DP-1, 1280x720@60.000, 0x0, 1", "monitor = HDMI-A-1, 720x576@50.000, 1280x0, 1",
    ]  # fmt: skip
    assert export("hyprland", session="")[0] == [
        "monitor = DP-1, 1280x720, 0x0, 1", "monitor = HDMI-A-1, 720x576, 1280x0, 1",
    ]  # fmt: skip


def test_a_rotated_panel(card, export):
    properties = {"panel orientation": "Right Side Up"}
    card.plug("eDP-1", monitor(1600, 2560, dpi=280), properties=properties)
    card.plug("DP-1", edid())
    expected = {
        "sway": ["scale 2 enable", "position 1280 0"],
        "kanshi": ["transform 270", "position 1280,0"],
        "wlr-randr": ["--transform 270", "--pos 1280,0"],
        "hyprland": ["2, transform, 3", "1280x0"],
        "hyprland-lua": ["transform = 3", "1280x0"],
        "gdctl": ["--mode 2560x1600@"],
        "xrandr": ["--rotate right", "--pos 2560x0"],
        "xorg": ['"Rotate" "right"', '"2560 0"'],
    }
    for kind, parts in expected.items():
        text = "\n".join(export(kind)[0])
        assert [part for part in parts if part not in text] == [], text


def test_a_simulated_monitor_is_not_looked_up_on_a_card(desk, gpus, card):
    card.set("DP-1", [vic(4)])
    desk.plug("DP-1", edid())
    desk.start()
    assert "1920x1080" in desk.ctl("export", "sway", WAYLAND_DISPLAY="none", **gpus.environment)
    assert card.calls == []


def test_rates_are_rounded_as_wlroots_rounds_them():
    mode = make_timing(140_680, (1920, 48, 32, 142), (1080, 4, 5, 36), (True, True))
    assert (f"{mode.refresh_hz:.3f}", mode_name(mode)) == ("58.380", "1920x1080@58.379Hz")


def test_a_monitor_whose_modes_were_all_refused(card, export):
    card.plug("DP-1", edid(), keep=lambda mode: False)
    assert "lists no mode for it" in export("sway")[1]

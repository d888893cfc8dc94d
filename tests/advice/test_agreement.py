"""`explain` and `export` tell one story."""

import json

import pytest

from tests.harness.edids import cta, data_block, edid, timing

from .monitors import gaming, mode_of


@pytest.fixture
def ask(desk, gpus):
    """Gives `explain`'s JSON and text, and the result of `export --fastest`."""

    def run():
        desk.start(gpus)
        environment = {"WAYLAND_DISPLAY": "none", **gpus.environment}
        return (
            json.loads(desk.ctl("explain", "--json", **environment)),
            desk.ctl("explain", **environment),
            desk.run("edidctl", "export", "hyprland", "--fastest", **environment),
        )

    return run


def finding(document, code):
    return next(one["message"] for one in document["findings"] if one["code"] == code)


def test_a_rate_that_sysfs_has_no_line_for_is_probably_dropped(gpus, ask):
    gpus.plug("DP-1", gaming(), modes="2560x1440\n2560x1440\n1920x1080")
    document, text, export = ask()
    verdicts = [(mode["kept"], mode["inferred"]) for mode in document["modes"]]
    assert verdicts == [(False, True), *[(None, False)] * 3]
    assert "probably dropped 2560x1440 at 165 Hz. That is inferred" in finding(
        document, "rate-dropped"
    )
    assert "dropped?" in text and "--fastest" not in text
    assert "probably dropped this rate, and may not offer 2560x1440 @ 165.00" in export.stderr


def test_a_size_that_the_kernel_renames_is_not_dropped(gpus, ask):
    gpus.plug("DP-1", edid(descriptors=[timing(1368, 768)]), modes="1366x768")
    document, _, export = ask()
    assert document["modes"][0]["kept"] is None
    assert ", 1366x768, " in export.stdout and export.stderr == ""


def test_fastest_is_advised_where_it_gives_that_rate(card, ask):
    card.plug("DP-1", gaming(), current=mode_of(gaming(), 2560, 60))
    document, _, export = ask()
    assert "--fastest" in finding(document, "faster-mode") and "@165" in export.stdout


@pytest.mark.parametrize("is_on", [True, False])
def test_fastest_is_not_advised_for_a_rate_that_needs_420(card, ask, is_on):
    uhd = [timing(3840, 2160, mm=(1210, 680))]
    data = edid(cta(data_block(0x10E, "76")), descriptors=uhd, cm=(121, 68))
    card.plug("HDMI-A-1", data, current=mode_of(data, 3840, 60) if is_on else None)
    document, text, export = ask()
    assert "120 Hz" in finding(document, "faster-mode") and "only as YCbCr 4:2:0" in text
    assert "--fastest" not in text and "3840x2160@60" in export.stdout


def test_fastest_is_not_advised_for_a_rate_at_a_lesser_size(card, ask):
    data = edid(descriptors=[timing(2560, 1440), timing(), timing(hz=144)])
    card.plug("DP-1", data, current=mode_of(data, 1920, 60))
    document, _, _ = ask()
    assert "--fastest" not in finding(document, "faster-mode")
    assert "--fastest" in finding(document, "below-native")

import pytest

from tests.harness.edids import edid


def doctor(desk, gpus, status=1):
    return " ".join(desk.ctl("doctor", status=status, **gpus.environment).split())


def test_no_daemon_and_no_device(desk, no_gpus):
    said = doctor(desk, no_gpus, status=3)
    assert "daemon is not running" in said and "No DRM device" in said


def test_nvidia_without_modeset(desk, no_gpus):
    no_gpus.add_card("card0", ["Unknown-1"], driver="simple-framebuffer")
    no_gpus.add_card("card1", driver="nvidia")
    desk.start(no_gpus)
    said = doctor(desk, no_gpus)
    assert "nvidia-drm.modeset=1" in said and "Only the boot framebuffer" in said


@pytest.mark.parametrize(
    ("number", "node", "advice"),
    [
        (None, None, "links to no i2c bus"),
        (987, None, "modprobe i2c-dev"),
        (5, b"", "no access to /dev/i2c-5"),
    ],
)
def test_no_edid(desk, gpus, number, node, advice):
    if number:
        gpus.add_i2c("DP-1", number, node)
    gpus.plug("DP-1", b"")
    desk.start(gpus)
    said = doctor(desk, gpus)
    assert "DP-1: connected, with no EDID" in said and advice in said


def test_a_change_that_no_event_announced(desk, gpus):
    desk.start(gpus).wait_until_idle()
    gpus.write("DP-1", status="connected", edid=edid())
    assert "Run `edidctl rescan`" in doctor(desk, gpus)


def test_no_udev(monkeypatch):
    from edidd._ctl.commands.doctor import _udev

    for present in (True, False):
        monkeypatch.setattr("os.path.exists", lambda path, present=present: present)
        assert ["container" in finding.text for finding in _udev()] == [True] * (not present)

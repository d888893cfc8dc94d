import shutil
import subprocess
import sys
import tomllib

import pytest
from packaging.requirements import Requirement

from edidd import __version__
from tests.harness.desk import REPOSITORY
from tests.harness.edids import edid
from tests.harness.waiting import wait_for


def make(*arguments):
    command = ["make", "--no-print-directory", "-C", REPOSITORY, *arguments]
    return subprocess.run(command, check=True, capture_output=True, text=True, timeout=120).stdout


def works(desk, folder, **environment):
    desk.plug("DP-1", edid())
    daemon = desk.spawn(folder / "edidd", "--simulate", desk.monitors, **environment)
    wait_for(lambda: "Ready" in daemon.log, "the installed daemon")
    for command in ("build --mode 1920x1080@60 -o a.bin", "edit a.bin --name B -o b.bin",
                    "check --strict b.bin", "explain DP-1", "export wlr-randr", "list --csv",
                    "edit b.bin --vrr 48-60 -o c.c", "desk list", "override list"):  # fmt: skip
        desk.run(folder / "edidctl", *command.split(), **environment)
    return desk.run(folder / "edidctl", "wait", "desk", **environment).stdout == "DP-1\n"


@pytest.mark.parametrize("way", ["wheel", "git"])
def test_pip(desk, tmp_path, way):
    source, bin_ = tmp_path / "source", tmp_path / "venv/bin"
    shutil.copytree(REPOSITORY, source, ignore=shutil.ignore_patterns(".*", "build", "__pycache__"))
    desk.run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", bin_.parent)
    pip = sys.executable, "-m", "pip", "--python", bin_ / "python"
    # With no index, every declared dependency must be met by Debian's packages.
    offline = "--no-index", "--no-build-isolation"
    if way == "wheel":
        desk.run(*pip, "wheel", *offline, "--no-deps", "--wheel-dir", tmp_path, source)
        (target,) = tmp_path.glob("*.whl")
    else:
        git = "git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@example.org"
        for step in (["init"], ["add", "."], ["commit", "-m", "test"]):
            desk.run(*git, *step)
        target = f"git+file://{source}"
    desk.run(*pip, "install", *offline, target)
    shutil.rmtree(source)
    assert works(desk, bin_)
    program = "from edidd.testing import *\nwith SimulatedDesk() as desk: print(desk.environment)"
    assert "DBUS_SYSTEM_BUS_ADDRESS" in desk.run(bin_ / "python", "-c", program).stdout
    (site,) = bin_.parent.glob("lib/*/site-packages")
    assert (site / "edidd/py.typed").exists() and not (site / "dbus").exists()


@pytest.mark.parametrize("python", ["3.11", "3.12", "3.13"])
def test_pip_picks_a_pygobject_that_debian_12_can_build(python):
    project = tomllib.loads((REPOSITORY / "pyproject.toml").read_text())["project"]
    (wanted,) = (
        one
        for one in map(Requirement, project["dependencies"])
        if one.name == "PyGObject" and one.marker.evaluate({"python_version": python})
    )
    assert list(wanted.specifier.filter(["3.42.2", "3.50.2", "3.52.0"])) == ["3.42.2", "3.50.2"]


@pytest.mark.parametrize("prefix", ["/usr", "/usr/local", "/opt/monitors"])
def test_destdir_and_uninstall(tmp_path, prefix):
    make("install", f"DESTDIR={tmp_path}", f"PREFIX={prefix}")
    (unit,) = tmp_path.glob("usr/**/systemd/system/edidd.service")
    assert f"ExecStart={prefix}/bin/edidd\n" in unit.read_text()
    assert f"={prefix}/bin/edidctl " in unit.with_name("edidd-override.service").read_text()
    policy = "usr/share" if prefix == "/usr" else "etc"
    assert (tmp_path / policy / "dbus-1/system.d/org.edidd.Edid1.conf").exists()
    (package,) = tmp_path.glob("**/py.typed")
    launcher = [sys.executable, tmp_path / prefix[1:] / "bin/edidctl", "--version"]
    printed = subprocess.check_output(launcher, env={"PYTHONPATH": package.parents[1]}, text=True)
    assert printed == f"edidctl {__version__}\n"
    make("uninstall", f"DESTDIR={tmp_path}", f"PREFIX={prefix}")
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == []


def test_the_package_has_the_projects_version():
    assert (
        (REPOSITORY / "packaging/debian/changelog").read_text().startswith(f"edidd ({__version__})")
    )


def test_make_run_without_a_terminal(desk, no_gpus):
    shown = desk.run("make", "-C", REPOSITORY, "run", **no_gpus.environment).stdout
    for text in (
        "MonitorAdded",
        "SEC-5441-00000000",
        "B133HAB",
        "a(ssssuud) 6",
        "dropped its native mode",
    ):
        assert text in shown


def test_make_run_on_a_terminal_stays_up_until_ctrl_c(desk, no_gpus):
    command = ["script", "-qec", f"exec {sys.executable} -m tools.demo", "/dev/null"]
    with subprocess.Popen(
        command, cwd=REPOSITORY, env=desk.environment | no_gpus.environment, text=True,
        stdin=subprocess.PIPE, stdout=subprocess.PIPE,
    ) as demo:  # fmt: skip
        try:
            advice = next(line.strip() for line in demo.stdout if "export " in line)
            assert "B133HAB" in desk.run("sh", "-c", f"{advice}; edidctl list").stdout
            demo.communicate("\x03", timeout=30)
        finally:
            demo.kill()
    assert demo.returncode == 0
    desk.run("sh", "-c", f"{advice}; edidctl list", status=3)


def test_make_run_uses_the_machines_connectors(desk, gpus):
    gpus.plug("DP-1", edid())
    shown = desk.run("make", "-C", REPOSITORY, "run", **gpus.environment).stdout
    assert "Desk 24" in shown and "simulated" not in shown

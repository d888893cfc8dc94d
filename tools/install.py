"""`make install` and `make uninstall`."""

import argparse
import compileall
import os
import shutil
import site
import subprocess
import sys
from pathlib import Path

from . import completions, manuals

ROOT = Path(__file__).resolve().parent.parent
_UNITS = ("edidd.service", "edidd-override.service")  # both enabled; the second runs only at boot
_USER_UNITS = ("edidd-desk.service", "edidd-hooks.service")  # each user enables these
_LAUNCHER = """\
#!{python} -I
import sys
{path}
from edidd.{package}.main import main

sys.exit(main())
"""


def python_folder(prefix: Path) -> Path:
    """Where the package goes: a folder that Python searches, if the prefix has any."""
    searched = [Path(one) for one in site.getsitepackages([sys.base_prefix])]
    own = (one for one in searched if one.is_relative_to(prefix / "lib"))
    return next(own, prefix / "lib/edidd")


def plan(prefix: Path, lib: Path | None) -> dict[Path, str]:
    """The text of each file, by where it goes."""
    # systemd, udev and the bus look only under these two, and the bus's policy not even there.
    system = prefix if prefix == Path("/usr") else Path("/usr/local")
    policy = Path("/usr/share" if prefix == Path("/usr") else "/etc")
    lib, share, modules = lib or system / "lib", prefix / "share", python_folder(prefix)
    examples = share / "doc/edidd/examples"
    copies = {
        **{f"systemd/{unit}": lib / "systemd/system" / unit for unit in _UNITS},
        "systemd/60-edidd.rules": lib / "udev/rules.d/60-edidd.rules",
        "systemd/edidd.sysusers": system / "lib/sysusers.d/edidd.conf",
        **{f"systemd/user/{unit}": system / "lib/systemd/user" / unit for unit in _USER_UNITS},
        "dbus/org.edidd.Edid1.conf": policy / "dbus-1/system.d/org.edidd.Edid1.conf",
        "dbus/org.edidd.Edid1.service": (
            system / "share/dbus-1/system-services/org.edidd.Edid1.service"
        ),
    }
    files = {
        target: (ROOT / source).read_text().replace("=/usr/bin/", f"={prefix}/bin/")
        for source, target in copies.items()
    }
    for folder, pattern, target in (
        ("edidd", "**/*.py", modules / "edidd"),
        ("edidd", "py.typed", modules / "edidd"),
        ("dbus", "*.xml", share / "dbus-1/interfaces"),
        ("systemd/probe", "*", examples),
        ("docs/examples", "*.*", examples),
    ):
        for path in (ROOT / folder).glob(pattern):
            files[target / path.relative_to(ROOT / folder)] = path.read_text()

    path_line = f"\nsys.path.insert(0, {str(modules)!r})" if modules.name == "edidd" else ""
    python = os.path.join(sys.base_prefix, "bin/python3")
    for name, package in (("edidd", "_service.daemon"), ("edidctl", "_ctl")):
        files[prefix / "bin" / name] = _LAUNCHER.format(
            python=python, path=path_line, package=package
        )
    on_debian = modules == Path("/usr/lib/python3/dist-packages")
    zsh_folder = "zsh/vendor-completions" if on_debian else "zsh/site-functions"
    return files | {
        share / "man/man8/edidd.8": manuals.daemon_page(),
        share / "man/man1/edidctl.1": manuals.client_page(),
        share / "man/man5/org.edidd.Edid1.5": manuals.bus_page(),
        share / "bash-completion/completions/edidctl": completions.bash(),
        share / zsh_folder / "_edidctl": completions.zsh(),
        share / "fish/vendor_completions.d/edidctl.fish": completions.fish(),
    }


def _run(*command: str) -> None:
    search = os.environ.get("PATH", "") + ":/usr/sbin:/sbin"
    if subprocess.run(command, env=os.environ | {"PATH": search}, check=False).returncode:
        sys.exit(f"`{' '.join(command)}` failed")


def _reload() -> None:
    _run("systemctl", "daemon-reload")
    _run("busctl", "call", "org.freedesktop.DBus", "/", "org.freedesktop.DBus", "ReloadConfig")
    if os.path.exists("/run/udev/control"):
        _run("udevadm", "control", "--reload")
        _run("udevadm", "trigger", "--settle", "--subsystem-match=i2c-dev")


def install(files: dict[Path, str], package: Path, *, live: bool, staged: bool) -> None:
    os.umask(0o022)
    shutil.rmtree(package, ignore_errors=True)  # modules of an older version
    for path, text in files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        path.chmod(0o755 if text.startswith("#!") else 0o644)
    if staged:
        return
    compileall.compile_dir(package, quiet=1)  # the daemon cannot write there itself
    if shutil.which("systemd-sysusers"):
        _run("systemd-sysusers", "edidd.conf")
        _run("systemctl", "--quiet", "enable", *_UNITS)
    if live:
        _reload()
        _run("systemctl", "try-restart", "edidd.service")
    print("Installed. Try: edidctl list" if live else "Installed, but systemd is not running here.")


def remove(files: dict[Path, str], package: Path, *, live: bool, staged: bool) -> None:
    installed = [] if staged else [path for path in files if path.exists()]
    units = [path.name for path in installed if path.name in _UNITS]
    for path in installed:
        if path.match("bin/edidctl") and "edidd-override.service" in units:
            # Afterwards nothing could undo them. A failure speaks for itself, and stops nothing.
            subprocess.run([path, "override", "clear", "--all"], check=False)
    if units and shutil.which("systemctl"):
        _run("systemctl", "--quiet", "disable", *["--now"] * live, *units)
    shutil.rmtree(package, ignore_errors=True)
    for path in files:
        path.unlink(missing_ok=True)
    for folder in sorted({above for path in files for above in path.parents}, reverse=True):
        if folder.parts[-2:] in (("doc", "edidd"), ("edidd", "examples"), ("lib", "edidd")):
            shutil.rmtree(folder, ignore_errors=True)
    if live:
        _reload()
    if not staged:
        print("Removed. The user edidd, /etc/edidd and the history in /var/lib/edidd are kept.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--prefix", type=Path, required=True)
    parser.add_argument("--destdir", default="")
    parser.add_argument("--lib", type=Path, help="the folder above systemd/system and udev")
    parser.add_argument("--remove", action="store_true")
    options = parser.parse_args()
    if not options.prefix.is_absolute():
        parser.error("PREFIX must be an absolute path")
    if not options.destdir and os.geteuid():
        parser.error("this needs root, or a DESTDIR")

    def staged(path: Path) -> Path:
        return Path(options.destdir or "/") / path.relative_to("/")

    files = {staged(path): text for path, text in plan(options.prefix, options.lib).items()}
    package = staged(python_folder(options.prefix) / "edidd")
    live = not options.destdir and os.path.isdir("/run/systemd/system")
    try:
        (remove if options.remove else install)(
            files, package, live=live, staged=bool(options.destdir)
        )
    except OSError as error:
        sys.exit(f"{error.filename}: {error.strerror}")


if __name__ == "__main__":
    main()

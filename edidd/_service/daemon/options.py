"""The daemon's command line."""

import argparse

from edidd import __version__


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="edidd",
        description="Publish the attached monitors on D-Bus as org.edidd.Edid1.",
        epilog="Example: edidd --session --simulate docs/examples/panels",
    )
    add = parser.add_argument
    add("--version", action="version", version=f"edidd {__version__}")
    add("--session", action="store_true", help="use the session bus, not the system bus")
    add(
        "--simulate",
        metavar="DIR",
        help="serve the files in DIR (DP-1.bin, eDP-1.hex) as connectors; a change is a hotplug,"
        " and DP-1.modes may list the sizes that the kernel kept",
    )
    add("--config", metavar="FILE", help="read FILE, not /etc/edidd/edidd.toml")
    add("--state-dir", metavar="DIR", help="keep the history in DIR, not /var/lib/edidd")
    return parser

"""Data flows one way, and so do imports."""

import ast
import sys

import pytest

from edidd._ctl.commands import COMMANDS
from tests.harness.desk import REPOSITORY
from tests.harness.edids import television

PACKAGE = REPOSITORY / "edidd"
BINDINGS = {"dbus", "gi", "pydbus", "pyudev", "smbus2"}
ANYONE_MAY_USE = {"__version__", "_words", "_connectors", "_decoder", "parts"}
# What else each layer may import. A dot narrows that to one module.
MAY_IMPORT = {
    "_decoder": set(),
    "_summary": set(),
    "_dumps": set(),
    "_strict": set(),
    "_encoder": {"_summary"},
    "_sources": {"_dumps", "_summary.attached", "_unix", "gi", "pyudev", "smbus2"},
    "_tracker": {"_sources.source", "_summary"},
    "_bus": {"_tracker", "_sources.source", "_summary", "dbus"},
    "_daemon": {"_bus", "_tracker", "_sources", "_summary", "_unix", "dbus", "gi"},
    "_client": {"_bus.names", "_summary.model", "_summary.document", "_summary.desk", "gi", "pydbus"},
    "client": {"_client", "_summary.model", "_summary.query"},
    "_card": {"_sources.sysfs", "_summary.model"},
    "_override": {"_sources.sysfs", "_summary"},
    "_diagnosis": {"_card", "_override.lookup", "_sources", "_summary", "_daemon.config"},
    "_ctl": {
        "_bus.names", "_card", "_client", "_diagnosis", "_dumps", "_encoder", "_override", "_strict",
        "_sources.source", "_summary", "_unix", "edit", "dbus", "gi", "pydbus",
    },
    "edit": {"_encoder", "_summary"},
    "parts": set(),
    "_words": set(),
    "_connectors": set(),
    "_unix": {"gi"},
}  # fmt: skip


def imports_of(path):
    """Those of edidd's modules, without "edidd.", and of anything outside the standard library."""
    package = path.relative_to(PACKAGE).parent.parts
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            names = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            start = package[: len(package) - node.level + 1] if node.level else ()
            names = [".".join(filter(None, (*start, node.module, one.name))) for one in node.names]
        else:
            continue
        relative = getattr(node, "level", 0)
        yield from (
            n for n in names if relative or n.partition(".")[0] not in sys.stdlib_module_names
        )


def test_every_layer_has_a_rule():
    assert {
        path.stem for path in PACKAGE.glob("*") if path.name[:2] != "__" and path.name != "py.typed"
    } == (MAY_IMPORT.keys())


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_a_layer_imports_only_what_it_may(layer):
    allowed = {layer, *MAY_IMPORT[layer], *ANYONE_MAY_USE}
    files = [*PACKAGE.glob(f"{layer}/**/*.py"), *PACKAGE.glob(f"{layer}.py")]
    strays = [
        (path.name, name)
        for path in files
        for name in imports_of(path)
        if not any(f"{name}.".startswith(f"{one}.") for one in allowed)
    ]
    assert files
    assert strays == []


def loaded_by(desk, program, *arguments):
    report = "import sys; print(*sys.modules, file=sys.stderr)"
    result = desk.run(
        sys.executable, "-c", f"{program}; {report}", *arguments, PYTHONPATH=str(REPOSITORY)
    )
    return set(result.stderr.split())


EDIDCTL = "from edidd._ctl.main import main; assert not main()"


@pytest.mark.parametrize(
    ("program", "arguments", "unwanted"),
    [
        (EDIDCTL, ["get", "DP-1", "id"], {"gi", "shutil", "dataclasses", "edidd._summary"}),
        (EDIDCTL, ["list"], {"gi", "dataclasses", "edidd._summary"}),
        (EDIDCTL, ["wait", "DP-1"], {"edidd._decoder.edid", "edidd._sources", "edidd._tracker"}),
        (EDIDCTL, ["show"], {"edidd._tracker", "gi"}),
        ("from edidd.client import Client; assert Client().monitors()", [],
         {"edidd._decoder.edid", "edidd._sources", "edidd._tracker"}),
    ],
    ids=["get", "list", "wait", "show", "library"],
)  # fmt: skip
def test_a_client_loads_little(desk, program, arguments, unwanted):
    desk.plug("DP-1", television())
    desk.start()
    unavoidable = loaded_by(desk, "import argparse; argparse.ArgumentParser().add_argument('a')")
    assert loaded_by(desk, program, *arguments) & unwanted - unavoidable == set()


def test_help_needs_no_bindings(desk):
    program = f"from edidd._ctl.parser import command_parser; [*map(command_parser, {[*COMMANDS]})]"
    assert loaded_by(desk, program) & BINDINGS == set()

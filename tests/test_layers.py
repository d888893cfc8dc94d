"""Data flows one way, and so do imports."""

import ast
import sys

import pytest

from edidd._ctl.commands import COMMANDS
from tests.harness.desk import REPOSITORY
from tests.harness.edids import television

PACKAGE = REPOSITORY / "edidd"
BINDINGS = {"dbus", "gi", "pydbus", "pyudev", "smbus2"}
ANYONE_MAY_USE = {
    "_edid.modes.spelling",
    "__version__",
    "_edid.vocabulary",
    "_edid.connector_names",
    "_edid.decoder",
    "parts",
}
# What else each wing, or part of a wing, may import. The longest name that fits a module counts.
MAY_IMPORT = {
    "_edid": set(),
    "_edid.decoder": set(),
    "_edid.summary": {"_edid.modes"},
    "_edid.modes": {"_edid.summary.model"},
    "_edid.dumps": set(),
    "_edid.strict": {"_edid.modes"},
    "_edid.encoder": {"_edid.modes", "_edid.summary"},

    "_machine": {"_edid", "gi", "pyudev", "smbus2"},

    "_service": set(),
    "_service.tracker": {"_edid.summary", "_machine.files", "_machine.sources.source"},
    "_service.bus": {"_service.tracker", "_edid.summary", "_machine.sources.source", "dbus"},
    "_service.daemon": {
        "_service", "_edid.summary", "_machine.sources", "_machine.glib_watches", "dbus", "gi",
        "_machine.edid_firmware",
    },

    "_advice": {  # of the machine, only its values
        "_edid", "edit", "_machine.card.state", "_machine.drivers", "_machine.snapshots.snapshot",
        "_machine.sources.source",
    },
    "_desk": {"_edid", "_machine", "dbus"},
    "_client": {"_service.bus.names", "_edid.summary", "gi", "pydbus"},
    "_ctl": {
        "_advice", "_client", "_desk", "_edid", "_machine", "_service.bus.names", "edit",
        "_service.daemon.config", "dbus", "gi", "pydbus",
    },

    "client": {"_client", "_edid.summary"},
    "edit": {"_edid"},
    "testing": {"_client", "_edid", "_machine.sources.simulated"},
    "parts": set(),
}  # fmt: skip


def imports_of(path):
    """Those of edidd's modules, without "edidd.", and of anything outside the standard library."""
    package = path.relative_to(REPOSITORY).parent.parts
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            names = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            assert node.level < max(len(package), 2), f"{path}: name another wing absolutely"
            start = package[: len(package) - node.level + 1] if node.level else ()
            names = [".".join(filter(None, (*start, node.module, one.name))) for one in node.names]
        else:
            continue
        foreign = (name for name in names if name.partition(".")[0] not in sys.stdlib_module_names)
        yield from (name.removeprefix("edidd.") for name in foreign)


def is_within(name, layer):
    return f"{name}.".startswith(f"{layer}.")


def layer_of(path):
    name = ".".join(path.relative_to(PACKAGE).with_suffix("").parts)
    return max((layer for layer in MAY_IMPORT if is_within(name, layer)), key=len, default=None)


def test_every_module_is_in_a_layer_and_the_wings_are_few():
    unruled = {path.name for path in PACKAGE.rglob("*.py") if not layer_of(path)}
    assert unruled == {"__init__.py", "__main__.py"}
    assert len([*PACKAGE.glob("*/__init__.py")]) <= 8


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_a_layer_imports_only_what_it_may(layer):
    allowed = {layer, *MAY_IMPORT[layer], *ANYONE_MAY_USE}
    files = [path for path in PACKAGE.rglob("*.py") if layer_of(path) == layer]
    strays = [
        (path.name, name)
        for path in files
        for name in imports_of(path)
        if not any(is_within(name, one) for one in allowed)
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
        (EDIDCTL, ["get", "DP-1", "id"], {"gi", "dataclasses", "edidd._edid.summary"}),
        (EDIDCTL, ["list"], {"gi", "dataclasses", "edidd._edid.summary"}),
        (EDIDCTL, ["wait", "DP-1"], {"edidd._edid.decoder.edid", "edidd._machine.sources", "edidd._service.tracker"}),
        (EDIDCTL, ["show"], {"edidd._service.tracker", "gi"}),
        ("from edidd.client import Client; assert Client().monitors()", [],
         {"edidd._edid.decoder.edid", "edidd._machine.sources", "edidd._service.tracker"}),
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

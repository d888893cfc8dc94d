"""What `edidctl override` tells people."""

from collections.abc import Iterable, Iterator, Sequence

from edidd._edid.decoder.edid import decode
from edidd._edid.decoder.framing import has_base_block
from edidd._edid.summary.monitor import summarize
from edidd._machine.override import boot, parameter
from edidd._machine.override.changes import Outcome, Request
from edidd._machine.override.kernel import Machine
from edidd._machine.override.listing import Listed
from edidd._machine.override.lookup import in_force
from edidd._machine.override.state import State

from ..status import as_text
from .table import Column, table
from .words import counted

_LATER = {
    "plug": "is empty. The next monitor there will appear as",
    "replug": "must be unplugged and plugged in again. Then it will appear as",
    "reboot": "has a driver that reads it only at boot. After the steps below it will appear as",
}


def outcome_lines(machine: Machine, request: Request, outcome: Outcome) -> Iterator[str]:
    name, label = request.port.name, summarize(decode(request.data)).label
    if outcome.effect == "now":
        modes = counted(len(machine.modes(request.port)), "mode")
        yield f"{name} now appears as {label}, and the kernel lists {modes}."
    else:
        yield f"{name} {_LATER[outcome.effect]} {label}."
    if (original := State(machine).original(name)).exists():
        yield f"The original EDID is saved as {original}."


def warnings(machine: Machine, request: Request, outcome: Outcome) -> Iterator[str]:
    monitor, modes = summarize(decode(request.data)), machine.modes(request.port)
    if any(fault.code == "displayid-checksum" for fault in monitor.diagnostics):
        yield "the kernel drops the modes of a DisplayID block whose checksum is wrong, as here"
    if outcome.effect != "now":
        return
    if not modes:
        yield "the driver accepts none of the modes, so this screen will be dark"
        return
    original = State(machine).read_original(request.port.name)
    before = summarize(decode(original)).modes if has_base_block(original) else ()
    # The driver drops some modes of most monitors, so only those that were asked for are news.
    asked_for = [mode for mode in monitor.modes if mode.preferred or mode not in before]
    sizes = (f"{mode.width}x{mode.height}{'i' * mode.interlaced}" for mode in asked_for)
    if dropped := [size for size in dict.fromkeys(sizes) if size not in modes]:
        yield f"the driver has dropped {', '.join(dropped)}; `edidctl explain` may say why"


def lasting_lines(machine: Machine, request: Request, outcome: Outcome) -> Iterator[str]:
    name = request.port.name
    if not request.persist:
        then = ", when the stored one returns" if name in State(machine).stored() else ""
        yield f"It is kept until the next boot{then}."
    elif outcome.effect == "reboot":
        yield from boot.early_steps(machine, name, outcome.override.file)
    elif boot.unit_is_enabled(machine):
        yield "It is kept, and will be applied at each boot."
    else:
        yield f"It is kept and stored, but {boot.UNIT} is not enabled, so no boot will apply it."
        yield "Enable that unit, or have your init system run `edidctl override apply`."
    yield f"To undo it: sudo edidctl override clear {name}"


def present(machine: Machine, connector: str) -> str:
    """One sentence on how a connector stands."""
    found = in_force(connector, machine)
    if found is None:
        return f"{connector} has no override now."
    entry = as_text(found.entry)
    if found.path is None:
        return f"{connector} has the override {entry}, whose file is missing."
    states = {True: "in force", False: "not loaded", None: "waiting for a monitor"}
    return f"{connector} has the override {entry}, which is {states[found.loaded]}."


def cleared_lines(machine: Machine, connector: str, *, stuck: bool) -> Iterator[str]:
    yield present(machine, connector)
    if f"{connector}:{parameter.FOLDER}/" in machine.command_line():
        yield "Take its entry off the kernel command line, and its file out of the initramfs."
    elif stuck:
        yield "The driver still has the old EDID: unplug the monitor and plug it in again."


def list_lines(overrides: Sequence[Listed]) -> Iterable[str]:
    if not overrides:
        return ["No EDID is overridden."]
    return table(
        [
            Column("CONNECTOR", [as_text(one.connector or "any") for one in overrides]),
            Column("STATUS", [one.status + ", forced on" * one.connect for one in overrides]),
            Column("LASTS", [_lasts(one) for one in overrides]),
            Column("FILE", [as_text(one.file) for one in overrides]),
        ]
    )


def _lasts(override: Listed) -> str:
    if not override.ours:
        return "not set by edidctl"
    if override.trial_s is not None:
        return f"{override.trial_s} s, on trial"
    return "each boot" if override.persist else "this boot"

"""What `edidctl override` tells people."""

from collections.abc import Iterable, Iterator, Sequence

from edidd._edid.decoder.edid import decode
from edidd._edid.modes.spelling import mode_text, size_name
from edidd._edid.summary.monitor import summarize
from edidd._machine import edid_firmware
from edidd._machine.override import boot, routes
from edidd._machine.override.changes import Outcome, Request
from edidd._machine.override.kernel import Kernel
from edidd._machine.override.listing import Listed
from edidd._machine.override.state import State
from edidd._machine.override.trial import REPLUG_WAIT_S, Screen, new_modes

from ..status import as_text
from .table import Column, table
from .words import counted

_REPLUG = "unplug the monitor and plug it in again"
_MODES_NAMED = 3


def outcome_lines(kernel: Kernel, request: Request, outcome: Outcome) -> Iterator[str]:
    """What was read back, or what it will take for the override to count."""
    name, label = request.port.name, summarize(decode(request.data)).label
    driver, (when, why) = outcome.socket.driver, outcome.effect
    then = "will" if driver.reads_edid.value else "should"
    if when == "now":
        modes = counted(len(request.port.modes()), "mode")
        yield f"{name} now appears as {label}, and the kernel lists {modes}."
    elif when == "plug":
        yield f"{name} is empty. The next monitor there {then} appear as {label}."
    elif when == "replug":
        yield f"{name} is unchanged so far, because {why}."
        yield f"{_REPLUG.capitalize()}. Then it {then} appear as {label}."
    else:
        yield f"{name} is unchanged so far, because {why}."
        yield f"After the steps below it {then} appear as {label}."
    if request.connect and driver.keeps_forced_monitor.value:
        yield "The driver tells no running desktop, so log in again. The monitor stays until a reboot."
    if outcome.saved_original:
        yield f"The original EDID is saved as {State(kernel).original(name)}."


def warnings(request: Request, outcome: Outcome) -> Iterator[str]:
    monitor, modes = summarize(decode(request.data)), request.port.modes()
    if any(fault.code == "displayid-checksum" for fault in monitor.diagnostics):
        yield "the kernel drops the modes of a DisplayID block whose checksum is wrong, as here"
    if outcome.effect.when != "now":
        return
    if not modes:
        yield "the driver accepts none of the modes, so this screen will be dark"
        return
    # The driver drops some modes of most monitors, so only those that were asked for are news.
    preferred = [mode for mode in monitor.modes if mode.preferred]
    sizes = map(size_name, [*preferred, *new_modes(outcome.before, request.data)])
    if dropped := [size for size in dict.fromkeys(sizes) if size not in modes]:
        yield f"the driver has dropped {', '.join(dropped)}; `edidctl explain` may say why"


def replug_lines(outcome: Outcome, trial_s: float) -> Iterator[str]:
    """What the user must know before a replug that may leave them without a picture."""
    yield f"{outcome.socket.name} needs a real replug, because {outcome.effect.why}."
    yield f"The trial of {trial_s:g} s starts when the monitor is back."
    yield f"If the screen then stays dark, wait {trial_s:g} s, and replug it a second time."
    yield f"Now, within {REPLUG_WAIT_S:g} s, {_REPLUG}. Ctrl-C gives up."


def missed_replug(outcome: Outcome, moved_to: str | None) -> str:
    name = outcome.socket.name
    if moved_to:
        return f"the monitor came back as {moved_to}, which an override for {name} does not reach"
    return f"{name} has not shown the override: no replug came, or its driver ignores overrides"


def screen_doubt(request: Request, outcome: Outcome, screen: Screen) -> str | None:
    """Why a good picture would prove nothing yet, or None if the output runs what is being tried."""
    name, tried = request.port.name, new_modes(outcome.before, request.data)
    if screen.is_tried:
        return None
    if screen.unknown:
        return (
            f"cannot tell which mode {name} is running ({screen.unknown}); check before you answer"
        )
    if screen.mode is None:
        return f"{name} is not running any mode; turn it on in your display settings to try it"
    named = ", ".join(map(mode_text, tried[:_MODES_NAMED]))
    more = f" or {len(tried) - _MODES_NAMED} more" if len(tried) > _MODES_NAMED else ""
    return (
        f"{name} is running {mode_text(screen.mode)}, not the new {named}{more};"
        " choose that in your display settings before you answer"
    )


def lasting_lines(kernel: Kernel, request: Request, outcome: Outcome) -> Iterator[str]:
    """How long a kept override lasts, and what is left to do for that."""
    name = request.port.name
    # The unit runs after the driver has loaded, and so meets whatever stood in the way now.
    by_hand = {routes.choose(outcome.socket).how, outcome.effect.when} & {"replug", "reboot"}
    if not request.persist:
        then = ", when the stored one returns" if name in State(kernel).stored() else ""
        yield f"It is kept until the next boot{then}."
    elif by_hand and not request.connect:
        yield "It is stored, but counts from the start of a boot only after these steps."
        yield from boot.early_steps(kernel, name)
    elif boot.unit_is_enabled(kernel):
        yield "It is kept, and will be applied at each boot."
    else:
        yield f"It is kept and stored, but {boot.UNIT} is not enabled, so no boot will apply it."
        yield "Enable that unit, or have your init system run `edidctl override apply`."
    yield f"To undo it: sudo edidctl override clear {name}"


def standing(kernel: Kernel, connector: str) -> str:
    """How a connector stands, as read back from the parameter and the driver."""
    port, found = kernel.ports().get(connector), edid_firmware.in_force(connector, kernel.root)
    slot = State(kernel).slots().get(connector)
    if port and slot and edid_firmware.lingers(connector, kernel.root):
        socket = routes.inspect(kernel, port, slot.usual_force, slot.phantom)
        route = routes.choose(socket)
        needs_boot = "reboot" in (route.how, routes.by_hand(socket, "").how)
        remedy = "reboot" if needs_boot else _REPLUG
        return f"The override has ended, but the driver still shows it on {connector}: {remedy}."
    if slot and slot.unplugged:
        return f"{connector} did not come back from an imitated replug: {_REPLUG}."
    if found is None:
        return f"{connector} has no override now."
    entry = as_text(found.entry)
    if found.path is None:
        return f"{connector} has the override {entry}, whose file is missing."
    states = {True: "in force", False: "not loaded", None: "waiting for a monitor"}
    return f"{connector} has the override {entry}, which is {states[found.loaded]}."


def cleared_lines(kernel: Kernel, connector: str) -> Iterator[str]:
    yield standing(kernel, connector)
    if any(one.ours and one.connector == connector for one in boot.entries_at_boot(kernel)):
        yield "It returns at boot until you take its entry off the kernel command line."
    if config := boot.config_that_needs(kernel, f"{connector}-"):
        yield f"Take its file's name out of {config}. Until then an empty file stands in for it."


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
    if override.status == "lingering":
        return "until a replug or reboot"
    if override.trial_s is not None:
        return f"{override.trial_s} s, on trial"
    return "each boot" if override.persist else "this boot"

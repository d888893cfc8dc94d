"""Xorg's log: the server's own probes, and those of NVIDIA's driver with Option "ModeDebug"."""

import re
from collections.abc import Iterator

from edidd._edid.decoder.timings.timing import Timing, from_modeline
from edidd._edid.modes.modelines import by_rate

from .. import drivers
from .outputs import DECIMAL, NUMBER, Output, port_type, sections
from .snapshot import Rejection

_SCREEN = re.compile(r"(([A-Za-z]+)\((G?)\d+\):) *$")
_STEP = re.compile(
    r"(?P<step>EDID|Printing probed modes|No remaining probed modes) for\s+output\s+(?P<name>\S+)"
)
_LIST_END = re.compile(r"Output \S+ (?:dis)?connected|EDID vendor|DDC gathered|Manufacturer:")
_MODELINE = re.compile(
    rf'Modeline\s+"[^"\n]*"(?:x{DECIMAL})?\s+({DECIMAL})((?:\s+{NUMBER}){{8}})'
    r"((?:\s+[-+a-z]+\b)*)(?:\s+\([\d.]+\s+kHz\s*([A-Za-z]*)\))?"
)
_REFUSED = re.compile(rf'Not using mode "({NUMBER})x({NUMBER})(i?)" \(([^\n]{{1,80}})\)')
_NVIDIA_STEP = re.compile(r"--- (EDID|Modes in ModePool) for [^\n]{0,80}?\(?([A-Z]+-[\d.]+)\)? ---")
_NVIDIA_MODE = re.compile(
    rf'" *: *({NUMBER}) x +({NUMBER}) @ +({DECIMAL})\S* Hz([^\n(]{{0,40}})([^\n]{{0,160}})'
)
# It calls every digital output DFP.
_NVIDIA_SIGNAL = re.compile(r"\((DFP-[\d.]+)\): \w+ (?:\w+ Link )?(DisplayPort|LVDS)")
_NVIDIA_TYPES = {"DisplayPort": "DP", "LVDS": "LVDS"}  # the rest may be HDMI or DVI
_MESA = re.compile(r"\b([A-Za-z]{1,16}\(G?\d+\):) +\[DRI2\] +DRI driver: (\w+)")


def read(text: str) -> Iterator[Output]:
    """Each output as it was last found connected, with its modes if they were ever listed."""
    latest: dict[str, Output] = {}
    for output in (*_probes(text), *_nvidia_probes(text)):
        if output.shows_all_modes or output.name not in latest:
            latest[output.name] = output
    yield from latest.values()


def _probes(text: str) -> Iterator[Output]:
    steps, mesa = sections(_STEP, text), dict(_MESA.findall(text))
    # The text before a step, and whose EDID it has. Older drivers print one with no heading.
    before, owner = text[: steps[0][0].start()] if steps else "", None
    for step, body in steps:
        name, is_list = step["name"], step["step"] != "EDID"
        output = _output(name, text[max(step.start() - 40, 0) : step.start()], mesa)
        if not is_list or owner in (name, None):
            output.take_edid(before if is_list else body)
        # Only a heading with nothing below shows that there is no EDID. One may be printed in part.
        output.shows_whole_edid &= owner == name and not output.edid
        if step["step"].startswith("Printing"):
            listed = list(_modelines(_LIST_END.split(body, maxsplit=1)[0]))
            output.modes = [timing for timing, is_own in listed if not is_own]
            output.shows_all_modes = bool(listed)
        else:
            output.shows_all_modes = is_list
        output.rejections = list(_refusals(before if is_list else ""))
        before, owner = body, None if is_list else name
        if is_list or output.edid:
            yield output


def _output(name: str, line: str, mesa: dict[str, str]) -> Output:
    """An output, with what the tag of its line tells, such as "modeset(G0):" on a second GPU."""
    output = Output(name, "xorg", shows_current_mode=False)
    if screen := _SCREEN.search(line):
        output.driver = drivers.by_x_name(screen[2]) or drivers.by_x_name(mesa.get(screen[1], ""))
        # A second GPU puts its own number in each name, and a dock adds that of its port.
        if port_type(name) == "DP" and len(re.findall(r"\d+", name)) > 1 + bool(screen[3]):
            output.properties["PATH"] = f"mst:{name}"
    return output


def _modelines(text: str) -> Iterator[tuple[Timing, bool]]:
    """Each mode, and whether it is only X's own default or the user's, and not the kernel's."""
    for clock_mhz, edges, flags, kinds in _MODELINE.findall(text):
        clock_khz, positive = round(1000 * float(clock_mhz)), ("+hsync" in flags, "+vsync" in flags)
        timing = from_modeline(
            clock_khz, [*map(int, edges.split())], positive, "interlace" in flags
        )
        yield timing, "doublescan" in flags or ("e" not in kinds and bool({*"dUz"} & {*kinds}))


def _refusals(text: str) -> Iterator[Rejection]:
    for width, height, scan, why in _REFUSED.findall(text):
        yield Rejection(
            timing=by_rate(int(width), int(height), interlaced=bool(scan)), word=None, detail=why
        )


def _nvidia_probes(text: str) -> Iterator[Output]:
    outputs: dict[str, Output] = {}
    signals = dict(_NVIDIA_SIGNAL.findall(text))
    for step, rest in sections(_NVIDIA_STEP, text):
        name, (body, end, _) = step[2], rest.partition("--- End of")
        blank = Output(name, "xorg", _NVIDIA_TYPES.get(signals.get(name, ""), ""), "nvidia")
        blank.shows_whole_edid = blank.shows_all_modes = blank.shows_current_mode = False
        output = outputs.setdefault(name, blank)
        if step[1] == "EDID":
            output.shows_whole_edid = "Raw EDID bytes" in body
            output.take_edid(body)
        else:
            output.shows_all_modes = bool(end)
            output.modes = [
                by_rate(int(width), int(height), float(rate), interlaced="Interlace" in flags)
                for width, height, rate, flags, source in _NVIDIA_MODE.findall(body)
                if "from:" not in source or "EDID" in source
            ]
    yield from outputs.values()

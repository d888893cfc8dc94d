"""Say why a monitor does not reach its best mode, VRR or HDR, and what to try.

It compares what the monitor offers with what the kernel kept. For refresh rates and the current
mode it reads the graphics card, which the user at the machine's own screen may do.

It also explains another machine's monitors, from what `edidctl doctor --report`, `xrandr --props`
or `modetest -c` printed there, or from Xorg's log. Given a bare EDID, it lists only the links that
the modes need.
"""

import sys
from argparse import ArgumentParser, Namespace
from dataclasses import replace

from edidd._advice.earlier import better_edid
from edidd._advice.explanation import explain
from edidd._advice.finding import Finding
from edidd._advice.situation import Situation
from edidd._edid.decoder.faults import EdidError
from edidd._edid.dumps.find import read_limited, scan
from edidd._edid.modes.links import Need, payload_gbps
from edidd._edid.modes.offers import Offer
from edidd._edid.summary.document import SCHEMA, to_dict, to_json
from edidd._machine.card.reader import CardReader
from edidd._machine.snapshots.dump import read_dump
from edidd._machine.snapshots.snapshot import DumpError, Snapshot

from .. import arguments
from ..monitors.selection import attached, file_or_query, names_file
from ..monitors.snapshots import check_may_ask, redacted, snapshots_of
from ..render.description import print_descriptions
from ..render.edid_forms import hex_lines
from ..render.explanation import explanation
from ..status import BAD_INPUT, NO_MATCH, NONE_ATTACHED, CommandError

EXAMPLES = (
    "edidctl explain DP-1",
    "sudo edidctl explain --ask-kernel",
    "xrandr --props | edidctl explain -",
)


def add_arguments(parser: ArgumentParser) -> None:
    text = (
        "an attached monitor, or a file with a report, a dump or an EDID; by default, every monitor"
    )
    parser.add_argument("source", metavar="SOURCE", nargs="?", help=text)
    text = "as root, probe once and have the kernel say why it drops modes"
    arguments.add_switch(parser, "--ask-kernel", text)
    text = "the kernel's driver, such as amdgpu, for a dump that does not tell"
    parser.add_argument("--driver", metavar="NAME", help=text)
    arguments.add_switch(parser, "--verbose", "also print the links that all the best modes need")
    text = "write the better EDID that a finding says this monitor or port has had"
    arguments.add_switch(parser, "--dump-earlier", text)
    arguments.add(parser, "--json", "--redact", "--session")


def run(options: Namespace) -> None:
    is_file = options.source is not None and names_file(options.source)
    snapshots = _from_file(options) if is_file else _from_machine(options)
    situations = [Situation(redacted(one) if options.redact else one) for one in snapshots]
    if options.dump_earlier:
        _dump_earlier(situations)
    else:
        print_descriptions((_explained(one, options) for one in situations), options)


def _from_machine(options: Namespace) -> list[Snapshot]:
    if options.driver:
        raise CommandError(BAD_INPUT, "--driver is for a file; this machine's drivers are known")
    check_may_ask(options)
    present = attached(options)
    chosen = present if options.source is None else [file_or_query(options.source, options)]
    if not chosen:
        raise CommandError(NO_MATCH, NONE_ATTACHED)
    monitors, everyone = ([one.unredacted for one in some] for some in (chosen, present))
    return snapshots_of(monitors, everyone, CardReader(), options)


def _from_file(options: Namespace) -> list[Snapshot]:
    if options.ask_kernel:
        raise CommandError(BAD_INPUT, "--ask-kernel is for this machine's monitors, not for a file")
    try:
        data = read_limited(options.source)
        snapshots = read_dump(data) or _bare(data)
    except (OSError, EdidError, DumpError) as error:
        name = "standard input" if options.source == "-" else options.source
        raise CommandError(BAD_INPUT, f"{name}: {getattr(error, 'strerror', error)}") from None
    return [replace(one, driver=options.driver or one.driver) for one in snapshots]


def _bare(data: bytes) -> list[Snapshot]:
    """A snapshot on no connector for each EDID in a file. Raises EdidError if one is unreadable."""
    snapshots = []
    for found in scan(data):
        if isinstance(found, EdidError):
            raise found
        snapshots.append(
            Snapshot(
                connector="", port_type="", origin="machine", edid=found, shows_all_modes=False
            )
        )
    return snapshots


def _dump_earlier(situations: list[Situation]) -> None:
    found = list(filter(None, map(better_edid, situations)))
    if len(found) != 1:
        what = (
            "several monitors have had a better EDID; name one"
            if found
            else "no better EDID is remembered"
        )
        raise CommandError(NO_MATCH, what)
    if sys.stdout.isatty():
        print(*hex_lines(found[0].edid), sep="\n")
    else:
        sys.stdout.buffer.write(found[0].edid)


def _explained(situation: Situation, options: Namespace) -> str:
    findings = explain(situation) if situation.monitor.connector else []
    if options.json:
        return _json(situation, findings)
    return "\n".join(explanation(situation, findings, verbose=options.verbose))


def _json(situation: Situation, findings: list[Finding]) -> str:
    state = situation.state
    document = {
        "schema": SCHEMA,
        "connector": situation.monitor.connector,
        "id": situation.monitor.id,
        "driver": situation.snapshot.driver or None,
        "mst_path": state and state.mst_path,
        "current_mode": state and state.current_mode,
        "findings": [finding.as_json() for finding in findings],
        "modes": [_mode(situation, offer) for offer in situation.offers],
    }
    return to_json(document)


def _mode(situation: Situation, offer: Offer) -> dict[str, object]:
    encodings = offer.encodings if offer.mode.pixel_clock_khz else ()  # no EDID, so no timings
    rejection = situation.rejection(offer)
    return {
        **to_dict(offer.mode),
        "kept": offer.kept,
        "inferred": offer.inferred,
        "reason": rejection and rejection.word,
        "gbps": round(payload_gbps(offer.mode), 3),
        "links": [_link(need) for encoding in encodings for need in offer.needs(encoding)],
    }


def _link(need: Need) -> dict[str, object]:
    hdmi, displayport = (link and link._asdict() for link in (need.hdmi, need.displayport))
    return need._asdict() | {"gbps": round(need.gbps, 3), "hdmi": hdmi, "displayport": displayport}

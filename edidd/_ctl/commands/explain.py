"""Say why a monitor does not reach its best mode, VRR or HDR on this machine, and what to try.

It compares what the monitor offers with what the kernel kept. For refresh rates and the current
mode it reads the graphics card, which the user at the machine's own screen may do. Given a file,
it lists only the links that the modes need.
"""

from argparse import ArgumentParser, Namespace

from edidd._advice import situation
from edidd._advice.explanation import explain
from edidd._advice.finding import Finding
from edidd._edid.modes.links import Need, payload_gbps
from edidd._edid.modes.offers import Offer
from edidd._edid.summary.document import SCHEMA, to_dict, to_json
from edidd._machine.card.reader import CardReader

from .. import arguments
from ..monitors.loaded import LoadedMonitor
from ..monitors.selection import attached, file_or_query
from ..render.description import print_descriptions
from ..render.explanation import explanation
from ..status import NO_MATCH, NONE_ATTACHED, CommandError

EXAMPLES = ("edidctl explain DP-1", "edidctl explain monitor.bin")


def add_arguments(parser: ArgumentParser) -> None:
    text = "an attached monitor, or a file with an EDID; by default, every monitor"
    parser.add_argument("source", metavar="SOURCE", nargs="?", help=text)
    arguments.add(parser, "--json", "--redact", "--session")


def run(options: Namespace) -> None:
    if options.source is not None:
        monitors = [file_or_query(options.source, options)]
    elif not (monitors := attached(options)):
        raise CommandError(NO_MATCH, NONE_ATTACHED)
    cards = CardReader()
    print_descriptions((_explained(loaded, cards, options) for loaded in monitors), options)


def _explained(loaded: LoadedMonitor, cards: CardReader, options: Namespace) -> str:
    if loaded.monitor.connector:
        facts = situation.survey(loaded.monitor, loaded.edid, cards)
        findings = explain(facts)
    else:
        facts, findings = situation.from_file(loaded.monitor, loaded.edid), []
    return _json(facts, findings) if options.json else "\n".join(explanation(facts, findings))


def _json(facts: situation.Situation, findings: list[Finding]) -> str:
    state = facts.state
    document = {
        "schema": SCHEMA,
        "connector": facts.monitor.connector,
        "id": facts.monitor.id,
        "mst_path": state and state.mst_path,
        "current_mode": state and state.current_mode,
        "findings": [finding.as_json() for finding in findings],
        "modes": [_mode(offer) for offer in facts.offers],
    }
    return to_json(document)


def _mode(offer: Offer) -> dict[str, object]:
    encodings = offer.encodings if offer.mode.pixel_clock_khz else ()  # no EDID, so no timings
    return {
        **to_dict(offer.mode),
        "kept": offer.kept,
        "inferred": offer.inferred,
        "gbps": round(payload_gbps(offer.mode), 3),
        "links": [_link(need) for encoding in encodings for need in offer.needs(encoding)],
    }


def _link(need: Need) -> dict[str, object]:
    hdmi, displayport = (link and link._asdict() for link in (need.hdmi, need.displayport))
    return need._asdict() | {"gbps": round(need.gbps, 3), "hdmi": hdmi, "displayport": displayport}

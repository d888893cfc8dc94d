"""What the daemon has seen before: more from this port, or more from this monitor."""

from collections.abc import Iterator
from math import prod

from edidd._edid.decoder.framing import has_base_block
from edidd._edid.modes.matching import NOTICEABLE_HZ
from edidd._edid.modes.spelling import modes_text, size_name
from edidd._edid.summary.attached import decode_cached
from edidd._edid.summary.mode_list import fastest_mode
from edidd._edid.summary.model import Monitor
from edidd._edid.vocabulary import Capability
from edidd._machine.snapshots.snapshot import Earlier

from .cures import connector, with_override
from .finding import Finding
from .situation import Situation

_FEATURES: dict[Capability, str] = {"vrr": "VRR", "hdr": "HDR", "audio": "audio"}


def was_better(situation: Situation) -> Iterator[Finding]:
    """At most one finding: of a better EDID, or else of more modes kept of the same."""
    if earlier := better_edid(situation):
        yield _had_better_edid(situation, earlier)
    elif earlier := _better_link(situation):
        size, is_here = size_name(situation.losses[0].mode), _is_here(situation, earlier)
        yield Finding(
            "note",
            "was-better",
            f"The kernel has kept more of this monitor's {size} modes before, on"
            f" {'this port' if is_here else earlier.connector}, with the same EDID.",
            "Plug the cable in again, and think what has changed in the link or the kernel."
            if is_here
            else "Use that port, or the cable or dock that it had there.",
        )


def better_edid(situation: Situation) -> Earlier | None:
    """The most recent EDID that offers more, and that may be of the screen that is here now."""
    if situation.snapshot.override:  # which may offer less on purpose
        return None
    is_masked = not situation.edid or situation.is_stand_in or situation.is_behind_receiver
    for earlier in situation.snapshot.earlier:
        may_be_it = earlier.same_monitor or earlier.recent or is_masked
        if may_be_it and has_base_block(earlier.edid) and _gains(situation, earlier):
            return earlier
    return None


def _gains(situation: Situation, earlier: Earlier) -> list[str]:
    """What an earlier EDID has that this one lacks; nothing if its best mode is a lesser one."""
    then, now = decode_cached(earlier.edid)[1], situation.monitor
    best = fastest_mode(then)
    if best is None or (situation.edid and _beats(now, then)):
        return []
    mode = [modes_text([best])] if not situation.edid or _beats(then, now) else []
    gained = [word for word in then.capabilities if word not in now.capabilities]
    # Another monitor's features say nothing, unless something hides the one that is here.
    count = mode or earlier.same_monitor or situation.is_behind_receiver
    return mode + [_FEATURES[word] for word in gained if word in _FEATURES and count]


def _beats(one: Monitor, other: Monitor) -> bool:
    size, other_size = (prod(each.native_resolution or (0,)) for each in (one, other))
    gain_hz = (one.max_refresh_hz or 0) - (other.max_refresh_hz or 0)
    return size > other_size or (size == other_size and gain_hz > NOTICEABLE_HZ)


def _is_here(situation: Situation, earlier: Earlier) -> bool:
    return earlier.connector == situation.snapshot.connector


def _had_better_edid(situation: Situation, earlier: Earlier) -> Finding:
    then, gains = decode_cached(earlier.edid)[1], ", ".join(_gains(situation, earlier))
    if not earlier.same_monitor:
        when = "A moment ago" if earlier.recent else "Earlier"
        message = (
            f"{when} this port had another EDID, of {then.name or then.model_id}, with {gains}."
        )
        lead = "If that is the screen that is here now, pin that EDID"
    elif _is_here(situation, earlier):
        message = f"This monitor has offered more on this port before: {gains}."
        lead = "If no setting in its menu has changed, pin that EDID"
    else:
        message = f"This monitor has offered more on {earlier.connector}: {gains}."
        lead = "Use that port and input. If the input here can do as much, pin that EDID"
    save = f"edidctl explain {connector(situation)} --dump-earlier >earlier.bin"
    finding = Finding("note", "was-better", message)
    return with_override(finding, situation, lead, "earlier.bin", save)


def _better_link(situation: Situation) -> Earlier | None:
    """Where sysfs listed the native size more often, for the very same EDID."""
    if not situation.losses:
        return None
    snapshot, size = situation.snapshot, size_name(situation.losses[0].mode)
    same = (one for one in snapshot.earlier if one.same_monitor and one.edid == snapshot.edid)
    return next((one for one in same if one.sizes.count(size) > snapshot.sizes.count(size)), None)

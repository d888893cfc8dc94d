"""One thing that `explain` or `doctor` has to say."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from edidd._edid.modes.offers import Offer
from edidd._edid.modes.spelling import modes_text

Level = Literal["ok", "note", "problem"]
# Seen on that machine; reasoned from what was seen; or met by others with this driver.
Basis = Literal["observed", "inferred", "reported"]
Code = Literal[
    # The current mode.
    "current-mode",
    "current-unknown",
    "output-off",
    "faster-mode",
    "below-native",
    # What the kernel kept.
    "all-kept",
    "native-dropped",
    "rate-dropped",
    "all-dropped",
    "not-probed",
    # Why.
    "kernel-reason",
    "not-asked",
    "driver-limit",
    "was-better",
    "receiver",
    "needs-dsc",
    "bad-link",
    "adapter",
    "mst",
    "needs-frl",
    "beyond-input-limit",
    "needs-ycbcr420",
    "bandwidth",
    "driver-refusal",
    "slow-input",
    # The EDID itself.
    "no-edid",
    "fixed-modes",
    "stand-in-edid",
    "cta-length",
    "missing-block",
    "checksum",
    "displayid-checksum",
    "kernel-edid",
    "override",
    "override-unused",
    # Features, and the limits of all this.
    "vrr",
    "no-freesync-block",
    "hdr",
    "hdr-in-displayid",
    "unknowns",
    # Only from `doctor`.
    "daemon",
    "configuration",
    "history",
    "simulated",
    "driver",
    "udev",
    "connector",
]
# The causes of a loss that a faster link would cure.
OF_THE_LINK: tuple[Code, ...] = (
    *("bad-link", "adapter", "mst", "bandwidth", "beyond-input-limit"),
    *("needs-frl", "needs-dsc", "needs-ycbcr420"),
)


class Finding(NamedTuple):
    """A message, with the next step as `advice` and `commands` for it. An "ok" is a plain fact.

    `edit` has the arguments of `edidctl edit` that cure it, if any do.
    """

    level: Level
    code: Code
    message: str
    advice: str = ""
    commands: tuple[str, ...] = ()
    basis: Basis = "observed"
    edit: tuple[str, ...] = ()

    def as_json(self) -> dict[str, object]:
        whole = " ".join(filter(None, (self.message, self.advice, " && ".join(self.commands))))
        told = {"level": self.level, "code": self.code, "message": whole}
        return {**told, "basis": self.basis, "edit": self.edit}


class Cause(NamedTuple):
    """A finding, and the lost modes that it accounts for."""

    finding: Finding
    offers: Sequence[Offer]


def named(offers: Sequence[Offer]) -> str:
    """Some modes, for a sentence."""
    return modes_text([offer.mode for offer in offers])

"""One thing that `explain` or `doctor` has to say."""

from typing import Literal, NamedTuple

Level = Literal["ok", "note", "problem"]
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
    "not-probed",
    # Why.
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
    "missing-block",
    "checksum",
    "displayid-checksum",
    "kernel-edid",
    "override",
    "override-unused",
    # Features, and the limits of all this.
    "vrr",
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


class Finding(NamedTuple):
    """A message, with the next step as `advice` and `commands` for it. An "ok" is a plain fact."""

    level: Level
    code: Code
    message: str
    advice: str = ""
    commands: tuple[str, ...] = ()

    def as_json(self) -> dict[str, str]:
        whole = " ".join(filter(None, (self.message, self.advice, " && ".join(self.commands))))
        return {"level": self.level, "code": self.code, "message": whole}


def cure(connector: str, edit: str) -> tuple[str, ...]:
    """The commands that make the kernel use an edited EDID."""
    return (
        f"edidctl edit {connector} {edit} -o edited.bin",
        f"sudo edidctl override set {connector} edited.bin",
    )

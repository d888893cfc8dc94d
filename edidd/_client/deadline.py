"""How long a client waits for the bus and the daemon, and what it says when it gives up."""

DEADLINE_S = 10.0
# For a daemon that the call itself makes systemd start, perhaps on a slow machine as it boots.
STARTING_DEADLINE_S = 25.0


class UnreachableError(ConnectionError):
    """There is no bus, edidd is not on it, or it does not answer."""


class NoAnswerError(UnreachableError):
    """The bus or the daemon is there, but does not answer: it may be stopped, or starved."""

    def __init__(self, who: str, waited_s: float) -> None:
        super().__init__(f"{who} has not answered within {waited_s:g} s")

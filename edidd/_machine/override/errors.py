"""Why an override was not made."""

from collections.abc import Sequence


class OverrideError(Exception):
    """The request cannot be carried out. The message names the cause, and `steps` a way that can."""

    def __init__(self, message: str, steps: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.steps = steps


class NotTakenError(OverrideError):
    """The request was sound, but the connector is not there or its driver does not go along."""

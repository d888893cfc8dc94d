"""Why an override was not made."""


class OverrideError(Exception):
    """The request cannot be carried out. The message names the cause."""


class NotTakenError(OverrideError):
    """The request was sound, but the connector is not there or its driver does not go along."""

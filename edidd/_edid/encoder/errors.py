"""The one way in which an edit fails."""


class EditError(ValueError):
    """An edit cannot be made. The message gives the reason."""

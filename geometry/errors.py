"""The one error that impossible dimensions raise."""


class ShapeError(ValueError):
    """A shape that cannot exist. `key` names the input at fault; the message gives the fix."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(message)
        self.key = key

"""Bad input whose place is known."""

from entrobound.entropy.errors import InputError


class LineError(InputError):
    """A fault on one line of a text. ``read`` puts the name of the file in front, and raises a plain InputError."""

    def __init__(self, line: int, cause: str, column: int | None = None) -> None:
        place = f"line {line}" if column is None else f"line {line}, column {column}"
        super().__init__(f"{place}: {cause}")


class NotJson(LineError):
    """The text breaks JSON's syntax, so it may be something else in braces."""


def error_at(line: int | None, cause: str) -> InputError:
    """The error for input that has lines only if it came from a text."""
    return LineError(line, cause) if line else InputError(cause)

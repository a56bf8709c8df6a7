"""Bad input whose place is known."""

from entrobound.entropy.errors import InputError, brief

FORMS = "write an arc on each line, as in 1->2, or a receiver on each line, as in 1: 2 3"


class LineError(InputError):
    """A fault on one line of a text. ``read`` puts the name of the file in front, and raises a plain InputError."""

    def __init__(self, line: int, cause: str, column: int | None = None) -> None:
        place = f"line {line}" if column is None else f"line {line}, column {column}"
        super().__init__(f"{place}: {cause}")


class StrayLine(LineError):
    """A line that is unlike the others of its table."""

    def __init__(self, line: int, cells: list[str], way_out: str = FORMS) -> None:
        cause = f"may be a title, a header or a remark; if so, put # before it, and otherwise {way_out}"
        InputError.__init__(self, f"line {line} ({brief(' '.join(cells), 40)}) {cause}")


class NotJson(LineError):
    """The text breaks JSON's syntax, so it may be something else in braces."""


def error_at(line: int | None, cause: str) -> InputError:
    """The error for input that has lines only if it came from a text."""
    return LineError(line, cause) if line else InputError(cause)

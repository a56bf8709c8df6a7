"""A problem as text in a named format."""

from entrobound.entropy.errors import InputError, brief
from entrobound.entropy.problem import Problem
from entrobound.formats import registry
from entrobound.formats.labels import is_counter
from entrobound.formats.reading import read
from entrobound.formats.sources import GraphLike
from entrobound.formats.statements.coding import write_statements

STATEMENTS = "statements"  # not one of the graph formats, since it does not read back as a graph
# These formats have no escape for some labels, or let a label look like a header, a number or a list.
_READ_BACK = ("edgelist", "adjlist", "matrix", "dot")


def write(problem: GraphLike, format: str) -> str:
    """The problem as text, with a final newline.

    A format that cannot hold the problem is refused. Formats without labels number the messages in order, from 1.

    Parameters
    ----------
    format
        One of ``WRITE_FORMATS``, or "statements" for the problem's assumptions as ``minimize`` reads them.

    Examples
    --------
    >>> write("(a|b),(b|-)", "digraph6")
    '&AO\\n'
    """
    if format == STATEMENTS:
        return write_statements(read(problem)) + "\n"
    format = registry.canonical(format, registry.WRITERS)
    problem = read(problem)
    text = registry.WRITERS[format](problem) + "\n"
    if format in _READ_BACK and not is_counter(list(problem.messages)):
        _check_labels_survive(problem, text, format)
    return text


def _check_labels_survive(problem: Problem, text: str, format: str) -> None:
    try:
        again = read(text.encode(), format=format)
    except InputError as error:
        raise InputError(f"{format} cannot hold these labels ({error}); the format json can") from None
    if again != problem:
        lost = problem.ordered(problem.everything - again.everything)
        what = f"the label {brief(lost[0])}" if lost else "these labels"
        raise InputError(f"{format} cannot hold {what}; the format json can")

"""The input of a batch, a file or an iterable of graphs, as one line of text for each graph."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import IO, Any, cast

from entrobound.entropy.errors import InputError, brief
from entrobound.formats import GraphLike, read, write
from entrobound.formats.lines import UndecodableLine, text_lines

_HEADERS = (">>graph6<<", ">>sparse6<<", ">>digraph6<<")


@dataclass(frozen=True)
class Unreadable:
    """An input that never became a line. It keeps its place in the list, and gets an error row."""

    why: str
    text: str | None = None

    def __str__(self) -> str:
        """The row's ``input``. Nothing parses it."""
        return f"!{self.why}" if self.text is None else self.text


Entry = str | Unreadable
Graphs = str | os.PathLike[str] | IO[Any] | Iterable[GraphLike]


def entries(graphs: Graphs) -> Iterator[Entry]:
    """The graphs one by one, read only as they are needed. A file that cannot be opened is refused at once."""
    if isinstance(graphs, str | os.PathLike) or hasattr(graphs, "readline"):
        return _graph_lines(text_lines(cast(Any, graphs)))
    try:
        return map(_entry, graphs)
    except TypeError:
        raise InputError(f"batch takes a file or an iterable of graphs, not {brief(graphs)}") from None


def _graph_lines(lines: Iterable[str | InputError]) -> Iterator[Entry]:
    for line in lines:
        if isinstance(line, UndecodableLine):
            if not line.text.startswith("#"):
                yield Unreadable(str(line), line.text)
        elif isinstance(line, InputError):
            yield Unreadable(str(line))
        elif (text := line.strip()) and not text.startswith("#") and text not in _HEADERS:
            yield _checked_text(text)


def _entry(graph: GraphLike) -> Entry:
    if isinstance(graph, str):
        return _checked_text(graph.strip())
    try:
        problem = read(graph)
        if not problem.is_weighted and all(problem.side_information.values()):
            return _checked_text(str(problem))
        # The short notation has no place for weights, or for a message that nobody wants.
        return _checked_text(" ".join(line.strip() for line in write(problem, "json").splitlines()))
    except InputError as error:
        return Unreadable(str(error))


def _checked_text(line: str) -> Entry:
    try:
        line.encode()
    except UnicodeEncodeError:
        return Unreadable("the line is not valid Unicode", line)
    return line

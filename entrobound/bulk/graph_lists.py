"""The input of a batch, a file or an iterable of graphs, as one line of text for each graph."""

import io
import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import IO, Any

from entrobound.entropy.errors import InputError, brief
from entrobound.formats import GraphLike, read, write

_LONGEST_LINE = 1 << 26  # characters
_HEADERS = (">>graph6<<", ">>sparse6<<", ">>digraph6<<")


@dataclass(frozen=True)
class Unreadable:
    """An input that never became a line. It keeps its place in the list, and gets an error row."""

    why: str
    text: str | None = None

    def __str__(self) -> str:
        """The row's ``input``. Nothing parses it, but a run resumes only from rows that have the same."""
        return f"!{self.why}" if self.text is None else self.text


Entry = str | Unreadable
Graphs = str | os.PathLike[str] | IO[Any] | Iterable[GraphLike]


def entries(graphs: Graphs) -> Iterator[Entry]:
    """The graphs one by one, read only as they are needed. A file that cannot be opened is refused at once."""
    if isinstance(graphs, str | os.PathLike):
        try:
            return _lines(open(graphs, "rb"), close=True)
        except OSError as error:
            raise InputError(f"cannot read {os.fspath(graphs)}: {error.strerror}") from None
    if hasattr(graphs, "readline"):
        return _lines(graphs, close=False)
    try:
        return map(_entry, graphs)
    except TypeError:
        raise InputError(f"batch takes a file or an iterable of graphs, not {brief(graphs)}") from None


def _lines(file: Any, close: bool) -> Iterator[Entry]:
    text = file
    if not isinstance(file, io.TextIOBase):
        file = file if hasattr(file, "peek") else io.BufferedReader(file)
        encoding = "utf-16" if file.peek(2)[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
        text = io.TextIOWrapper(file, encoding, errors="replace")
    try:
        while line := text.readline(_LONGEST_LINE):
            rest = line
            while len(rest) == _LONGEST_LINE and not rest.endswith("\n"):
                rest = text.readline(_LONGEST_LINE)
            if rest is not line:
                yield Unreadable("the line is too long")
            elif "\ufffd" in line and not line.lstrip().startswith("#"):
                yield Unreadable("the line is not valid UTF-8", line.strip())
            elif (line := line.strip()) and not line.startswith("#") and line not in _HEADERS:
                yield line
    finally:
        if close:
            text.close()
        elif text is not file and not text.closed:
            text.detach()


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

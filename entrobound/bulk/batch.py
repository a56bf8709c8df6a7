"""The rate of each graph in a list."""

import io
import os
from collections.abc import Iterable, Iterator
from functools import partial
from typing import IO, Any

from entrobound.bulk.output import Output, Row
from entrobound.bulk.pipeline import Job, rows_of
from entrobound.calls.reporting import rate_report
from entrobound.entropy.errors import InputError
from entrobound.entropy.limits import DEFAULT_LIMIT, check_limit
from entrobound.formats import read, write
from entrobound.search.search import Search
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import SolverError

_LONGEST_LINE = 1 << 26  # characters
_HEADERS = (">>graph6<<", ">>sparse6<<", ">>digraph6<<")
_READING = ("format", "reverse", "directed", "drop_loops", "interference")


def batch(
    graphs: str | os.PathLike[str] | IO[Any] | Iterable[Any],
    output: str | os.PathLike[str] | None = None,
    *,
    certificates: bool = False,
    time_limit: float | None = DEFAULT_LIMIT,
    jobs: int | None = None,
    scheduler: Any = None,
    stream: bool = False,
    **reading: Any,
) -> Any:
    """A row for each graph, in order: ``input`` with ``lower``, ``upper`` and ``settled``, or with ``error``.

    Parameters
    ----------
    graphs
        A file with one graph on a line, or an iterable of graphs. Blank lines and lines that begin with # are skipped.
    output
        A JSON Lines file. If a run with the same input and options left rows in it, this one goes on from there.
    certificates
        Add each row's ``certificate`` and ``code``.
    time_limit
        Seconds for each graph.
    jobs, scheduler
        The number of processes, by default one for each core; or a Dask scheduler's address or Client.
    stream
        Give an iterator in place of a list. It works in constant memory, as its rows are consumed.
    reading
        ``format``, ``reverse``, ``directed``, ``drop_loops`` and ``interference``, as in ``read``.

    Examples
    --------
    >>> [row.get("lower") for row in batch(["C5", "(1|1)", "K3"], jobs=1)]
    ['5/2', None, '1']
    """
    check_limit(time_limit)
    for name in reading.keys() - set(_READING):
        raise InputError(f"batch has no option {name!r} (those for reading are {', '.join(_READING)})")
    reading = {name: value for name, value in sorted(reading.items()) if value or (name, value) == ("directed", False)}
    options = " ".join(
        filter(
            None, [*(f"{k}={v}" for k, v in reading.items()), "certificates" * certificates, limit_option(time_limit)]
        )
    )
    job = Job(partial(_solve, reading, certificates, time_limit), options)
    rows = rows_of(job, _texts(graphs), Output(output, options) if output else None, jobs, scheduler)
    return rows if stream else list(rows)


def limit_option(time_limit: float | None) -> str:
    """How a time limit stands in a row's options. The default is left out."""
    return "" if time_limit == DEFAULT_LIMIT else f"time_limit={time_limit and float(time_limit)}"


def _texts(graphs: Any) -> Iterator[str]:
    if isinstance(graphs, str | os.PathLike):
        try:
            return _lines(open(graphs, "rb"), close=True)
        except OSError as error:
            raise InputError(f"cannot read {os.fspath(graphs)}: {error.strerror}") from None
    return _lines(graphs, close=False) if hasattr(graphs, "readline") else map(_as_text, graphs)


def _lines(file: Any, close: bool) -> Iterator[str]:
    text = file
    if not isinstance(file, io.TextIOBase):
        file = file if hasattr(file, "peek") else io.BufferedReader(file)
        encoding = "utf-16" if file.peek(2)[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
        text = io.TextIOWrapper(file, encoding, errors="replace")
    try:
        while line := text.readline(_LONGEST_LINE):
            rest = line
            while len(rest) == _LONGEST_LINE and not rest.endswith("\n"):
                line, rest = "!the line is too long", text.readline(_LONGEST_LINE)
            if (line := line.strip()) and not line.startswith("#") and line not in _HEADERS:
                yield line
    finally:
        if close:
            text.close()
        elif text is not file and not text.closed:
            text.detach()


def _as_text(graph: Any) -> str:
    """A graph as one line. One that cannot be read becomes its error after a "!", which begins no format."""
    if isinstance(graph, str):
        return graph.strip()
    try:
        problem = read(graph)
        plain = not problem.is_weighted and all(problem.side_information.values())
        return str(problem) if plain else " ".join(line.strip() for line in write(problem, "json").splitlines())
    except InputError as error:
        return f"!{error}"


def _solve(reading: dict[str, Any], certificates: bool, time_limit: float | None, texts: list[str]) -> list[Row]:
    return [{"input": text} | _row(text, reading, certificates, time_limit) for text in texts]


def _row(text: str, reading: dict[str, Any], certificates: bool, time_limit: float | None) -> Row:
    if text.startswith("!") or "\ufffd" in text:
        return {"error": text[1:] or "no graph"} if text.startswith("!") else {"error": "the line is not valid UTF-8"}
    try:
        problem = read(text.encode(errors="replace"), **reading)  # as bytes, a line is never taken for a path
        report = rate_report(Search(problem, Clock(time_limit)), table=False)
    except (InputError, SolverError, MemoryError) as error:
        hint = " (a line holds a graph, not the name of a file)" * os.path.exists(text.replace("\0", ""))
        return {"error": (str(error) or "out of memory") + hint}
    row: Row = {"lower": str(report.lower), "upper": str(report.upper), "settled": report.settled}
    if problem.notes:
        row["notes"] = list(problem.notes)
    return row | ({"certificate": report.certificate.to_dict(), "code": report.code.to_dict()} if certificates else {})

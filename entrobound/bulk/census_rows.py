"""The row of each graph in a census. This is the work that a worker does."""

import warnings
from collections.abc import Iterator
from functools import cache

from entrobound.bulk import sieve
from entrobound.bulk.digraph6 import masks_of
from entrobound.bulk.extremal import Outcome, library
from entrobound.bulk.rows import CensusRow
from entrobound.calls import schemes
from entrobound.calls.reporting import rate_report
from entrobound.certificates.kernel.linear import LinearCode
from entrobound.entropy import enumeration
from entrobound.entropy.errors import IncompleteWarning
from entrobound.entropy.problem import Problem
from entrobound.search.search import Search
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import SolverError


def solve_rows(time_limit: float | None, texts: list[str]) -> list[CensusRow]:
    """The rows for digraph6 texts of one size."""
    graphs = masks_of(texts)
    n = graphs.shape[1]
    if n > sieve.MOST_VERTICES:
        return [_searched(text, graph, time_limit) for text, graph in zip(texts, graphs.tolist())]
    codes = sieve.binary_codes(n)
    shortest = codes.shortest(graphs)
    maises, minranks, numbers = sieve.mais(graphs).tolist(), codes.lengths[shortest].tolist(), shortest.tolist()
    rows = []
    for k, text in enumerate(texts):
        if maises[k] == minranks[k]:
            row = _easy_row(n, numbers[k]).copy()
            row["input"] = text
        else:
            row = _hard_row(text, graphs[k].tolist(), maises[k], codes.code(numbers[k]), time_limit)
        rows.append(row)
    return rows


@cache
def _easy_row(n: int, number: int) -> CensusRow:
    """The row, but for its input, of every graph whose MAIS is met by this binary code."""
    code = sieve.binary_codes(n).code(number)
    return _row("", len(code.rows), len(code.rows), Outcome(code.rate, True, code))


def _hard_row(text: str, graph: list[int], mais: int, binary: LinearCode, time_limit: float | None) -> CensusRow:
    """The row of a graph whose shortest scalar binary code is longer than its MAIS."""
    try:
        found = library(len(graph), time_limit).solve(graph, mais)
    except SolverError as error:
        return _failed(text, error)
    if binary.rate <= found.code.rate:
        found = found._replace(code=binary)
    return _row(text, mais, len(binary.rows), found)


def _searched(text: str, graph: list[int], time_limit: float | None) -> CensusRow:
    """The row of a graph that is too large for the tables."""
    try:
        search = Search(enumeration.as_problem(graph), Clock(time_limit))
        report = rate_report(search, table=False)
        is_minrank = report.settled and (report.code.modulus, report.code.symbols) == (2, 1)
        minrank = int(report.upper) if is_minrank else _minrank(search.problem, time_limit)
    except SolverError as error:
        return _failed(text, error)
    mais = len(search.acyclic) if all(s.mais_is_exact for s in search.standings) else None
    return _row(text, mais, minrank, Outcome(report.lower, search.optimal, report.code.witness))


def _minrank(problem: Problem, time_limit: float | None) -> int | None:
    with warnings.catch_warnings(action="ignore", category=IncompleteWarning):
        found = schemes.minrank(problem, time_limit=time_limit)
    if found.interrupted:
        raise KeyboardInterrupt
    return int(found.value) if found.exact else None


def _failed(text: str, error: SolverError) -> CensusRow:
    """In CSV a row must stay on one line, and a solver's own words must not begin a cell, as a formula might."""
    message = " ".join(str(error).split())
    return {"input": text, "error": f"the search failed: {message}"}


def _row(text: str, mais: int | None, minrank: int | None, found: Outcome) -> CensusRow:
    lower, optimal, code = found
    return {
        "input": text,
        "mais": mais,
        "lower": str(lower),
        "optimal": optimal,
        "minrank2": minrank,
        "upper": str(code.rate),
        "settled": lower == code.rate,
        "above_mais": mais is not None and lower > mais,
        "below_minrank": minrank is not None and lower < minrank,
        "modulus": code.modulus,
        "symbols": code.symbols,
        "code": ";".join(_sums(code)),
    }


def _sums(code: LinearCode) -> Iterator[str]:
    """The rows in the form that ``Code.from_sums`` reads, such as X1[0]+2X3[1]."""
    for row in code.sums:
        terms = []
        for (message, symbol), coefficient in sorted(row.items()):
            factor = str(coefficient) if coefficient > 1 else ""
            index = f"[{symbol}]" if code.symbols > 1 else ""
            terms.append(f"{factor}X{message}{index}")
        yield "+".join(terms)

"""The row of each graph in a census. This is the work that a worker does."""

import warnings
from collections.abc import Iterator
from functools import cache

from entrobound.bulk import sieve
from entrobound.bulk.digraph6 import masks_of
from entrobound.bulk.extremal import Outcome, library
from entrobound.bulk.output import Row
from entrobound.calls import schemes
from entrobound.calls.reporting import rate_report
from entrobound.certificates.kernel.linear import LinearCode
from entrobound.entropy import enumeration
from entrobound.entropy.errors import IncompleteWarning
from entrobound.search.search import Search
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import SolverError


def solve_rows(time_limit: float | None, texts: list[str]) -> list[Row]:
    """The rows for digraph6 texts of one size."""
    graphs = masks_of(texts)
    n = graphs.shape[1]
    if n > sieve.MOST_VERTICES:
        return [{"input": text} | _searched(graph, time_limit) for text, graph in zip(texts, graphs.tolist())]
    codes = sieve.binary_codes(n)
    best = codes.shortest(graphs)
    rows = []
    for k, (text, mais, minrank, code) in enumerate(
        zip(texts, sieve.mais(graphs).tolist(), codes.lengths[best].tolist(), best.tolist())
    ):
        if mais == minrank:
            rows.append({"input": text, **_easy_row(n, code)})
            continue
        try:
            found = library(n).solve(graphs[k].tolist(), mais, time_limit)
            found = found._replace(code=min(codes.code(code), found.code, key=lambda option: option.rate))
            rows.append({"input": text, **_row(mais, minrank, found)})
        except SolverError as error:
            rows.append({"input": text, "error": str(error)})
    return rows


def _searched(graph: list[int], time_limit: float | None) -> Row:
    """The row of a graph that is too large for the tables."""
    search = Search(enumeration.as_problem(graph), Clock(time_limit))
    report = rate_report(search, table=False)
    minrank: int | None = int(report.upper)
    if not (report.settled and (report.code.modulus, report.code.symbols) == (2, 1)):
        with warnings.catch_warnings(action="ignore", category=IncompleteWarning):
            found = schemes.minrank(search.problem, time_limit=time_limit)
        minrank = int(found.value) if found.exact else None
    mais = len(search.acyclic) if all(s.mais_is_exact for s in search.standings) else None
    return _row(mais, minrank, Outcome(report.lower, search.optimal, report.code.witness))


@cache
def _easy_row(n: int, number: int) -> Row:
    code = sieve.binary_codes(n).code(number)
    return _row(len(code.rows), len(code.rows), Outcome(code.rate, True, code))


def _row(mais: int | None, minrank: int | None, found: Outcome) -> Row:
    lower, optimal, code = found
    return {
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
    """The rows in the form that ``Code.from_sums`` reads."""
    for row in code.sums:
        yield "+".join(f"{c if c > 1 else ''}X{m}{f'[{s}]' * (code.symbols > 1)}" for (m, s), c in sorted(row.items()))

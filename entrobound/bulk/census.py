"""Every graph on n vertices: MAIS, the Shannon bound, binary minrank, the best code, and whether it is settled."""

import os
import warnings
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, partial
from typing import Any

import numpy as np

from entrobound.bulk import sieve
from entrobound.bulk.batch import limit_option
from entrobound.bulk.extremal import Outcome, library
from entrobound.bulk.output import Output, Row
from entrobound.bulk.pipeline import Job, rows_of
from entrobound.calls import schemes
from entrobound.calls.reporting import rate_report
from entrobound.calls.tables import markdown_table, text_table
from entrobound.certificates.kernel.linear import LinearCode
from entrobound.entropy import enumeration
from entrobound.entropy.errors import IncompleteWarning, InputError
from entrobound.entropy.limits import DEFAULT_LIMIT, check_limit
from entrobound.entropy.sets import Array
from entrobound.search.search import Search
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import SolverError

COLUMNS = (
    *("input", "mais", "lower", "optimal", "minrank2", "upper", "settled", "above_mais", "below_minrank"),
    *("modulus", "symbols", "code", "error", "options"),
)
_KEPT_ROWS = 100_000
_NUMBERS = ("mais", "minrank2", "modulus", "symbols")


@dataclass(frozen=True, repr=False)
class Census:
    """The counts of a census.

    Attributes
    ----------
    counts
        The number of graphs for each (MAIS, Shannon bound, best code's rate, binary minrank).
    interesting
        The rows with bound > MAIS or minrank > bound: the first 100,000, and the output file has all.
    open, errors
        The rows that are not settled, and those on which a worker failed.
    """

    vertices: int
    undirected: bool
    counts: Mapping[tuple[int | None, Fraction, Fraction, int | None], int]
    interesting: Sequence[Row]
    open: Sequence[Row]
    errors: Sequence[Row]

    @property
    def graphs(self) -> int:
        return sum(self.counts.values()) + len(self.errors)

    @property
    def settled(self) -> int:
        """How many graphs are settled."""
        return sum(count for (_, lower, upper, _), count in self.counts.items() if lower == upper)

    @property
    def lower(self) -> dict[Fraction, int]:
        """The number of graphs for each value of the Shannon bound."""
        total: Counter[Fraction] = Counter()
        for (_, lower, _, _), count in self.counts.items():
            total[lower] += count
        return dict(sorted(total.items()))

    def to_dict(self) -> dict[str, Any]:
        """The result as JSON data."""
        lower = {str(value): count for value, count in self.lower.items()}
        still_open = [{key: row[key] for key in ("input", "lower", "upper")} for row in self.open]
        return {
            "graphs": self.graphs,
            "settled": self.settled,
            "lower": lower,
            "open": still_open,
            "errors": len(self.errors),
        }

    def _heading(self) -> str:
        kind = "graphs" if self.undirected else "digraphs"
        failed = f", {len(self.errors):,} failed" * bool(self.errors)
        return f"{self.graphs:,} {kind} on {self.vertices} vertices: {self.settled:,} settled{failed}."

    def _table(self) -> list[list[str]]:
        ordered = sorted(self.counts.items(), key=lambda item: (item[0][1], *(x or 0 for x in item[0])))
        rows = [["?" if x is None else str(x) for x in key] + [f"{count:,}"] for key, count in ordered]
        return [["MAIS", "Shannon", "best code", "binary minrank", "graphs"], *rows]

    def __str__(self) -> str:
        still_open = [f"open: {row['input']} between {row['lower']} and {row['upper']}" for row in self.open[:50]]
        return "\n".join([self._heading(), text_table(self._table()), *still_open])

    def __repr__(self) -> str:
        return f"<Census of {self._heading()[:-1]}>"

    def _repr_markdown_(self) -> str:
        header, *rows = self._table()
        return f"**{self._heading()}**\n\n{markdown_table(header, rows)}"


def census(
    n: int,
    output: str | os.PathLike[str] | None = None,
    *,
    undirected: bool = False,
    time_limit: float | None = DEFAULT_LIMIT,
    jobs: int | None = None,
    scheduler: Any = None,
) -> Census:
    """Solve every non-isomorphic digraph, or graph, on exactly n vertices.

    Parameters
    ----------
    output
        A file for one row for each graph: JSON Lines if its name ends in .jsonl or .json, else CSV.
        If an earlier run with the same options left rows in it, this one goes on from there.
    time_limit, jobs, scheduler
        As in ``batch``.

    Examples
    --------
    >>> census(4)
    <Census of 218 digraphs on 4 vertices: 218 settled>
    """
    enumeration.check_order(n, undirected)
    check_limit(time_limit)
    options = " ".join(filter(None, ["undirected" * undirected, limit_option(time_limit)]))
    suffix = os.path.splitext(output or "")[1].lower()
    if suffix in (".parquet", ".xlsx", ".feather", ".pkl", ".gz", ".zip", ".tsv"):
        raise InputError(f"a census is written as .csv or .jsonl, not as {suffix}")
    file = Output(output, options, () if suffix in (".jsonl", ".json", ".ndjson") else COLUMNS) if output else None
    total = enumeration.count(n, undirected)
    job = Job(partial(solve_rows, time_limit), options, 2048 if n < 7 else 256, total, quick=n <= 5)
    inputs = (text for piece in enumeration.pieces(n, undirected) for text in digraph6(piece))
    counts: Counter[tuple[Any, ...]] = Counter()
    interesting, still_open, errors = list[Row](), list[Row](), list[Row]()
    for row in rows_of(job, inputs, file, jobs, scheduler):
        if "error" in row:
            errors.append(row)
            continue
        counts[row.get("mais"), row["lower"], row["upper"], row.get("minrank2")] += 1
        for kept, belongs in (
            (interesting, row.get("above_mais") or row.get("below_minrank")),
            (still_open, not row["settled"]),
        ):
            if belongs and len(kept) < _KEPT_ROWS:
                kept.append(row | {key: int(row[key]) for key in _NUMBERS if row.get(key) is not None})
    exact: Counter[Any] = Counter()
    for (mais, lower, upper, minrank), count in counts.items():
        exact[
            None if mais is None else int(mais),
            Fraction(lower),
            Fraction(upper),
            None if minrank is None else int(minrank),
        ] += count
    return Census(n, undirected, dict(exact), interesting, still_open, errors)


def digraph6(graphs: Array) -> list[str]:
    """The digraph6 text of each row of masks."""
    count, n = graphs.shape
    bits = np.pad((graphs[:, :, None] >> np.arange(n) & 1).reshape(count, n * n), ((0, 0), (0, -n * n % 6)))
    body = bits.reshape(count, -(-n * n // 6), 6) @ (32, 16, 8, 4, 2, 1) + 63
    text = np.column_stack([np.full((count, 2), (ord("&"), 63 + n)), body]).astype(np.uint8)
    return text.view(f"S{text.shape[1]}").ravel().astype(str).tolist()


def _masks(texts: list[str]) -> Array:
    """The inverse of ``digraph6``."""
    n, data = ord(texts[0][1]) - 63, np.frombuffer("".join(texts).encode(), np.uint8).reshape(len(texts), -1)
    bits = ((data[:, 2:, None] - 63) >> np.arange(5, -1, -1) & 1).reshape(len(texts), -1)
    return (bits[:, : n * n].reshape(len(texts), n, n) @ (1 << np.arange(n))).astype(np.uint16)


def solve_rows(time_limit: float | None, texts: list[str]) -> list[Row]:
    """The rows for digraph6 texts of one size."""
    graphs = _masks(texts)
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

"""Every graph on n vertices: MAIS, the Shannon bound, binary minrank, the best code, and whether it is settled."""

import os
from collections import Counter
from fractions import Fraction
from functools import partial
from typing import Any

from entrobound.bulk.batch import limit_option
from entrobound.bulk.census_result import Census
from entrobound.bulk.census_rows import solve_rows
from entrobound.bulk.digraph6 import digraph6
from entrobound.bulk.output import Output, Row
from entrobound.bulk.pipeline import Job, rows_of
from entrobound.entropy import enumeration
from entrobound.entropy.errors import InputError
from entrobound.runtime.limits import DEFAULT_LIMIT, check_limit

COLUMNS = (
    *("input", "mais", "lower", "optimal", "minrank2", "upper", "settled", "above_mais", "below_minrank"),
    *("modulus", "symbols", "code", "error", "options"),
)
_KEPT_ROWS = 100_000
_NUMBERS = ("mais", "minrank2", "modulus", "symbols")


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

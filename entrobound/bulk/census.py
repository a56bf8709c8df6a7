"""Every graph on n vertices: MAIS, the Shannon bound, binary minrank, the best code, and whether it is settled."""

import os
from contextlib import closing
from functools import partial
from typing import Any

from entrobound.bulk.census_result import Census, tally
from entrobound.bulk.census_rows import solve_rows
from entrobound.bulk.digraph6 import digraph6
from entrobound.bulk.layouts import CensusCsv, JsonLines, Layout
from entrobound.bulk.output import Output
from entrobound.bulk.pipeline import Job, rows_of
from entrobound.bulk.rows import spell_options
from entrobound.entropy import enumeration
from entrobound.entropy.errors import InputError
from entrobound.entropy.limits import DEFAULT_LIMIT, check_limit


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
    options = spell_options(["undirected"] if undirected else [], time_limit)
    file = Output(output, options, _layout(output)) if output else None
    job = Job(
        partial(solve_rows, time_limit),
        options,
        task_size=2048 if n < 7 else 256,
        total=enumeration.count(n, undirected),
        quick=n <= 5,
    )
    inputs = (text for piece in enumeration.pieces(n, undirected) for text in digraph6(piece))
    with closing(rows_of(job, inputs, file, jobs, scheduler)) as rows:
        return tally(n, undirected, rows)


def _layout(output: str | os.PathLike[str]) -> Layout:
    suffix = os.path.splitext(output)[1].lower()
    if suffix in (".parquet", ".xlsx", ".feather", ".pkl", ".gz", ".zip", ".tsv"):
        raise InputError(f"a census is written as .csv or .jsonl, not as {suffix}")
    return JsonLines() if suffix in (".jsonl", ".json", ".ndjson") else CensusCsv()

"""The output file of a census."""

import os
from collections.abc import Iterable, Iterator
from itertools import islice

import numpy as np

from entrobound.bulk.census_rows import SievedRows
from entrobound.bulk.digraph6 import digraph6, masks_of
from entrobound.bulk.layouts import CensusCsv, JsonLines
from entrobound.bulk.output import Output
from entrobound.entropy.errors import InputError, brief
from entrobound.entropy.sets import Array
from entrobound.runtime.progress import progress_bar

_ROWS_IN_A_WRITE = 4096


def census_file(path: str | os.PathLike[str], options: str) -> Output:
    suffix = os.path.splitext(path)[1].lower()
    if suffix in (".parquet", ".xlsx", ".feather", ".pkl", ".gz", ".zip", ".tsv"):
        raise InputError(f"a census is written as .csv or .jsonl, not as {suffix}")
    return Output(path, options, JsonLines() if suffix in (".jsonl", ".json", ".ndjson") else CensusCsv())


def texts_of(pieces: Iterable[Array]) -> Iterator[str]:
    """The ``input`` of each graph's row."""
    return (text for piece in pieces for text in digraph6(piece))


def refuse_if_from_another_run(file: Output, n: int) -> None:
    """Before the long work, by the first row. Each row is compared with its graph when the writing goes on."""
    first = next(file.earlier_rows(), None)
    (no_arcs,) = digraph6(np.zeros((1, n), np.uint16))
    if first and str(first["input"])[:2] != no_arcs[:2]:
        raise file.refusal(f"its row 1 is about {brief(first['input'])}, which is no graph on {n} vertices")


def write_rows(file: Output, pieces: Iterable[Array], total: int, rows: SievedRows) -> None:
    """Add the rows that an earlier run did not write."""
    texts = texts_of(pieces)
    with progress_bar(total, "rows") as bar:
        for _ in file.rows_about(texts):
            bar.update()
        file.start_appending()
        while some := list(islice(texts, _ROWS_IN_A_WRITE)):
            file.write(rows.of(masks_of(some)))
            bar.update(len(some))
    file.journal.remove()  # an earlier release may have left one

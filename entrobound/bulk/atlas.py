"""The extremal graphs of a census, whose proofs and codes settle all the graphs that MAIS and minrank do not."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from entrobound.bulk import sieve
from entrobound.bulk.arc_sets import lies_within, relabellings
from entrobound.bulk.census import census
from entrobound.bulk.rows import CensusRow
from entrobound.calls.api import prove, rate
from entrobound.entropy.errors import InputError
from entrobound.entropy.masks import Masks
from entrobound.formats import read
from entrobound.solvers.errors import SolverError


def atlas(n: int, jobs: int | None = None) -> str:
    """JSON Lines: for each rate, the maximal graphs with their proofs and the minimal ones with their codes."""
    if isinstance(n, int) and n >= sieve.MOST_VERTICES:
        raise InputError(f"an atlas is built for at most {sieve.MOST_VERTICES - 1} vertices")
    result = census(n, jobs=jobs)
    if result.errors:
        failed = result.errors[0]
        raise SolverError(f"the atlas would be incomplete, since {failed['input']} has no row: {failed['error']}")
    entries = []
    for value, texts in _by_rate(row for row in result.interesting if row["above_mais"]):
        for text in _extremal(texts, maximal=True):
            entries.append({"graph": text, "role": "maximal", "rate": value, "certificate": _certificate(text)})
    for value, texts in _by_rate(row for row in result.interesting if row["settled"]):
        for text in _extremal(texts, maximal=False):
            entries.append({"graph": text, "role": "minimal", "rate": value, "code": _code(text)})
    return "".join(json.dumps(entry) + "\n" for entry in entries)


def _by_rate(rows: Iterable[CensusRow]) -> list[tuple[str, list[str]]]:
    texts = defaultdict(list)
    for row in rows:
        texts[row["lower"]].append(row["input"])
    return sorted(texts.items())


def _extremal(texts: list[str], maximal: bool) -> Iterator[str]:
    """Those of the graphs that lie within no other, or that hold no other."""
    graphs = {text: Masks(read(text)).common for text in texts}
    arc_counts = {text: sum(knows.bit_count() for knows in graph) for text, graph in graphs.items()}
    found = np.zeros(0, np.int64)  # every relabelling of the extremal graphs so far
    for text in sorted(texts, key=lambda text: arc_counts[text], reverse=maximal):
        labellings = relabellings(graphs[text])
        covered = lies_within(labellings[0], found) if maximal else lies_within(found, labellings[0])
        if not covered.any():
            found = np.append(found, labellings)
            yield text


def _certificate(text: str) -> dict[str, Any]:
    result = prove(text)
    if result.interrupted:  # a public call answers Ctrl-C with its best so far, which would let the loop go on
        raise KeyboardInterrupt
    return result.certificate.to_dict()


def _code(text: str) -> dict[str, Any]:
    report = rate(text)
    if report.interrupted:
        raise KeyboardInterrupt
    return report.code.to_dict()

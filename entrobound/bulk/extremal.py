"""Evidence that passes along arcs, so that only extremal graphs need a search.

A code still works when arcs are added. A proof, wrapped in one ``parts`` step, still holds when arcs are removed.
"""

import threading
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import permutations
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from entrobound.calls.reporting import rate_report
from entrobound.certificates.kernel.checker import Checker
from entrobound.certificates.kernel.linear import LinearCode
from entrobound.certificates.kernel.rules import Part
from entrobound.entropy.enumeration import as_problem
from entrobound.entropy.sets import Array, image
from entrobound.lp.joining import joined
from entrobound.search import strategy
from entrobound.search.search import Search
from entrobound.solvers.clock import Clock

E = TypeVar("E")
Graph = Sequence[int]
_SHELF = 150  # graphs; those used longest ago are dropped


class Outcome(NamedTuple):
    lower: Fraction
    optimal: bool
    code: LinearCode


@cache
def _orders(n: int) -> Array:
    return np.array(list(permutations(range(n))), np.int64).reshape(-1, n)


def relabellings(graph: Graph) -> Array:
    """The graph's arcs as one number, under each permutation of its vertices. The identity is first."""
    n, orders = len(graph), _orders(len(graph))
    i, j = np.nonzero(np.array(graph, np.int64)[:, None] >> np.arange(n) & 1)
    return (1 << n * orders[:, i] + orders[:, j]).sum(1)


class _Shelf(Generic[E]):
    """Evidence about extremal graphs, most recently used first."""

    def __init__(self) -> None:
        self.entries: list[tuple[int, E]] = []

    def add(self, graph: Graph, evidence: E) -> None:
        self.entries = [(int(relabellings(graph)[0]), evidence), *self.entries[: _SHELF - 1]]

    def matches(self, labellings: Array, within: bool) -> list[tuple[E, int]]:
        """The entries whose graph holds, or lies within, a relabelling; each with that relabelling."""
        arcs = np.array([number for number, _ in self.entries], np.int64)[:, None]
        fits = (labellings & ~arcs if within else arcs & ~labellings) == 0
        return [(self.entries[k][1], int(fits[k].argmax())) for k in np.flatnonzero(fits.any(1))]

    def promote(self, evidence: E) -> None:
        self.entries.sort(key=lambda entry: entry[1] is not evidence)


class Library:
    """Solves graphs of one size, and keeps what it finds for their subgraphs and supergraphs."""

    def __init__(self) -> None:
        self.proofs, self.codes = _Shelf[Part](), _Shelf[LinearCode]()
        self._lock = threading.Lock()

    def solve(self, graph: Graph, mais: int, time_limit: float | None) -> Outcome:
        with self._lock:
            return self._solve(graph, mais, Clock(time_limit))

    def _solve(self, graph: Graph, mais: int, clock: Clock) -> Outcome:
        labellings = relabellings(graph)
        lower, code = (
            self._inherited_bound(graph, labellings) or Fraction(mais),
            self._inherited_code(graph, labellings),
        )
        lower = max(lower, Fraction(mais))
        if code and code.rate == lower:
            return Outcome(lower, True, code)
        search = _bounded(graph, clock)
        if search.optimal and search.lower > lower:
            maximal, found = _pushed(graph, search, add=True)
            self.proofs.add(maximal, joined(found.problem, found.pieces()))
        if search.optimal and not (code and code.rate == search.lower):
            minimal, found = _pushed(graph, search, add=False)
            found.clock = clock.share(0.3, at_most=2)
            if (report := rate_report(found, table=False)).settled:
                self.codes.add(minimal, report.code.witness)
                code = self._inherited_code(graph, labellings)
        if code and code.rate == search.certificate().bound:
            return Outcome(search.lower, True, code)
        report = rate_report(search, table=False)
        best = min(filter(None, [report.code.witness, code]), key=lambda option: option.rate)
        return Outcome(report.lower, search.optimal, best)

    def _inherited_bound(self, graph: Graph, labellings: Array) -> Fraction | None:
        if not (found := self.proofs.matches(labellings, within=True)):
            return None
        proof, k = max(found, key=lambda match: match[0].bound)
        order = _orders(len(graph))[k].tolist()
        renamed = dict(zip(order, (image(knows, order) for knows in graph)))
        Checker().proof(joined(as_problem([renamed[i] for i in range(len(graph))]), [proof]))
        self.proofs.promote(proof)
        return proof.bound

    def _inherited_code(self, graph: Graph, labellings: Array) -> LinearCode | None:
        if not (found := self.codes.matches(labellings, within=False)):
            return None
        code, k = min(found, key=lambda match: (match[0].rate, match[0].symbols))
        self.codes.promote(code)
        own = {str(there + 1): str(here + 1) for here, there in enumerate(_orders(len(graph))[k].tolist())}
        code = LinearCode(
            code.modulus, code.symbols, tuple(tuple(sorted((own[m], s, c) for m, s, c in row)) for row in code.rows)
        )
        Checker().witness(as_problem(graph), code)
        return code


def _bounded(graph: Graph, clock: Clock) -> Search:
    search = Search(as_problem(graph), clock)
    search.run(strategy.BOUND)
    return search


def _pushed(graph: Graph, search: Search, add: bool) -> tuple[Graph, Search]:
    """Add arcs, or remove them, for as long as the bound stays the same."""
    for i, j in permutations(range(len(graph)), 2):
        if graph[i] >> j & 1 != add:
            other = [knows ^ (k == i) << j for k, knows in enumerate(graph)]
            if (trial := _bounded(other, search.clock)).optimal and trial.lower == search.lower:
                graph, search = other, trial
    return graph, search


@cache
def library(n: int) -> Library:
    """This process's library for graphs of one size."""
    return Library()

"""Evidence that passes along arcs, so that only extremal graphs need a search.

A code still works when arcs are added. A proof, wrapped in one ``parts`` step, still holds when arcs are removed.

What a library has seen must save time and change no row. A row has only the value of a proof, so any proof on the
shelf will do. But it has the code itself, so that comes from a subgraph which the graph alone determines.
"""

from fractions import Fraction
from functools import cache, lru_cache
from itertools import combinations, permutations
from typing import NamedTuple

import numpy as np

from entrobound.bulk.arc_sets import Graph, has_arc, lies_within, permutation, relabelled, relabellings, toggled
from entrobound.calls.reporting import rate_report
from entrobound.certificates.kernel.checker import Checker
from entrobound.certificates.kernel.linear import LinearCode
from entrobound.certificates.kernel.rules import Part
from entrobound.entropy.enumeration import as_problem
from entrobound.entropy.sets import mask_of, members
from entrobound.lp.joining import joined
from entrobound.search import strategy
from entrobound.search.search import Search
from entrobound.solvers.clock import Clock

_SHELF = 150  # proofs; those used longest ago are dropped
_SUBGRAPH_SHARE, _SUBGRAPH_SECONDS = 0.3, 2  # of a graph's time, and at most, for the code of one subgraph


class Outcome(NamedTuple):
    lower: Fraction
    optimal: bool
    code: LinearCode


class _Shelved(NamedTuple):
    arcs: int
    proof: Part


class Library:
    """Solves graphs of one size, and keeps what it finds for their subgraphs and supergraphs.

    Threads share it without a lock. The shelf is replaced and never changed in place, so a race only repeats a search.
    """

    def __init__(self, time_limit: float | None) -> None:
        self._time_limit = time_limit
        self._shelf: tuple[_Shelved, ...] = ()  # proofs of maximal graphs, most recently used first
        self._codes: dict[Graph, LinearCode] = {}  # of minimal graphs, in their canonical labelling

    def solve(self, graph: Graph, mais: int) -> Outcome:
        clock = Clock(self._time_limit)
        code = self._code_from(_minimal_for_mais(graph, mais), graph)
        inherited = max(Fraction(mais), self._inherited_bound(graph))
        if inherited == code.rate:
            return Outcome(inherited, True, code)

        search = _bounded(graph, clock)
        if search.optimal and search.lower > inherited:
            maximal, found = _pushed(graph, search, add=True)
            self._put_first(_Shelved(int(relabellings(maximal)[0]), joined(found.problem, found.pieces())))
        if search.optimal and search.lower < code.rate:  # that subgraph kept the MAIS, but not the bound
            minimal, _ = _pushed(graph, search, add=False)
            code = _shorter(code, self._code_from(minimal, graph))
        if search.certificate().bound == code.rate:
            return Outcome(search.lower, True, code)

        report = rate_report(search, table=False)
        return Outcome(report.lower, search.optimal, _shorter(report.code.witness, code))

    def _code_from(self, subgraph: Graph, graph: Graph) -> LinearCode:
        """The best code found for a subgraph, checked on the graph. Isomorphic subgraphs share one search."""
        new_names = permutation(len(graph), int(relabellings(subgraph).argmax()))
        canonical = relabelled(subgraph, new_names)
        if canonical not in self._codes:
            clock = Clock(self._time_limit).share(_SUBGRAPH_SHARE, _SUBGRAPH_SECONDS)  # whichever graph asks first
            search = Search(as_problem(canonical), clock)
            self._codes[canonical] = rate_report(search, table=False).code.witness
        code = _with_old_names(self._codes[canonical], new_names)
        Checker().witness(as_problem(graph), code)
        return code

    def _inherited_bound(self, graph: Graph) -> Fraction:
        """The best bound of a shelved supergraph, checked on the graph; or 0."""
        shelf = self._shelf
        shelved_arcs = np.array([entry.arcs for entry in shelf], np.int64)
        fits = lies_within(relabellings(graph), shelved_arcs[:, None])  # by entry and relabelling
        candidates = np.flatnonzero(fits.any(axis=1)).tolist()
        if not candidates:
            return Fraction(0)
        best = max(candidates, key=lambda k: shelf[k].proof.bound)
        entry, new_names = shelf[best], permutation(len(graph), int(fits[best].argmax()))
        Checker().proof(joined(as_problem(relabelled(graph, new_names)), [entry.proof]))
        self._put_first(entry)
        return entry.proof.bound

    def _put_first(self, entry: _Shelved) -> None:
        others = [other for other in self._shelf if other is not entry]
        self._shelf = (entry, *others[: _SHELF - 1])


@lru_cache(maxsize=4)
def library(n: int, time_limit: float | None) -> Library:
    """This process's library for one size. A code found in a hurry must not serve a census that has more time."""
    return Library(time_limit)


def _shorter(first: LinearCode, second: LinearCode) -> LinearCode:
    return second if second.rate < first.rate else first


def _with_old_names(code: LinearCode, new_names: list[int]) -> LinearCode:
    old_label = {str(new + 1): str(old + 1) for old, new in enumerate(new_names)}
    rows = [sorted((old_label[label], symbol, times) for label, symbol, times in row) for row in code.rows]
    return LinearCode(code.modulus, code.symbols, tuple(map(tuple, rows)))


def _minimal_for_mais(graph: Graph, mais: int) -> Graph:
    """Remove arcs for as long as no larger acyclic set appears. That needs no solver, and often keeps the bound."""
    n = len(graph)
    for i, j in permutations(range(n), 2):
        if has_arc(graph, i, j):
            smaller = toggled(graph, i, j)
            if not any(_is_acyclic(smaller, subset) for subset in _sets_with(n, mais + 1, i, j)):
                graph = smaller
    return graph


@cache
def _sets_with(n: int, size: int, i: int, j: int) -> list[int]:
    return [mask_of(subset) for subset in combinations(range(n), size) if i in subset and j in subset]


def _is_acyclic(graph: Graph, subset: int) -> bool:
    while sinks := mask_of(i for i in members(subset) if not graph[i] & subset):
        subset &= ~sinks
    return subset == 0


def _bounded(graph: Graph, clock: Clock) -> Search:
    search = Search(as_problem(graph), clock)
    search.run(strategy.BOUND)
    return search


def _pushed(graph: Graph, search: Search, add: bool) -> tuple[Graph, Search]:
    """Add arcs, or remove them, for as long as the bound stays the same."""
    for i, j in permutations(range(len(graph)), 2):
        if has_arc(graph, i, j) != add:
            other = toggled(graph, i, j)
            trial = _bounded(other, search.clock)
            if trial.optimal and trial.lower == search.lower:
                graph, search = other, trial
    return graph, search

"""The confusion graph, whose colourings are exactly the codes over one alphabet, linear or not.

Two tuples of messages are joined when they differ in what some receiver wants and agree on all that it knows.
"""

import math
from collections.abc import Iterator
from itertools import product

import networkx as nx
import numpy as np

from entrobound.entropy.errors import InputError, brief
from entrobound.entropy.problem import Problem
from entrobound.entropy.sets import Array, mask_of, members
from entrobound.solvers import sat
from entrobound.solvers.clock import Clock, attempt
from entrobound.solvers.errors import TooLarge

MAX_VERTICES = 1024


def message_sizes(problem: Problem, alphabet: int) -> list[int]:
    """How many values each message takes. Refuses a graph that would be too large."""
    if isinstance(alphabet, bool) or not isinstance(alphabet, int | np.integer) or alphabet < 2:
        raise InputError(f"the alphabet's size must be a whole number of at least 2, not {brief(alphabet)}")
    if any(weight.denominator != 1 for weight in problem.weights.values()):
        raise InputError("a confusion graph needs whole-number weights")
    total = int(problem.weight(problem.messages))
    if total > MAX_VERTICES or int(alphabet) ** total > MAX_VERTICES:
        raise InputError(f"the confusion graph would have {alphabet}^{total} vertices; the limit is {MAX_VERTICES:,}")
    return [int(alphabet) ** int(weight) for weight in problem.weights.values()]


def confusion(problem: Problem, alphabet: int) -> tuple[list[tuple[int, ...]], Array]:
    """The tuples, and the adjacency matrix."""
    tuples = list(product(*map(range, message_sizes(problem, alphabet))))
    table = np.array(tuples, int).reshape(len(tuples), -1)
    differs = {message: table[:, i, None] != table[:, i] for i, message in enumerate(problem.messages)}
    joined = np.zeros((len(tuples), len(tuples)), bool)
    for wants, knows in problem.receivers:
        joined |= differs[wants] & ~np.any([differs[message] for message in knows], axis=0)
    return tuples, joined


class Colouring:
    """The best colouring so far, and a number of colours that is known to be needed."""

    def __init__(self, joined: Array, clique: list[int], colours: list[int]) -> None:
        self.joined, self.clique, self.needed = joined, clique, len(clique)
        self.colours = colours
        self.independent: list[int] = []  # the largest set so far of which no two are confused
        self.is_largest = False
        self._keep(colours)

    @property
    def used(self) -> int:
        return len(set(self.colours))

    def _keep(self, colours: list[int]) -> None:
        table = np.array(colours)
        if (self.joined & (table[:, None] == table)).any():
            raise AssertionError("a colouring gives two confused tuples one codeword")
        self.colours = np.unique(table, return_inverse=True)[1].tolist()
        self._keep_independent(np.flatnonzero(np.equal(self.colours, np.bincount(self.colours).argmax())).tolist())

    def _keep_independent(self, vertices: list[int]) -> None:
        if self.joined[np.ix_(vertices, vertices)].any():
            raise AssertionError("an independent set has two confused tuples")
        self.independent = max(self.independent, sorted(vertices), key=len)
        # All tuples are alike, so a clique and an independent set cannot together span more than the graph.
        self.is_largest |= len(self.independent) == len(self.joined) // len(self.clique)

    def improve(self, clock: Clock) -> None:
        """Close the gap, or raise OutOfTime."""
        if self.needed < self.used:
            with attempt():
                self.needed = max(self.needed, math.ceil(len(self.joined) / self.independence(clock.share(0.2))))
        while self.needed < self.used:
            if colours := self._colour(self.used - 1, clock):
                self._keep(colours)
            else:
                self.needed = self.used

    def independence(self, clock: Clock) -> int:
        """The size of the largest colour class. All tuples are alike, so some largest one holds the first."""
        apart = [mask_of(np.flatnonzero(~row).tolist()) & ~(1 << i) for i, row in enumerate(self.joined)]

        def cliques_needed(among: int) -> Iterator[tuple[int, int]]:
            count = 0
            while among:
                count, options = count + 1, among
                while options:
                    i = next(members(options))
                    options &= ~apart[i] & ~(1 << i)
                    among ^= 1 << i
                    yield i, count

        def extend(chosen: list[int], among: int) -> None:
            clock.tick(2 + among.bit_count())
            if len(chosen) > len(self.independent):
                self._keep_independent(chosen)
            for i, count in reversed(list(cliques_needed(among))):
                if len(chosen) + count <= len(self.independent) or self.is_largest:
                    return
                extend([*chosen, i], among & apart[i])
                among ^= 1 << i

        extend([0], apart[0])
        self.is_largest = True
        return len(self.independent)

    def _colour(self, count: int, clock: Clock) -> list[int] | None:
        from pysat.solvers import Solver

        size, edges = len(self.joined), np.argwhere(np.triu(self.joined))
        if len(edges) * count > 20_000_000:
            raise TooLarge
        variable = np.arange(1, size * count + 1).reshape(size, count)
        with Solver(name="cadical195", bootstrap_with=variable.tolist()) as solver:
            for colour, vertex in enumerate(self.clique):
                solver.add_clause([int(variable[vertex, colour])])
            for colour in range(count):
                clock.tick(len(edges))
                solver.append_formula((-variable[edges, colour]).tolist())
            if not sat.solve(solver, clock):
                return None
            return (np.array(solver.get_model()).reshape(size, count) > 0).argmax(1).tolist()


def as_graph(tuples: list[tuple[int, ...]], joined: Array) -> nx.Graph:
    graph = nx.Graph()
    graph.add_nodes_from(tuples)
    graph.add_edges_from((tuples[i], tuples[j]) for i, j in np.argwhere(np.triu(joined)).tolist())
    return graph

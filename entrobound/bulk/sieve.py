"""MAIS and binary minrank for whole arrays of small digraphs, each backed by evidence that the checker accepted.

A graph is a row of masks, one for each vertex. The proof of an acyclic order is checked once, on the graph with
the most arcs that allow it. A code is checked once for each receiver, with each side information that it meets.
"""

from functools import cache

import numpy as np

from entrobound.certificates.kernel.checker import Checker
from entrobound.certificates.kernel.linear import LinearCode
from entrobound.entropy.enumeration import as_problem
from entrobound.entropy.masks import Masks
from entrobound.entropy.problem import Problem
from entrobound.entropy.sets import Array, mask_of, members
from entrobound.lp.joining import acyclic_proof

MOST_VERTICES = 7


def mais(graphs: Array) -> Array:
    """The size of each graph's largest acyclic set."""
    count, n = graphs.shape
    # For each set, a decoding order as digits in base 8, or -1. Its first vertex knows none of the others.
    order = np.full((1 << n, count), -1, np.int32)
    order[0] = 0
    for subset in range(1, 1 << n):
        for i in members(subset):
            rest = order[subset ^ 1 << i]
            np.copyto(order[subset], rest * 8 + i + 1, where=(rest >= 0) & (graphs[:, i] & subset == 0))
    orders, which = np.unique(order.max(0), return_inverse=True)
    sizes, allowed = zip(*(_checked_order(n, number) for number in orders.tolist()))
    if (graphs & ~np.array(allowed, graphs.dtype).reshape(len(orders), n)[which]).any():
        raise AssertionError("a graph has an arc that its acyclic order does not allow")
    return np.array(sizes)[which]


@cache
def _checked_order(n: int, number: int) -> tuple[int, list[int]]:
    """The bound that an order proves, and the graph on which it was proved."""
    order = [int(digit) - 1 for digit in reversed(f"{number:o}")] if number else []
    knows = [(1 << n) - 1 & ~mask_of(order[order.index(i) :] if i in order else [i]) for i in range(n)]
    problem = as_problem(knows)
    proof = acyclic_proof(problem, [problem.messages[i] for i in order])
    Checker().proof(proof)
    return int(proof.bound), Masks(problem).common


class BinaryCodes:
    """Every subspace of GF(2)^n, shortest first, with a table of the receivers that each serves."""

    def __init__(self, n: int) -> None:
        self.n = n
        self.bases: list[tuple[int, ...]] = [()]
        for top in range(n):  # reduced echelon forms, by their highest pivot
            for basis in list(self.bases):
                pivots = mask_of(row.bit_length() - 1 for row in basis)
                self.bases += [(*basis, 1 << top | low) for low in range(1 << top) if not low & pivots]
        self.bases.sort(key=lambda basis: (len(basis), sum(map(int.bit_count, basis))))
        self.lengths = np.array([len(basis) for basis in self.bases])
        holds = np.zeros((len(self.bases), 1 << n), np.float32)
        for k, basis in enumerate(self.bases):
            span = [0]
            for row in basis:
                span += [vector ^ row for vector in span]
            holds[k, span] = 1
        vectors = np.arange(1 << n)
        useful = (vectors & ~vectors[:, None] == (1 << np.arange(n))[:, None, None]).astype(np.float32)
        self._serves = np.packbits(useful @ holds.T > 0, axis=2)  # by receiver, side information and code
        self._checked: set[int] = set()

    def shortest(self, graphs: Array) -> Array:
        """The number of each graph's shortest code."""
        fits = np.full((len(graphs), self._serves.shape[2]), 255, np.uint8)
        for i in range(self.n):
            fits &= self._serves[i, graphs[:, i]]
        first = (fits > 0).argmax(1)
        best = 8 * first + np.unpackbits(fits[np.arange(len(graphs)), first][:, None], axis=1).argmax(1)
        uses = set(np.unique((best[:, None] << 3 | np.arange(self.n)) << 8 | graphs).tolist()) - self._checked
        receivers: dict[int, list[tuple[str, list[str]]]] = {}
        for use in uses:
            receivers.setdefault(use >> 11, []).append(
                (str((use >> 8 & 7) + 1), [str(j + 1) for j in members(use & 255)])
            )
        for number, served in receivers.items():
            Checker().witness(Problem([str(i + 1) for i in range(self.n)], served), self.code(number))
        self._checked |= uses
        return best

    def code(self, number: int) -> LinearCode:
        return LinearCode(2, 1, tuple(tuple((str(i + 1), 0, 1) for i in members(row)) for row in self.bases[number]))


binary_codes = cache(BinaryCodes)

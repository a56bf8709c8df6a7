"""Sparse equations, solved for most of their unknowns in terms of a few."""

from collections import Counter, deque
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve_triangular

from entrobound.entropy.sets import Array
from entrobound.solvers.clock import Clock

_AT_ONCE = 64  # parameters whose effects are held in full at one time
_VOTERS = 100  # equations that a parameter is chosen by


class Substitution(NamedTuple):
    """x = offset + matrix·t, where t is x at the parameters."""

    parameters: Array
    matrix: Any
    offset: Array

    def widened(self, count: int) -> "Substitution":
        """For so many unknowns, of which the new ones are parameters."""
        new = np.arange(len(self.offset), count)
        matrix = sparse.block_diag([self.matrix, sparse.eye_array(len(new))], format="csr")
        return Substitution(np.append(self.parameters, new), matrix, np.append(self.offset, np.zeros(len(new))))


def eliminate(equations: Any, right: Array, clock: Clock) -> Substitution:
    """Unknown 0 is a parameter. Equations that give no unknown are left to the caller. Whole numbers stay whole."""
    unknowns, pivots = _Peeling(equations).order()
    clock.tick(2 * equations.nnz)
    count, is_free = len(unknowns), pivots < 0

    # In that order the system is triangular, with an equation x = t for each parameter.
    rows = np.where(is_free, len(right) + unknowns, pivots)
    triangle = sparse.vstack([equations, sparse.eye_array(count)], format="csr")[rows][:, unknowns]
    place, free = np.argsort(unknowns), np.flatnonzero(is_free)
    offset = spsolve_triangular(triangle, np.append(right, np.zeros(count))[rows])
    blocks = []
    for first in range(0, len(free), _AT_ONCE):
        units = np.arange(count)[:, None] == free[first : first + _AT_ONCE]
        blocks.append(sparse.csr_array(spsolve_triangular(triangle, units.astype(float))))
        clock.tick(units.size / 25)
    return Substitution(unknowns[free], sparse.hstack(blocks, format="csr")[place], offset[place])


class _Peeling:
    """An equation with one unknown left gives that one. When there is none, an unknown is taken as a parameter."""

    def __init__(self, equations: Any) -> None:
        self._starts, self._unknowns = equations.indptr.tolist(), equations.indices.tolist()
        self._coefficients = equations.data.tolist()
        by_unknown = equations.tocsc()
        self._column_starts, self._equations = by_unknown.indptr.tolist(), by_unknown.indices.tolist()
        self._left = np.diff(equations.indptr).tolist()  # the unknowns that each equation still has
        self._pivots: dict[int, int] = {}  # the equation that gives each unknown, or −1 for a parameter
        self._ready = deque(i for i, left in enumerate(self._left) if left == 1)
        self._nearly_ready: list[int] = []

    def order(self) -> tuple[Array, Array]:
        """The unknowns in the order in which they are found, and the equation for each."""
        self._settle(0, -1)
        self._follow()
        for unknown in range(len(self._column_starts) - 1):
            while unknown not in self._pivots:
                self._settle(self._most_helpful(unknown), -1)
                self._follow()
        return np.array(list(self._pivots)), np.array(list(self._pivots.values()))

    def _most_helpful(self, otherwise: int) -> int:
        """The unknown that makes most of some equations ready."""
        votes, seen = Counter[int](), list[int]()
        while self._nearly_ready and len(seen) < _VOTERS:
            if self._left[equation := self._nearly_ready.pop()] == 2:
                seen.append(equation)
                votes.update(unknown for unknown, _ in self._open_terms(equation))
        self._nearly_ready += reversed(seen)
        return max(votes, key=votes.__getitem__, default=otherwise)

    def _follow(self) -> None:
        while self._ready:
            equation = self._ready.popleft()
            if self._left[equation] == 1:
                ((unknown, coefficient),) = self._open_terms(equation)
                if abs(coefficient) == 1:
                    self._settle(unknown, equation)

    def _open_terms(self, equation: int) -> list[tuple[int, float]]:
        span = slice(self._starts[equation], self._starts[equation + 1])
        terms = zip(self._unknowns[span], self._coefficients[span])
        return [(unknown, coefficient) for unknown, coefficient in terms if unknown not in self._pivots]

    def _settle(self, unknown: int, pivot: int) -> None:
        self._pivots[unknown] = pivot
        for equation in self._equations[self._column_starts[unknown] : self._column_starts[unknown + 1]]:
            self._left[equation] -= 1
            if self._left[equation] == 1:
                self._ready.append(equation)
            elif self._left[equation] == 2:
                self._nearly_ready.append(equation)

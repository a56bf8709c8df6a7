"""Values on a few sets, extended to all sets by F(S) = min value(C) + w(S∖C).

F is monotone and gains at most w(T) on adding T. It is submodular as soon as
value(A) + value(B) ≥ F(A∪B) + F(A∩B) for all listed A and B. This is the solver's test,
pruned for speed. The checker has a plain one of its own.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from entrobound.entropy.sets import Array, Weigher, pack

_CELLS = 1 << 17  # of one block of work: it stays in the processor's cache
_TABLE_BYTES = 1 << 27
MOST_TABULATED = 26  # members, up to which a large family keeps F of all sets in a table


class Failures(NamedTuple):
    """Pairs of listed sets, by position, and by how much each fails to be submodular."""

    a: Array
    b: Array
    excess: Array


class Extension:
    """F on arrays of masks. ``tick`` counts each block of work, and may raise to stop it."""

    def __init__(self, sets: Array, values: Array, weigh: Weigher, tick: Callable[[float], None]) -> None:
        self.sets, self.values, self.weigh, self.tick = sets, values, weigh, tick
        self._outside = ~sets
        is_slow = object in (sets.dtype, values.dtype)  # Python's integers, in place of the machine's
        self._cells, self._cell_work = (_CELLS // 16, 0.15) if is_slow else (_CELLS, 0.001)
        self._cell_work *= max(1, weigh.passes)
        self._table: Array | None = None

    def costs(self, queries: Array) -> Iterator[Array]:
        """value(C) + w(S∖C), with a row for each query S and a column for each C, in blocks of rows."""
        step = max(1, self._cells // len(self.sets))
        for start in range(0, max(len(queries), 1), step):
            block = self.weigh(queries[start : start + step, None] & self._outside)
            self.tick(15 + block.size * self._cell_work)
            block += self.values
            yield block

    def __call__(self, queries: Array) -> Array:
        if self._table is not None:
            return self._table[queries]
        return np.concatenate([block.min(1) for block in self.costs(queries)])

    def tabulate_if_cheaper(self, pairs: int) -> None:
        """Where testing so many pairs would take longer, work F out once for each set that exists."""
        n = self.weigh.n
        if (
            pairs * max(len(self.sets) // 200, 1) * max(1, self.weigh.passes) < 1 << n
            or self.values.itemsize << n > _TABLE_BYTES
            or self.values.dtype == object
        ):
            return
        table = np.full(1 << n, self.values.max() + sum(self.weigh.weights), self.values.dtype)
        np.minimum.at(table, self.sets, self.values)
        for i, weight in enumerate(self.weigh.weights):
            self.tick(10 + len(table) / 500)
            halves = table.reshape(-1, 2, 1 << i)
            np.minimum(halves[:, 0], halves[:, 1], out=halves[:, 0])
            np.minimum(halves[:, 1], halves[:, 0] + weight, out=halves[:, 1])
        self._table = table

    def failures(self, first: Array, orbit: Array, tolerance: float) -> Iterator[Failures]:
        """The pairs that fail, in blocks. ``orbit`` numbers each set's orbit, and ``first`` has one set of each."""
        bottom, top = self(pack([0, (1 << self.weigh.n) - 1], self.weigh.n))
        step = max(1, self._cells // 4 // len(self.sets))
        for start in range(0, len(first), step):
            rows = first[start : start + step]
            self.tick(100 + len(rows) * len(self.sets) * max(0.03, 3 * self._cell_work))
            a, b = np.nonzero(orbit[rows, None] <= orbit)
            a = rows[a]
            set_a, set_b, value_a, value_b = self.sets[a], self.sets[b], self.values[a], self.values[b]
            room = value_a + value_b
            # Most pairs already pass with the ceilings on F that the pair itself gives.
            join = np.minimum(value_a + self.weigh(set_b & ~set_a), value_b + self.weigh(set_a & ~set_b))
            join = np.minimum(join, top)
            meet = np.minimum(np.minimum(value_a, value_b), self.weigh(set_a & set_b) + bottom)
            left = np.flatnonzero(join + meet - room > tolerance)
            meet = self._once_each(set_a[left] & set_b[left]) - room[left]
            doubtful = join[left] + meet > tolerance
            left = left[doubtful]
            excess = self._once_each(set_a[left] | set_b[left]) + meet[doubtful]
            failing = excess > tolerance
            yield Failures(a[left[failing]], b[left[failing]], excess[failing])

    def _once_each(self, queries: Array) -> Array:
        if self._table is not None or len(queries) * len(self.sets) < self._cells:
            return self(queries)
        distinct, back = np.unique(queries, return_inverse=True)
        return self(distinct)[back]

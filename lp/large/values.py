"""Values on a large family, as whole numbers: its essential sets, F on any sets, and the pairs that fail."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from entrobound.entropy.sets import Array, Weigher, pack
from entrobound.lp.extension import MOST_TABULATED
from entrobound.lp.large import loops
from entrobound.solvers.clock import Clock
from entrobound.solvers.compiled import in_blocks

_PARTNERS = 4  # that are kept for each set, to choose its pairs from
_PAIRS_FOR_AN_ENTRY = 4  # of the table. With fewer, testing all pairs takes less time than making the table.
_LINE = 8  # members along the last axis of the table of all sets
_PIECE = 2048  # entries of each plane of the table that are swept together


class Weights(Weigher):
    """With the arrays by which the compiled loops weigh, and the work for a clock of weighing one set."""

    def __init__(self, weights: Sequence[int], dtype: Any) -> None:
        super().__init__(weights, dtype)
        classes = {weight: mask for weight, mask in self.classes.items() if weight} or {0: 0}
        self.arrays = pack(classes.values(), self.n), np.array(list(classes), dtype)
        self.work = (1 + len(classes)) * (1 if self.n <= 32 else 2) / 4000


def most_shared(queries: Array, sets: Array, costs: Array, weigh: Weights, clock: Clock) -> Array:
    """For each query Q, the position of a set C with the greatest w(Q∩C) − cost(C)."""
    found, work = np.empty(len(queries), int), 0.1 + len(sets) * weigh.work
    in_blocks(loops.most_shared, len(queries), work, clock, queries, sets, costs, *weigh.arrays, found)
    return found


class Family(NamedTuple):
    """One set of each orbit, and its value; every set of each orbit in turn, and how many each has."""

    sets: Array
    values: Array
    images: Array
    counts: Array


class Values:
    """F(S) = min value(C) + w(S∖C), over the essential sets C of a family.

    Attributes
    ----------
    essential, too_high
        Positions in the family: by rising value, and those whose value is above what another allows.
    """

    def __init__(self, family: Family, weigh: Weights, tolerance: int, clock: Clock) -> None:
        self.weigh, self.tolerance, self.clock = weigh, tolerance, clock
        self._bits = pack((1 << i for i in range(weigh.n)), weigh.n)
        is_cheaper = weigh.n <= MOST_TABULATED and 1 << weigh.n <= max(1 << 21, len(family.sets) * len(family.images))
        self._table = self._tabulated(family) if is_cheaper else None
        # Sets that differ in members of next to no weight explain each other, so then the neighbours do not tell.
        self._by_neighbours = is_cheaper and min(weigh.weights) > 2 * tolerance
        offered = self._neighbours(family.sets).min(1) if self._by_neighbours else self._offered(family)
        self.too_high = np.flatnonzero(family.values - tolerance > offered)
        kept = np.flatnonzero(offered > family.values + tolerance // 4)
        self.essential = kept[np.argsort(family.values[kept], kind="stable")]
        self._counts = family.counts[self.essential]
        self._firsts = self._counts.cumsum() - self._counts
        shifts = (family.counts.cumsum() - family.counts)[self.essential] - self._firsts
        self.sets = family.images[np.repeat(shifts, self._counts) + np.arange(self._counts.sum())]
        self.values = np.repeat(family.values[self.essential], self._counts)

    def _offered(self, family: Family) -> Array:
        """For each set, the best that the essential sets of lower value offer it."""
        sizes, weigh, ends = np.bitwise_count(family.sets).astype(int), self.weigh, family.counts.cumsum()
        # Of two sets with about the same value, the larger comes first, since it may explain the smaller.
        order = np.lexsort((-sizes, family.values - 2 * self.tolerance * sizes // weigh.n))
        spans, values = np.column_stack([ends - family.counts, ends])[order], family.values[order]
        best, limits = np.full(len(order), np.iinfo(weigh.dtype).max // 2, weigh.dtype), values + self.tolerance // 4
        arguments = family.sets[order], limits, values, family.images, spans, *weigh.arrays, best
        step = 1 + int(10_000 / (len(family.images) * weigh.work))
        for first in range(0, len(order), step):
            loops.sort_out(first, last := min(len(order), first + step), *arguments)
            applied = np.diff(spans[first:last])[best[first:last] > limits[first:last]].sum()
            self.clock.tick(20 + 2 * applied * (len(order) - first) * weigh.work)
        return best[np.argsort(order)]

    def _neighbours(self, sets: Array) -> Array:
        """For each set and each member, what the set that differs in just that member offers it."""
        assert self._table is not None
        self.clock.tick(50 + sets.size * self.weigh.n / 50)
        weights = np.array(self.weigh.weights, self.weigh.dtype)
        return self._table[sets[:, None] ^ self._bits] + (sets[:, None] & self._bits != 0) * weights

    def __call__(self, queries: Array) -> tuple[Array, Array]:
        """F of each set, and the listed set that gives it that value."""
        if self._table is None or not self._by_neighbours:
            best = most_shared(queries, self.sets, self.values, self.weigh, self.clock)
            return self.values[best] + self.weigh(queries & ~self.sets[best]), self.sets[best]
        sources, moving = queries.copy(), np.arange(len(queries))
        while len(moving):
            explains = self._neighbours(sources[moving]) == self._table[sources[moving], None]
            moving, explains = moving[explains.any(1)], explains[explains.any(1)]
            sources[moving] ^= self._bits[explains.argmax(1)]
        return self._table[queries], sources

    def failing_pairs(self, *, thoroughly: bool = True) -> tuple[Array, Array]:
        """Some pairs that are not submodular, the worst first and few for any one set.

        Most faults show between neighbours, so a large family is tested there first. A thorough test gives no pair
        only if none fails.
        """
        orbits = len(self._firsts)
        if self._by_neighbours and orbits * len(self.sets) > _PAIRS_FOR_AN_ENTRY << self.weigh.n:
            a, b = self._chosen(*self._among_neighbours())
            if not thoroughly or len(a) > orbits / 50:
                return a, b
        return self._chosen(*self._among_all())

    def _among_neighbours(self) -> tuple[Array, Array]:
        """For each orbit's first set, some partners and their scores."""
        orbits, weights = len(self._firsts), np.array(self.weigh.weights, self.weigh.dtype)
        partners, scores = np.zeros((orbits, _PARTNERS), self.sets.dtype), np.zeros((orbits, _PARTNERS))
        arguments = self.sets[self._firsts], self._table, weights, self.tolerance, (partners, scores)
        in_blocks(loops.failing_neighbours, orbits, self.weigh.n**2 / 400, self.clock, *arguments)
        return partners, scores

    def _among_all(self) -> tuple[Array, Array]:
        """The same, where it meets the rest of its orbit and the next half of the orbits, round a circle."""
        count, orbits, weigh = len(self.sets), len(self._firsts), self.weigh
        ends = np.concatenate([self._firsts, self._firsts + count, [2 * count]])[orbits // 2 + 1 :][:orbits]
        spans = np.column_stack([self._firsts, ends])
        bottom, top = self(pack([0, (1 << weigh.n) - 1], weigh.n))[0]
        partners, scores = np.zeros((orbits, _PARTNERS), self.sets.dtype), np.zeros((orbits, _PARTNERS))
        twice = tuple(np.tile(array, 2) for array in (self.sets, self.values, weigh(self.sets)))
        limits = np.array([bottom, top, self.tolerance], weigh.dtype)
        work = 0.5 + count * weigh.work * (30 if self._table is None else 2)
        arguments = spans, twice, weigh.arrays, self._table, limits, (partners, scores)
        in_blocks(loops.failing_pairs, orbits, work, self.clock, *arguments)
        return partners, scores

    def _chosen(self, partners: Array, scores: Array) -> tuple[Array, Array]:
        """The pairs with the highest scores, as long as neither set has had its share."""
        orbits, (first, place) = len(self._firsts), np.nonzero(scores)
        order = np.argsort(-scores[first, place], kind="stable")
        first, partner, by_set = first[order], partners[first, place][order], np.argsort(self.sets)
        second = by_set[np.searchsorted(self.sets[by_set], partner)]
        ends = np.sort([self._firsts[first], second], axis=0)
        once = np.sort(np.unique(ends[0] * len(self.sets) + ends[1], return_index=True)[1])
        first, second = first[once], second[once]
        taken, orbit = np.zeros(len(first), bool), np.repeat(np.arange(orbits), self._counts)
        share = 1 if len(first) > orbits / 3 else 3  # while many fail, one row for each set keeps the family smallest
        loops.spread(first, orbit[second], np.full(orbits, share), taken)
        return self.sets[self._firsts[first[taken]]], self.sets[second[taken]]

    def _tabulated(self, family: Family) -> Array:
        """F of all sets. From a listed set, dropping a member is free, and adding one costs its weight."""
        n, weights = self.weigh.n, np.array(self.weigh.weights, self.weigh.dtype)
        low = min(n, _LINE - n % 2)  # the other axes have an even number of members each
        middle = n - (n - low) // 4 * 2
        table = np.empty((1 << n - middle, 1 << middle - low, 1 << low), weights.dtype)
        order = np.argsort(family.images)
        sets, values = family.images[order], np.repeat(family.values, family.counts)[order]
        ends = np.searchsorted(sets, np.arange(len(table) + 1) << middle)
        work = (table.size / 2000 + len(sets) / 8) / len(table)
        in_blocks(loops.start_table, len(table), work, self.clock, table, sets, values, ends, self.weigh.arrays)
        flat, plane, line = table.ravel(), 1 << middle, 1 << low
        piece = min(plane, _PIECE)
        within_planes = len(table), (plane, line, line), weights[low:middle]
        across_planes = plane // piece, (piece, plane, piece), weights[middle:]
        for items, shape, some in (within_planes, across_planes):
            in_blocks(loops.sweep, items, flat.size / items / 1200, self.clock, flat, shape, some)
        return flat

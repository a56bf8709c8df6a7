"""Finds the rows that a solution of the growing family's program breaks."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from entrobound.entropy.sets import Array, Weigher, pack
from entrobound.lp.extension import Extension
from entrobound.lp.index_space import IndexSpace
from entrobound.lp.rows import Row, size_row, submodular_row
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import TooLarge

_CUTS_FOR_A_SET = 3  # in one round
_MOST_SETS = 1_000_000


class Point(NamedTuple):
    """A value for each column, the weights in the same type of number, and the largest fault to overlook."""

    x: Array
    weigh: Weigher
    tolerance: float

    @classmethod
    def of_floats(cls, x: Array, weigh: Weigher) -> Point:
        return cls(x.astype(weigh.dtype), weigh, 2e-5)

    @classmethod
    def of_integers(cls, x: Sequence[int], weights: Sequence[int]) -> Point:
        fits = 8 * (max(map(abs, x)) + sum(weights)) < 2**63
        weigh = Weigher(weights, np.int64 if fits else object)
        return cls(np.array(x, weigh.dtype), weigh, 0)


class Essential(NamedTuple):
    """F, from the essential sets; the column of each; and the position of one set of each column."""

    F: Extension
    column: Array
    first: Array

    def columns(self) -> list[int]:
        return self.column[self.first].tolist()


def ceilings(F: Extension, sets: Array) -> list[Row]:
    """For each set, the size row from the essential set that gives F its value there."""
    best = np.concatenate([block.argmin(1) for block in F.costs(sets)])
    return [size_row(start, end) for start, end in zip(F.sets[best].tolist(), sets.tolist())]


class Separator:
    """``columns`` is the program's own list of its sets, which grows from round to round."""

    def __init__(self, space: IndexSpace, columns: list[int]) -> None:
        self.space, self.columns, self.n = space, columns, space.masks.n
        self._images = pack([], self.n)  # every set of each column's orbit, column by column
        self._owner = np.zeros(0, int)  # the column of each of those
        self._noise = np.random.default_rng(0)

    def broken_rows(self, point: Point, clock: Clock) -> tuple[Essential, list[Row]]:
        """The point's essential sets, and rows that it breaks: none only if it extends to a valid polymatroid."""
        self._list_new_orbits(clock)
        essential, rows = self._essential(point, clock)
        rows += self._undecoded(essential.F, point.tolerance)
        rows += self._not_submodular(essential, point.tolerance)
        return essential, rows

    def _list_new_orbits(self, clock: Clock) -> None:
        listed = int(self._owner[-1]) + 1 if len(self._owner) else 0
        orbits = [self.space.orbits.orbit(mask) for mask in self.columns[listed:]]
        clock.spend(200 + sum(map(len, orbits)) / 10)
        sizes = np.array([len(orbit) for orbit in orbits], int)
        self._images = np.append(self._images, pack((mask for orbit in orbits for mask in orbit), self.n))
        self._owner = np.append(self._owner, np.repeat(np.arange(listed, len(self.columns)), sizes))
        if len(self._images) > _MOST_SETS:
            raise TooLarge

    def _essential(self, point: Point, clock: Clock) -> tuple[Essential, list[Row]]:
        """Sort out the essential sets, and give the rows for sets whose value is above what another allows."""
        (x, weigh, tolerance), images, owner = point, self._images, self._owner
        own = np.searchsorted(owner, np.arange(len(x)))  # where each column's own set stands among the images
        cheapest, via = np.empty_like(x), np.empty(len(x), int)  # the best that any other set offers each column
        out_of_reach, start = x.max() + sum(weigh.weights) + 1, 0
        for block in Extension(images, x[owner], weigh, clock.tick).costs(images[own]):
            here, span = np.arange(len(block)), slice(start, start + len(block))
            block[here, own[span]] = out_of_reach
            via[span] = block.argmin(1)
            cheapest[span] = block[here, via[span]]
            start += len(block)
        too_high = np.flatnonzero(x > cheapest + tolerance)
        rows = [size_row(int(images[via[j]]), self.columns[j]) for j in too_high]
        # Two sets that differ in messages of next to no weight explain each other, so the larger has to stay.
        added = images[own] & ~images[via]
        is_twin = (added != 0) & (weigh(added) <= 10 * tolerance) & (x <= cheapest + tolerance)
        needed = np.flatnonzero(((x < cheapest - tolerance) | is_twin)[owner])
        column = owner[needed]
        F = Extension(images[needed], x[column], weigh, clock.tick)
        return Essential(F, column, np.flatnonzero(needed == own[column])), rows

    def _undecoded(self, F: Extension, tolerance: float) -> list[Row]:
        receivers = self.space.masks.receivers
        known, decoded = pack((k for _, k in receivers), self.n), pack((k | 1 << i for i, k in receivers), self.n)
        return ceilings(F, known[F(decoded) > F(known) + tolerance])

    def _not_submodular(self, essential: Essential, tolerance: float) -> list[Row]:
        """Rows for some pairs that fail, and few for any one set.

        A pair's row is the sum of |A∖B|·|B∖A| elemental ones, so pairs go by their excess for each of those.
        """
        F, found, count = essential.F, [], 0
        F.tabulate_if_cheaper(len(essential.first) * len(F.sets))
        for failures in F.failures(self._noise.permutation(essential.first), essential.column, tolerance):
            found.append(failures)
            if (count := count + len(failures.a)) > 100 * len(essential.first):
                break
        if not count:
            return []
        a, b, excess = map(np.concatenate, zip(*found))
        A, B = F.sets[a], F.sets[b]
        area = np.bitwise_count(A & ~B).astype(float) * np.bitwise_count(B & ~A).astype(float)
        order = np.argsort(-(excess / excess.max()) / np.maximum(area, 1), kind="stable")
        chosen = order[self._spread(essential.column[a[order]], essential.column[b[order]])]
        A, B = A[chosen], B[chosen]
        rows = [submodular_row(*pair) for pair in zip(A.tolist(), B.tolist())]
        return rows + ceilings(F, np.unique(np.concatenate([A | B, A & B])))

    def _spread(self, first: Array, second: Array) -> list[int]:
        """The positions of the pairs of columns that are taken, in order, while both columns have room."""
        room, taken = [_CUTS_FOR_A_SET] * len(self.columns), []
        for k, (i, j) in enumerate(zip(first.tolist(), second.tolist())):
            if room[i] and room[j]:
                taken.append(k)
                for column in {i, j}:
                    room[column] -= 1
        return taken

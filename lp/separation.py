"""Finds the rows that a solution of the growing family's program breaks."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from entrobound.entropy.sets import Array, Weigher, pack
from entrobound.lp.extension import Extension
from entrobound.lp.program import Program
from entrobound.lp.rows import Row, size_row, submodular_row
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import TooLarge

_CUTS_FOR_A_SET = 3  # in one round
_MOST_SETS = 1_000_000


class _Point(NamedTuple):
    """A value for each set's column, the weights in the same type of number, and the largest fault to overlook."""

    x: Array
    weigh: Weigher
    tolerance: float


class Essential(NamedTuple):
    """F, from the essential sets; the column of each; and the position of one set of each column."""

    F: Extension
    column: Array
    first: Array


def ceilings(F: Extension, sets: Array) -> list[Row]:
    """For each set, the size row from the essential set that gives F its value there."""
    best = np.concatenate([block.argmin(1) for block in F.costs(sets)])
    return [size_row(start, end) for start, end in zip(F.sets[best].tolist(), sets.tolist())]


class Separator:
    """Gives a solution's essential sets, and rows that it breaks: none only if it extends to a valid polymatroid."""

    def __init__(self, program: Program[Any, Any]) -> None:
        self.program, self.space, self.n = program, program.space, program.space.n
        self._start = sum(key < 0 for key in program.keys)  # the first column that is a set's
        self._named = pack(self.space.named, self.n)
        self._named_columns = [program.place(mask) - self._start for mask in self.space.named]
        self._sets: list[int] = []  # of those columns
        self._images = pack([], self.n)  # every set of each one's orbit, column by column
        self._owner = np.zeros(0, int)  # the column of each image
        self._noise = np.random.default_rng(0)

    def roughly(self, x: Array, clock: Clock) -> tuple[Essential, list[Row]]:
        """For a floating-point solution."""
        space = self.space
        weights = [float(w) for w in space.weights(self.program.by_key(x.tolist()), Fraction(1, space.scale))]
        point = _Point(x[self._start :].astype(space.float_type), Weigher(weights, space.float_type), space.tolerance)
        return self._broken_rows(point, clock)

    def exactly(self, numerators: Sequence[int], denominator: int, clock: Clock) -> tuple[Essential, list[Row]]:
        """For an exact solution."""
        weights, x = self.space.weights(self.program.by_key(numerators), denominator), numerators[self._start :]
        number = np.int64 if 8 * (max(map(abs, x)) + sum(weights)) < 2**63 else object
        return self._broken_rows(_Point(np.array(x, number), Weigher(weights, number), 0), clock)

    def _broken_rows(self, point: _Point, clock: Clock) -> tuple[Essential, list[Row]]:
        self._list_new_orbits(clock)
        essential, rows = self._essential(point, clock)
        too_low = essential.F(self._named) < point.x[self._named_columns] - point.tolerance
        rows += ceilings(essential.F, self._named[too_low])
        return essential, rows + self._not_submodular(essential, point.tolerance)

    def _list_new_orbits(self, clock: Clock) -> None:
        listed, self._sets = len(self._sets), self.program.keys[self._start :]
        orbits = [self.space.orbits.orbit(mask) for mask in self._sets[listed:]]
        clock.spend(200 + sum(map(len, orbits)) / 10)
        sizes = np.array([len(orbit) for orbit in orbits], int)
        self._images = np.append(self._images, pack((mask for orbit in orbits for mask in orbit), self.n))
        self._owner = np.append(self._owner, np.repeat(np.arange(listed, len(self._sets)), sizes))
        if len(self._images) > _MOST_SETS:
            raise TooLarge

    def _essential(self, point: _Point, clock: Clock) -> tuple[Essential, list[Row]]:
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
        rows = [size_row(int(images[via[j]]), self._sets[j]) for j in too_high]
        # Two sets that differ in messages of next to no weight explain each other, so the larger has to stay.
        added = images[own] & ~images[via]
        is_twin = (added != 0) & (weigh(added) <= 10 * tolerance) & (x <= cheapest + tolerance)
        needed = np.flatnonzero(((x < cheapest - tolerance) | is_twin)[owner])
        column = owner[needed]
        F = Extension(images[needed], x[column], weigh, clock.tick)
        return Essential(F, column, np.flatnonzero(needed == own[column])), rows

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
        room, taken = [_CUTS_FOR_A_SET] * len(self._sets), []
        for k, (i, j) in enumerate(zip(first.tolist(), second.tolist())):
            if room[i] and room[j]:
                taken.append(k)
                for column in {i, j}:
                    room[column] -= 1
        return taken

"""The polymatroid program on whichever rows have been added so far."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Generic, TypeVar

from entrobound.lp.rows import Row
from entrobound.lp.space import P, Space, W
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import Infeasible
from entrobound.solvers.exact import ExactProgram
from entrobound.solvers.program import Limit, LinearProgram, Number
from entrobound.solvers.rational import Sparse

T = TypeVar("T")
_BOX = 2  # its size, as a multiple of the largest entropy so far
_Identity = tuple[frozenset[tuple[int, int]], Number]  # a row's entries and right side


class Program(Generic[P, W]):
    """Column 0 is the objective.

    Entropies with no ceiling of their own are held in a box while they are raised. The box is gone whenever the
    objective is minimised, so no proof can lean on it, and it is then widened to hold that solution.
    """

    def __init__(self, space: Space[P, W], lp: LinearProgram | None = None) -> None:
        self.space, self.lp = space, lp or ExactProgram(space.scale)
        self.keys: list[int] = []  # of each column
        self.rows: list[Row] = []
        self._place: dict[int, int] = {}
        self._present: set[_Identity] = set()
        self._falling: list[int] = []  # each column's cost while the columns are raised
        self.boxed: list[int] = []
        self.box = 1
        self._ceiling: Limit = math.inf  # the box, or infinity while it is gone
        for key in space.first_keys:
            self.place(key)

    def place(self, key: int) -> int:
        """The number of a key's column, which is made if it is new."""
        column = self.space.column(key)
        if (found := self._place.get(column)) is None:
            found = self._place[column] = len(self.keys)
            self.keys.append(column)
        return found

    def by_key(self, x: Sequence[T]) -> Callable[[int], T]:
        return lambda key: x[self.place(key)]

    def add(self, rows: Iterable[Row], clock: Clock) -> int:
        """Add the rows that are new, and count them."""
        space = self.space
        fresh: list[Sparse] = []
        kept: dict[_Identity, Row] = {}
        for row in rows:
            space.tick(clock, 6)
            entries: Sparse = {}
            for c, key in space.terms(row):
                j = self.place(key)
                if total := entries.pop(j, 0) + c:
                    entries[j] = total
            least = -space.constant(row)
            identity = frozenset(entries.items()), least
            if (entries or least > 0) and identity not in self._present and identity not in kept:
                fresh.append(entries)
                kept[identity] = row
        self._add_new_columns(clock)
        self.lp.add_rows(fresh, [least for _, least in kept])
        self.rows += kept.values()
        self._present.update(kept)
        return len(fresh)

    def _add_new_columns(self, clock: Clock) -> None:
        start, bounds = len(self._falling), []
        for key in self.keys[start:]:
            self.space.tick(clock, 2)
            bounds.append(self.space.bounds(key))
        boxed = [j for j, (_, upper) in enumerate(bounds, start) if upper == math.inf and self.keys[j] >= 0]
        self.lp.add_columns([lower for lower, _ in bounds], [upper for _, upper in bounds])
        if boxed:
            self.lp.set_upper_bounds(boxed, self._ceiling)
        self.boxed += boxed
        self._falling += [-1 if self.space.rises(key) else 0 for key in self.keys[start:]]

    def minimise(self, clock: Clock, *, afresh: bool = False) -> None:
        """Find the least objective."""
        self._set_ceiling(math.inf)
        self.lp.set_bounds(0, *self.space.bounds(self.keys[0]))
        self.lp.set_costs([1] + [0] * (len(self.keys) - 1))
        if not self.lp.run(clock, afresh=afresh):
            self.lp.restart()
            if not self.lp.run(clock, afresh=afresh):
                raise Infeasible("HiGHS twice called a feasible program infeasible")
        if self.boxed:
            self.box = max(self.box, _BOX * self.lp.largest(self.boxed))

    def multiples(self, duals: Mapping[int, Fraction]) -> list[tuple[Fraction, Row]]:
        return [(times, self.rows[i]) for i, times in duals.items()]

    def proof(self, clock: Clock) -> P | None:
        """The exact proof of the least objective that was just found, if its multipliers give one."""
        return self.space.lift(self.multiples(self.lp.duals(clock)))

    def freest(self, bound: Fraction, clock: Clock) -> bool:
        """Hold the objective at a bound and raise the other columns as far as they go. False if that is ruled out."""
        held = self.space.whole(bound)
        self._set_ceiling(self.box)
        self.lp.set_bounds(0, held, held)
        self.lp.set_costs([0, *self._falling[1:]])
        return self.lp.run(clock)

    def nearly_freest(self, bound: Fraction, penalty: int, clock: Clock, *, afresh: bool) -> bool:
        """Do both in one solve, by making the objective dear. If the penalty is too low, it ends above its least."""
        self._set_ceiling(self.box)
        self.lp.set_bounds(0, self.space.whole(bound), self.space.bounds(self.keys[0])[1])
        self.lp.set_costs([penalty * len(self.keys), *self._falling[1:]])
        return self.lp.run(clock, afresh=afresh)

    def _set_ceiling(self, ceiling: Limit) -> None:
        if self.boxed and ceiling != self._ceiling:
            self.lp.set_upper_bounds(self.boxed, ceiling)
        self._ceiling = ceiling


def best_proof(space: Space[P, W], rows: Iterable[Row], clock: Clock, *, afresh: bool = False) -> P | None:
    """The best proof from just these rows."""
    program = Program(space)
    program.add(rows, clock)
    program.minimise(clock, afresh=afresh)
    return program.proof(clock)

"""The polymatroid program on whichever rows have been added so far."""

from collections.abc import Iterable
from fractions import Fraction

import numpy as np

from entrobound.certificates.kernel.rules import Part
from entrobound.entropy.sets import Weigher
from entrobound.lp.index_space import IndexSpace
from entrobound.lp.rows import Row
from entrobound.solvers.clock import Clock
from entrobound.solvers.exact import ExactProgram
from entrobound.solvers.rational import Sparse

_Key = tuple[frozenset[tuple[int, int]], int]  # a row's entries and right side


class Program:
    """Column 0 is F(∅). Each column lies between its floor and w(V). Floats are in units of the heaviest weight."""

    def __init__(self, space: IndexSpace) -> None:
        self.space = space
        self.top = sum(space.masks.weights)
        self.lp = ExactProgram(max([1, *space.masks.weights]))
        self.weigh = Weigher([w / self.lp.scale for w in space.masks.weights], np.float32)
        self.sets: list[int] = []
        self.rows: list[Row] = []
        self._place: dict[int, int] = {}
        self._present: set[_Key] = set()
        self.place(0)
        self.place(space.masks.everything)

    def place(self, mask: int) -> int:
        """The number of a set's column, which is made if it is new."""
        column = self.space.column(mask)
        if (found := self._place.get(column)) is None:
            found = self._place[column] = len(self.sets)
            self.sets.append(column)
        return found

    def add(self, rows: Iterable[Row], clock: Clock) -> int:
        """Add the rows that are new, and count them."""
        fresh: list[Sparse] = []
        kept: dict[_Key, Row] = {}
        for row in rows:
            self.space.tick(clock, 6)
            entries: Sparse = {}
            for c, mask in row.terms():
                j = self.place(mask)
                if total := entries.pop(j, 0) + c:
                    entries[j] = total
            key = frozenset(entries.items()), -self.space.constant(row)
            if entries and key not in self._present and key not in kept:
                fresh.append(entries)
                kept[key] = row
        floors = []
        for mask in self.sets[len(self.lp.lower) :]:
            self.space.tick(clock, 2)
            floors.append(self.space.floor(mask))
        self.lp.add_columns(floors, [self.top] * len(floors))
        self.lp.add_rows(fresh, [least for _, least in kept])
        self.rows += kept.values()
        self._present.update(kept)
        return len(fresh)

    def minimise(self, clock: Clock, *, afresh: bool = False) -> None:
        """Find the least F(∅): by simplex from the last basis, or afresh by interior point."""
        self.lp.set_bounds(0, self.space.floor(self.sets[0]), self.top)
        self.lp.set_costs([1] + [0] * (len(self.sets) - 1))
        self._optimise(clock, afresh)

    def proof(self, clock: Clock) -> Part:
        """The exact proof of the least F(∅) that was just found."""
        return self.space.lift((times, self.rows[i]) for i, times in self.lp.duals(clock).items())

    def exact_optimum(self, clock: Clock) -> tuple[Part, list[Fraction]]:
        """The proof and the solution of the least F(∅), optimal even where floating point cannot tell."""
        x, duals = self.lp.optimum(clock)
        return self.space.lift((times, self.rows[i]) for i, times in duals.items()), x

    def freest(self, bound: Fraction, clock: Clock) -> bool:
        """Hold F(∅) at a bound and raise the other columns as far as they go. False if the rows rule that out."""
        held = self.space.masks.whole(bound)
        self.lp.set_bounds(0, held, held)
        self.lp.set_costs([0] + [-1] * (len(self.sets) - 1))
        return self.lp.highs.run(clock)

    def nearly_freest(self, bound: Fraction, penalty: int, clock: Clock, *, afresh: bool) -> None:
        """Do both in one solve, by making F(∅) dear. If the penalty is too low, F(∅) ends above its least value."""
        self.lp.set_bounds(0, self.space.masks.whole(bound), self.top)
        self.lp.set_costs([penalty * len(self.sets)] + [-1] * (len(self.sets) - 1))
        self._optimise(clock, afresh)

    def exceeds(self, value: float, bound: Fraction) -> bool:
        """Whether a column's floating-point value is clearly above a bound."""
        return value > self.space.masks.whole(bound) / self.lp.scale + 1e-8

    def proof_from_tight_rows(self, clock: Clock) -> Part:
        """The best proof from the rows that have a multiplier now. They are few, and this program is left as it is."""
        tight = Program(self.space)
        tight.add(
            (self.rows[i] for i in np.flatnonzero(np.array(self.lp.highs.model.getSolution().row_dual) > 1e-9)), clock
        )
        tight.minimise(clock, afresh=True)
        return tight.proof(clock)

    def _optimise(self, clock: Clock, afresh: bool) -> None:
        self.lp.highs.set(solver="ipx" if afresh else "simplex")
        try:
            self.lp.highs.optimise(clock, lengthy=afresh)
        finally:
            self.lp.highs.set(solver="simplex")

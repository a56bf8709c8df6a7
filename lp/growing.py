"""The least objective that Shannon inequalities allow, from a growing family of sets, with no pass through all 2^n.

Values on a family extend to all sets by F(S) = min value(C) + w(S∖C), and only the essential sets,
those that this minimum needs, have to be tested against one another. Each round solves the program
on the rows so far, and adds rows that the solution breaks. Every round's least objective is a proved
bound, and when nothing is broken the essential sets are the witness.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from fractions import Fraction
from typing import TYPE_CHECKING, Generic

import numpy as np

from entrobound.entropy.sets import Array, pack
from entrobound.lp.extension import Extension
from entrobound.lp.program import Program, best_proof
from entrobound.lp.rows import Row
from entrobound.lp.separation import Essential, Separator, ceilings
from entrobound.lp.space import P, Space, W
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import SolverError, Stalled, TooLarge
from entrobound.solvers.exact import ExactProgram
from entrobound.solvers.program import LinearProgram
from entrobound.solvers.rational import over_one_denominator

if TYPE_CHECKING:
    from entrobound.lp.large.rounds import LargeFamily

SIMPLEX_ROWS = 2000  # past this, a fresh interior-point solve beats simplex from the last basis
_EXACT_ROWS, _EXACT_WORK = 3000, 1e6  # past either, first-order rounds are worth loading the compiled loops
_MOST_ROWS = 300_000
_COARSE = 1000  # floating point sees every fault in multiples of one such part of the heaviest weight
_MOST_PENALTY = 10**5

FurtherCuts = Callable[[Extension, Clock], list[Row]]


class GrowingFamily(Generic[P, W]):
    """The search on one space. It can be stopped and taken up again.

    ``bound`` is the value at which the objective is held: the best that is proved, or the least that matters.
    """

    bound: Fraction

    def __init__(self, space: Space[P, W], seeds: Iterable[Row] = (), lp: LinearProgram | None = None) -> None:
        self.space = space
        self.program = Program(space, lp)
        self._separator = Separator(self.program)
        self._pending = [*space.first_rows(), *seeds]
        self._fresh = 0  # rows that the last round added
        self._penalty, self._work = 30, 0
        self._large: LargeFamily[P, W] | None = None
        self._has_stalled = False

    def suggest(self, rows: Iterable[Row]) -> None:
        """Rows to add when the search goes on."""
        self._pending += rows

    def first_proof(self, clock: Clock) -> P | None:
        """What the rows so far prove."""
        self.program.add(self._pending, clock)
        self.program.minimise(clock, afresh=len(self.program.rows) > SIMPLEX_ROWS)
        return self.program.proof(clock)

    def search(
        self, bound: Fraction, clock: Clock, pause: Clock | None = None, cuts: FurtherCuts | None = None
    ) -> Iterator[P | W]:
        """Yield proofs of more than the bound, each better than the last, and then the witness.

        ``pause`` is heeded between rounds only, so that no work is lost. With ``cuts``, which gives rows
        of stronger inequalities that a polymatroid breaks, the search ends without a witness.
        """
        lp, self.bound = self.program.lp, bound
        self.program.add(self._pending, clock)
        while True:
            (pause or clock).tick()
            essential = None
            if isinstance(lp, ExactProgram) and self._suits_first_order and not cuts:
                with suppress(Stalled):
                    yield from self._first_order_rounds(lp, clock, pause or clock)
                    return
            if isinstance(lp, ExactProgram):
                before = clock.work
                yield from self._solve_large(lp, clock) if self._is_large else self._solve_small(clock)
                essential, rows = self._broken_rows(lp.highs.values, cuts, clock)
                self._work += clock.work - before
                if self._grow(rows, clock):
                    continue
                if self._is_above_the_bound(lp) and self._penalty <= _MOST_PENALTY:
                    self._penalty *= 10  # nothing is broken, but the objective was too cheap to stay at the bound
                    yield from self._minimise(clock, afresh=True)
                    continue
                if cuts:
                    return
                yield from self._solve_finely(clock)
            else:
                yield from self._solve_small(clock)
            if (witness := self._exact_witness(essential, clock)) is not None:
                yield witness
                return

    @property
    def is_first_order(self) -> bool:
        return self._large is not None and not self._has_stalled

    @property
    def listed_sets(self) -> int:
        """The sets of all the orbits that it holds."""
        return len(self._large.columns.images) if self._large else self.space.orbits.listed_sets

    @property
    def _suits_first_order(self) -> bool:
        """Those rounds hold a set in a machine word, and see only coarse numbers."""
        is_coarse = self.space.scale <= _COARSE and self.space.largest_coefficient <= _COARSE
        is_worth_it = len(self.program.rows) > _EXACT_ROWS or self._work > _EXACT_WORK
        return is_worth_it and self.space.n <= 64 and is_coarse and not self._has_stalled

    def _first_order_rounds(self, lp: ExactProgram, clock: Clock, pause: Clock) -> Iterator[P | W]:
        from entrobound.lp.large.rounds import LargeFamily

        self._large = self._large or LargeFamily(self.program, lp.highs.values, clock)
        self._large.add(self._pending, clock)
        self._pending = []
        try:
            yield from self._large.search(self.bound, clock, pause)
        except Stalled:  # interior-point rounds are slower, but reach any vertex exactly
            self._has_stalled = True
            self._grow(self._large.rows.at(np.arange(len(self._large.rows))), clock)
            raise
        finally:
            self.bound = self._large.bound

    @property
    def _is_large(self) -> bool:
        return len(self.program.rows) > SIMPLEX_ROWS

    def _is_above_the_bound(self, lp: ExactProgram) -> bool:
        return bool(lp.highs.values[0] > self.space.whole(self.bound) / lp.scale + 1e-8)

    def _if_better(self, proof: P | None) -> Iterator[P]:
        if proof is not None and proof.bound > self.bound:
            self.bound = proof.bound
            yield proof

    def _minimise(self, clock: Clock, afresh: bool = False) -> Iterator[P]:
        self.program.minimise(clock, afresh=afresh)
        yield from self._if_better(self.program.proof(clock))

    def _hold(self, clock: Clock) -> None:
        """Raise the columns at a bound that the rows are known to allow."""
        if not self.program.freest(self.bound, clock):
            self.program.lp.restart()
            if not self.program.freest(self.bound, clock):
                raise SolverError("HiGHS twice called a feasible program infeasible")

    def _solve_small(self, clock: Clock) -> Iterator[P]:
        """Raise the columns with the objective held at the bound. If the rows rule that out, they prove more."""
        if not self.program.freest(self.bound, clock):
            yield from self._minimise(clock)
            self._hold(clock)

    def _solve_large(self, lp: ExactProgram, clock: Clock) -> Iterator[P]:
        """Do both in one solve, and look for a better proof only if the objective rose."""
        program = self.program
        if not program.nearly_freest(self.bound, self._penalty, clock, afresh=self._fresh > len(program.rows) // 20):
            yield from self._minimise(clock, afresh=True)
            self._hold(clock)
        elif self._is_above_the_bound(lp):
            used = [program.rows[i] for i in lp.used_rows()]  # they are few, and this program is left as it is
            yield from self._if_better(best_proof(self.space, [*self.space.first_rows(), *used], clock, afresh=True))

    def _solve_finely(self, clock: Clock) -> Iterator[P]:
        """With fine weights, the rows may prove more than the bound by less than the solver's tolerance."""
        if self.space.scale > _COARSE:
            self.program.minimise(clock)
            _, duals = self.program.lp.optimum(clock)
            yield from self._if_better(self.space.lift(self.program.multiples(duals)))
            self._hold(clock)

    def _broken_rows(self, x: Array, cuts: FurtherCuts | None, clock: Clock) -> tuple[Essential, list[Row]]:
        """The essential sets of a solution, and rows that it breaks. Further cuts wait until it is a polymatroid."""
        essential, rows = self._separator.roughly(x, clock)
        if cuts and not rows and (rows := cuts(essential.F, clock)):
            sets = pack({mask for row in rows for _, mask in row.terms()}, self.space.n)
            rows += ceilings(essential.F, sets)
        return essential, rows

    def _grow(self, rows: list[Row], clock: Clock) -> bool:
        """Add rows, and say whether any was new."""
        self._pending = rows
        self._fresh = self.program.add(rows, clock)
        if len(self.program.rows) > _MOST_ROWS:
            raise TooLarge
        return self._fresh > 0

    def _exact_witness(self, essential: Essential | None, clock: Clock) -> W | None:
        """The solution made exact; or None, with rows added, if it has a fault that floating point did not see."""
        exact = self.program.lp.vertex(clock)
        numerators, denominator = over_one_denominator(exact)
        if essential is None or denominator * self.space.scale > _COARSE:
            essential, rows = self._separator.exactly(numerators, denominator, clock)
            if self._grow(rows, clock):
                return None
        return self.space.witness(essential.F.sets[essential.first].tolist(), self.program.by_key(exact))

"""The Shannon bound from a growing family of sets, with no pass through all 2^n.

Values on a family extend to all sets by F(S) = min value(C) + w(S∖C), and only the essential sets,
those that this minimum needs, have to be tested against one another. Each round solves the program
on the rows so far, and adds rows that the solution breaks. Every round's least F(∅) is a proved
bound, and when nothing is broken the essential sets are the witness.
"""

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction

from entrobound.certificates.kernel.polymatroid import Polymatroid
from entrobound.certificates.kernel.rules import Part
from entrobound.entropy.sets import pack
from entrobound.lp.extension import Extension
from entrobound.lp.index_space import IndexSpace
from entrobound.lp.program import Program
from entrobound.lp.rows import Row, size_row
from entrobound.lp.separation import Essential, Point, Separator, ceilings
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import SolverError, TooLarge
from entrobound.solvers.rational import over_one_denominator

SIMPLEX_ROWS = 2000  # past this, a fresh interior-point solve beats simplex from the last basis
_MOST_ROWS = 300_000
_COARSE = 1000  # floating point sees every fault in multiples of one such part of the heaviest weight

FurtherCuts = Callable[[Extension, Clock], list[Row]]


class GrowingFamily:
    """The search on one problem. It can be stopped and taken up again."""

    def __init__(self, space: IndexSpace, seeds: Iterable[Row] = ()) -> None:
        self.space = space
        self.program = Program(space)
        self._separator = Separator(space, self.program.sets)
        self._pending = [*(size_row(0, knows) for _, knows in space.masks.receivers), *seeds]
        self._fresh = 0  # rows that the last round added
        self._penalty = 30

    def first_proof(self, clock: Clock) -> Part:
        """What the seed rows prove."""
        self.program.add(self._pending, clock)
        self.program.minimise(clock)
        return self.program.proof(clock)

    def search(
        self, bound: Fraction, clock: Clock, pause: Clock | None = None, cuts: FurtherCuts | None = None
    ) -> Iterator[Part | Polymatroid]:
        """Given a proved bound, yield better proofs, and at last the witness.

        ``pause`` is heeded between rounds only, so that no work is lost. With ``cuts``, which gives rows
        of stronger inequalities that a polymatroid breaks, the search ends without a witness.
        """
        program = self.program
        program.add(self._pending, clock)
        while True:
            (pause or clock).tick()
            solve = self._solve_large if len(program.rows) > SIMPLEX_ROWS else self._solve_small
            for proof in solve(bound, clock):
                bound = proof.bound
                yield proof
            x = program.lp.highs.values
            essential, rows = self._broken_rows(Point.of_floats(x, program.weigh), cuts, clock)
            if self._grow(rows, clock):
                continue
            if program.exceeds(x[0], bound) and self._penalty <= 10**5:
                self._penalty *= 10  # nothing is broken, but F(∅) was too cheap to stay at the bound
                continue
            if cuts:
                return
            for proof in self._solve_finely(bound, clock):
                bound = proof.bound
                yield proof
            if witness := self._exact_witness(essential, clock):
                yield witness
                return

    def _solve_small(self, bound: Fraction, clock: Clock) -> Iterator[Part]:
        """Raise the columns with F(∅) held at the bound. If the rows rule that out, they prove a better one."""
        program = self.program
        while not program.freest(bound, clock):
            program.minimise(clock)
            if (proof := program.proof(clock)).bound <= bound:
                program.lp.highs.restart()
                return self._hold(bound, clock)
            bound = proof.bound
            yield proof

    def _solve_large(self, bound: Fraction, clock: Clock) -> Iterator[Part]:
        """Do both in one solve, and look for a better proof only if F(∅) rose."""
        program = self.program
        program.nearly_freest(bound, self._penalty, clock, afresh=self._fresh > len(program.rows) // 20)
        if program.exceeds(program.lp.highs.values[0], bound):
            proof = program.proof_from_tight_rows(clock)
            if proof.bound > bound:
                yield proof

    def _solve_finely(self, bound: Fraction, clock: Clock) -> Iterator[Part]:
        """With fine weights, the rows may prove more than the bound by less than the solver's tolerance."""
        if self.program.lp.scale > _COARSE:
            self.program.minimise(clock)
            proof, _ = self.program.exact_optimum(clock)
            if proof.bound > bound:
                yield proof
            self._hold(max(bound, proof.bound), clock)

    def _hold(self, bound: Fraction, clock: Clock) -> None:
        if not self.program.freest(bound, clock):
            raise SolverError("HiGHS twice called a feasible program infeasible")

    def _broken_rows(self, point: Point, cuts: FurtherCuts | None, clock: Clock) -> tuple[Essential, list[Row]]:
        """The essential sets of a solution, and rows that it breaks. Further cuts wait until it is a polymatroid."""
        essential, rows = self._separator.broken_rows(point, clock)
        if cuts and not rows and (rows := cuts(essential.F, clock)):
            sets = pack({mask for row in rows for _, mask in row.terms()}, self.space.masks.n)
            rows += ceilings(essential.F, sets)
        return essential, rows

    def _grow(self, rows: list[Row], clock: Clock) -> bool:
        """Add rows, and say whether any was new."""
        self._pending = rows
        self._fresh = self.program.add(rows, clock)
        if len(self.program.rows) > _MOST_ROWS:
            raise TooLarge
        return self._fresh > 0

    def _exact_witness(self, essential: Essential, clock: Clock) -> Polymatroid | None:
        """The solution made exact; or None, with rows added, if it has a fault too small for floating point."""
        exact = self.program.lp.vertex(clock)
        numerators, denominator = over_one_denominator(exact)
        if denominator * self.program.lp.scale > _COARSE:
            point = Point.of_integers(numerators, [w * denominator for w in self.space.masks.weights])
            essential, rows = self._separator.broken_rows(point, clock)
            if self._grow(rows, clock):
                return None
        return self.space.polymatroid((self.program.sets[j], exact[j]) for j in essential.columns())

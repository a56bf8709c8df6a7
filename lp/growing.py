"""The Shannon bound from a growing family of sets, with no pass through all 2^n.

Values on a family extend to all sets by F(S) = min value(C) + w(S∖C), and only the essential sets,
those that this minimum needs, have to be tested against one another. Each round solves the program
on the rows so far, and adds rows that the solution breaks. Every round's least F(∅) is a proved
bound, and when nothing is broken the essential sets are the witness.
"""

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from entrobound.certificates.kernel.polymatroid import Polymatroid
from entrobound.certificates.kernel.rules import Part
from entrobound.entropy.sets import Array, pack
from entrobound.lp.extension import Extension
from entrobound.lp.program import Program
from entrobound.lp.rows import Row, size_row, submodular_row
from entrobound.lp.space import Space
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import SolverError, TooLarge

TOLERANCE = 2e-5
SIMPLEX_ROWS = 2000  # past this, a fresh interior-point solve beats simplex from the last basis
_CUTS_FOR_A_SET = 3  # in one round
_MOST_ROWS, _MOST_SETS = 300_000, 1_000_000

FurtherCuts = Callable[[Extension, Clock], list[Row]]


class _Essential(NamedTuple):
    """F, from the essential sets; the column of each; and the position of one set of each column."""

    F: Extension
    column: Array
    first: Array


class GrowingFamily:
    """The search on one problem. It can be stopped and taken up again."""

    def __init__(self, space: Space, seeds: Iterable[Row] = ()) -> None:
        self.space, self.n = space, space.masks.n
        self.program = Program(space)
        self._pending: list[Row] = [*(size_row(0, knows) for _, knows in space.masks.receivers), *seeds]
        self._images, self._owner = pack([], self.n), np.zeros(0, int)
        self._fresh = self._listed = 0
        self._penalty = 30
        self._noise = np.random.default_rng(0)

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
            essential, self._pending = self._broken_rows(x, cuts, clock)
            self._fresh = program.add(self._pending, clock)
            if len(program.rows) > _MOST_ROWS or len(self._images) > _MOST_SETS:
                raise TooLarge
            if self._fresh:
                continue
            if not program.exceeds(x[0], bound) or self._penalty > 10**5:
                break
            self._penalty *= 10  # nothing is broken, but F(∅) was too cheap to stay at the bound
        if not cuts:
            exact = program.lp.vertex(clock)
            yield self.space.polymatroid((program.sets[j], exact[j]) for j in np.unique(essential.column).tolist())

    def _solve_small(self, bound: Fraction, clock: Clock) -> Iterator[Part]:
        """Raise the columns with F(∅) held at the bound. If the rows rule that out, they prove a better one."""
        program = self.program
        while not program.freest(bound, clock):
            program.minimise(clock)
            if (proof := program.proof(clock)).bound > bound:
                bound = proof.bound
                yield proof
                continue
            program.lp.highs.restart()
            if not program.freest(bound, clock):
                raise SolverError("HiGHS twice called a feasible program infeasible")
            return

    def _solve_large(self, bound: Fraction, clock: Clock) -> Iterator[Part]:
        """Do both in one solve, and look for a better proof only if F(∅) rose."""
        program = self.program
        program.nearly_freest(bound, self._penalty, clock, afresh=self._fresh > len(program.rows) // 20)
        if program.exceeds(program.lp.highs.values[0], bound):
            proof = program.proof_from_tight_rows(clock)
            if proof.bound > bound:
                yield proof

    def _broken_rows(self, x: Array, cuts: FurtherCuts | None, clock: Clock) -> tuple[_Essential, list[Row]]:
        """The essential sets of a solution, and rows that it breaks. Further cuts wait until it is a polymatroid."""
        essential, rows = self._essential(x.astype(np.float32), clock)
        rows += self._undecoded(essential.F) + self._not_submodular(essential)
        if cuts and not rows and (rows := cuts(essential.F, clock)):
            sets = pack({mask for row in rows for _, mask in row.terms()}, self.n)
            rows += self._ceilings(essential.F, sets)
        return essential, rows

    def _essential(self, x: Array, clock: Clock) -> tuple[_Essential, list[Row]]:
        """Sort out the essential sets, and give the rows for sets whose value is above what another allows."""
        program = self.program
        orbits = [self.space.orbits.orbit(mask) for mask in program.sets[self._listed :]]
        self._images = np.append(self._images, pack((mask for orbit in orbits for mask in orbit), self.n))
        sizes = np.array([len(orbit) for orbit in orbits], int)
        self._owner = np.append(self._owner, np.repeat(np.arange(self._listed, len(x)), sizes))
        self._listed = len(x)
        images, owner = self._images, self._owner
        own = np.searchsorted(owner, np.arange(len(x)))
        cheapest, via, start = np.empty(len(x), np.float32), np.empty(len(x), int), 0
        for block in Extension(images, x[owner], program.weigh, clock.tick).costs(images[own]):
            here, span = np.arange(len(block)), slice(start, start + len(block))
            block[here, own[span]] = np.inf
            via[span] = block.argmin(1)
            cheapest[span] = block[here, via[span]]
            start += len(block)
        too_high = np.flatnonzero(x > cheapest + TOLERANCE)
        rows = [size_row(int(images[via[j]]), program.sets[j]) for j in too_high]
        needed = np.flatnonzero((x < cheapest - TOLERANCE)[owner])
        column = owner[needed]
        F = Extension(images[needed], x[column], program.weigh, clock.tick)
        return _Essential(F, column, np.flatnonzero(needed == own[column])), rows

    def _ceilings(self, F: Extension, sets: Array) -> list[Row]:
        """For each set, the size row from the essential set that gives F its value there."""
        best = np.concatenate([block.argmin(1) for block in F.costs(sets)])
        return [size_row(start, end) for start, end in zip(F.sets[best].tolist(), sets.tolist())]

    def _undecoded(self, F: Extension) -> list[Row]:
        receivers = self.space.masks.receivers
        known, decoded = pack((k for _, k in receivers), self.n), pack((k | 1 << i for i, k in receivers), self.n)
        return self._ceilings(F, known[F(decoded) > F(known) + TOLERANCE])

    def _not_submodular(self, essential: _Essential) -> list[Row]:
        """Rows for some pairs that fail, and few for any one set.

        A pair's row is the sum of |A∖B|·|B∖A| elemental ones, so pairs go by their excess for each of those.
        """
        F, found, count = essential.F, [], 0
        F.tabulate_if_cheaper(len(essential.first) * len(F.sets))
        for failures in F.failures(self._noise.permutation(essential.first), essential.column, TOLERANCE):
            found.append(failures)
            if (count := count + len(failures.a)) > 100 * len(essential.first):
                break
        if not count:
            return []
        a, b, excess = map(np.concatenate, zip(*found))
        A, B = F.sets[a], F.sets[b]
        area = np.bitwise_count(A & ~B).astype(float) * np.bitwise_count(B & ~A).astype(float)
        order = np.argsort(-excess / np.maximum(area, 1), kind="stable")
        room, chosen = [_CUTS_FOR_A_SET] * len(self.program.sets), list[int]()
        for pair, i, j in zip(order.tolist(), essential.column[a[order]].tolist(), essential.column[b[order]].tolist()):
            if room[i] > 0 and room[j] > 0:
                room[i] -= 1
                if j != i:
                    room[j] -= 1
                chosen.append(pair)
        A, B = A[chosen], B[chosen]
        rows = [submodular_row(*pair) for pair in zip(A.tolist(), B.tolist())]
        return rows + self._ceilings(F, np.unique(np.concatenate([A | B, A & B])))

"""First-order rounds. Each goes on from the last one's values and multipliers, and only the end is exact.

A round raises the columns, with a penalty on the objective, and adds the rows that the result breaks by more than its
own error. Once few are broken, the family looks for the proof of the objective's value, and then for the witness.
"""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Generic, NamedTuple

import numpy as np

from entrobound.entropy.sets import Array, pack
from entrobound.lp.large import exact
from entrobound.lp.large.columns import Columns
from entrobound.lp.large.matrix import OTHER, SIZE, RowMatrix
from entrobound.lp.large.proofs import Multipliers
from entrobound.lp.large.values import Family, Values, Weights
from entrobound.lp.program import Program, best_proof
from entrobound.lp.rows import Row
from entrobound.lp.space import P, W
from entrobound.solvers.clock import Clock, attempt
from entrobound.solvers.compiled import compiling_on
from entrobound.solvers.errors import Stalled, TooLarge
from entrobound.solvers.first_order import BALANCES, Inexact, improve

_ITERATIONS, _MOST_ITERATIONS = 400, 1000  # in a round that adds many rows, and in one that adds few
_PENALTY, _HIGH_PENALTY = 20.0, 100.0  # on the objective, for each column. A high one slows the rounds.
_IDLE_ROUNDS, _IDLE_SLACK = 3, 0.05  # a row is dropped after so many rounds with so much slack
_BALANCE = 10.0
_LEADING = 20_000  # rows, those with the largest multipliers, from which a quick proof starts
_MOST_EXACT = 6000  # rows that a proof is solved from, before any setback
_FIRST_PROOF, _PROOF_GROWTH = 7e6, 2.5  # the work after which a proof is sought however far the end is, and its factor
_MOST_SETBACKS = 6
_MOST_ROWS = 2_000_000
_COARSEST, _MEDIUM, _FINE, _VERY_FINE, _FINEST = 0.1, 0.01, 2e-3, 1e-4, 2e-5  # tolerances of the pair test


class _State(NamedTuple):
    """After a round."""

    tolerance: float
    is_near: bool  # few pairs fail at a fine tolerance, so a proof may be in reach
    is_very_near: bool  # next to none at a very fine one, so a vertex may be
    is_at_rest: bool  # no new row is broken at the finest


class LargeFamily(Generic[P, W]):
    """Takes over the rows of a program, and its solution x. It can be stopped between rounds, and taken up again."""

    bound: Fraction

    def __init__(self, program: Program[P, W], x: Array, clock: Clock) -> None:
        self.space = space = program.space
        self.columns = Columns(space)
        self.rows = RowMatrix(self.columns)
        self._named = pack([0, space.everything, *space.named], space.n)
        keys = [*space.first_keys, *self._named.tolist()]
        with compiling_on(clock):
            self.columns.of_keys(keys[:1], clock)  # so that the objective comes first
            self._places = dict(zip(keys, self.columns.of_keys(keys, clock).tolist()))
            self._lasting = len(self.columns)  # these first columns are never dropped
            self.rows.add(program.rows, clock)
            known = self.columns.of_keys(program.keys[: len(x)], clock)
        self.columns.data["x"][known] = x
        self._box, self._penalty = max(2, program.box), _PENALTY
        self._balance, self._iterations = _BALANCE, _ITERATIONS
        self._room = 0  # for rows, once the family has settled: what was dropped then would soon be needed again
        self._work, self._next_proof, self._next_try, self._setbacks = 0, _FIRST_PROOF, 0, 0

    def add(self, rows: Iterable[Row], clock: Clock) -> None:
        with compiling_on(clock):
            self.rows.add(rows, clock)

    def search(self, bound: Fraction, clock: Clock, pause: Clock) -> Iterator[P | W]:
        """Yield proofs of more than the bound, each better than the last, and then the witness."""
        self.bound = bound
        while True:
            pause.tick()
            before, witness = clock.work, None
            with compiling_on(clock):
                state = self._round(clock)
                tried, is_above = clock.work, self._excess > state.tolerance
                # An excess within the tolerance may be noise or a better bound. Only rest tells which.
                is_ripe = is_above or (self._excess <= 0 and state.is_very_near)
                is_due = state.is_at_rest or (state.is_near and is_ripe and self._work >= self._next_try)
                if is_above and (is_due or self._work > self._next_proof):
                    yield from self._proofs(state, clock)
                elif is_due:
                    count, witness = len(self.rows), self._made_exact(clock)
                    if witness is None and state.is_at_rest and len(self.rows) == count:
                        self._set_back(2)
                        yield from self._proofs(state, clock)  # the bound may be short by less than the tolerance
            self._work += clock.work - before
            if witness is not None:
                yield witness
                return
            if is_due:  # the next try waits until the rounds have done twice this one's work
                self._next_try = self._work + 2 * (clock.work - tried)

    @property
    def _held(self) -> float:
        return float(self.space.whole(self.bound) / self.space.scale)

    @property
    def _excess(self) -> float:
        """By how much the objective stands above the bound."""
        return float(self.columns.data["x"][0] - self._held - 1e-7)

    def _set_back(self, count: int = 1) -> None:
        self._setbacks += count
        if self._setbacks > _MOST_SETBACKS:
            raise Stalled("the first-order rounds could not be made exact")

    def _program(self) -> Inexact:
        data = self.columns.data
        costs, lower, upper = -data["rises"], data["lower"].copy(), data["upper"].copy()
        costs[0], lower[0] = self._penalty * len(data), self._held
        upper[self.columns.start :][np.isinf(upper[self.columns.start :])] = self._box
        return Inexact(self.rows.matrix, self.rows.data["least"].copy(), costs, lower, upper)

    def _round(self, clock: Clock) -> _State:
        slack = self._solve_roughly(clock)
        tolerance = float(np.clip(-1.5 * slack.min(), _FINEST, _COARSEST))
        if not self.space.fixed_weights and tolerance == _COARSEST and self._balance == BALANCES[1]:
            self._set_back()  # multipliers that grow without end say that there is no solution in the box
            self._box, self._balance, self.rows.data["y"] = 2 * self._box, _BALANCE, 0

        F, unit = self._rough_values(tolerance, clock)
        essential = self.columns.start + F.essential
        self._count_idle_rounds(slack < tolerance + _IDLE_SLACK, essential)
        pairs, fresh = self._cut(F, unit, clock, thoroughly=tolerance < _FINE)
        if pairs < len(essential) / 10 and tolerance < _MEDIUM:
            self._room = self._room or 2 * len(self.rows)
        if len(self.rows) > self._room:
            self._drop(essential)
            self._room = 0
        clock.tick(3000 + 2 * len(self.rows))
        if len(self.rows) > _MOST_ROWS:
            raise TooLarge

        wanted = self._iterations * 1.5 if fresh < len(self.rows) / 200 else self._iterations / 1.2
        self._iterations = int(np.clip(wanted, _ITERATIONS, _MOST_ITERATIONS << self._setbacks // 2))
        is_near = pairs <= len(essential) / 20 and tolerance < _FINE
        is_very_near = pairs <= len(essential) / 2000 and tolerance < _VERY_FINE
        return _State(tolerance, is_near, is_very_near, is_at_rest=tolerance <= _FINEST and not fresh)

    def _solve_roughly(self, clock: Clock) -> Array:
        """Improve the values and the multipliers, and give each row's slack."""
        program, x, y = self._program(), self.columns.data["x"].copy(), self.rows.data["y"].copy()
        self._balance = improve(program, x, y, self._balance, self._iterations, clock)
        self.columns.data["x"], self.rows.data["y"] = x, y
        return program.matrix @ x - program.least

    def _rough_values(self, tolerance: float, clock: Clock) -> tuple[Values, int]:
        """F in whole numbers of 32 bits, and the one that stands for a column's value of 1."""
        space = self.space
        unit = 2**27 // (space.scale * (1 + space.n * (1 if space.fixed_weights else self._box)))
        whole = (self.columns.data["x"] * unit * space.scale).clip(-(2**30), 2**30).round().astype(np.int32)
        return self._values(whole, unit, max(8, int(tolerance * unit * space.scale)), clock), unit * space.scale

    def _values(self, x: Array, unit: int, tolerance: int, clock: Clock) -> Values:
        """F, from whole values in which ``unit`` stands for 1."""
        columns, sets = self.columns, slice(self.columns.start, len(x))
        weights = Weights(self.space.weights(lambda key: int(x[self._places[key]]), unit), x.dtype)
        family = Family(columns.sets[sets], x[sets], columns.images, columns.counts[sets])
        return Values(family, weights, tolerance, clock)

    def _cut(self, F: Values, unit: int, clock: Clock, *, thoroughly: bool = True) -> tuple[int, int]:
        """Add rows that F breaks. Give the number of its pairs that were taken, and of the rows that were new."""
        a, b = F.failing_pairs(thoroughly=thoroughly)
        too_high = self.columns.sets[self.columns.start + F.too_high]
        ends = np.unique(np.concatenate([a | b, a & b, too_high, self._named]))
        values, starts = F(ends)
        fresh = self.rows.add_sizes(starts, ends, clock, values / unit)
        return len(a), fresh + self.rows.add_pairs(a, b, clock)

    def _count_idle_rounds(self, is_nearly_tight: Array, essential: Array) -> None:
        """A row is busy if it has a multiplier, or if it is nearly tight and starts from essential sets."""
        rows, is_stale = self.rows.data, np.ones(len(self.columns))
        is_stale[: self._lasting] = is_stale[essential] = 0
        is_current = self.rows.matrix.maximum(0) @ is_stale == 0
        is_busy = (rows["y"] > 0) | (is_nearly_tight & is_current) | (rows["kind"] == OTHER)
        rows["idle"] = np.where(is_busy, 0, np.minimum(rows["idle"] + 1, _IDLE_ROUNDS))

    def _drop(self, essential: Array) -> None:
        """Forget idle rows, and the columns that only size rows end at."""
        rows, matrix = self.rows.data, self.rows.matrix
        wanted = rows["idle"] < _IDLE_ROUNDS
        used = (wanted & (rows["kind"] != SIZE)) @ abs(matrix) + wanted @ matrix.maximum(0) > 0
        used[: self._lasting] = used[essential] = True
        self.rows.keep(wanted, used)

    def _proofs(self, state: _State, clock: Clock) -> Iterator[P]:
        """Minimise the objective alone: quickly, and at rest with all the multipliers if that was not enough.

        Near the end, a proof that falls short of the objective says that the penalty is too low or the box too small.
        """
        is_scheduled, before = self._work > self._next_proof, self.bound
        if is_scheduled:
            self._next_proof = _PROOF_GROWTH * self._work
        found = self._multipliers()
        found.y[found.used[_LEADING:]] = 0
        found.thin_out(6, clock)
        if is_scheduled or len(found.used) < _MOST_EXACT / 2:  # more rows are slow to solve, and seldom prove it all
            yield from self._proof(found, clock)
        if self.bound > before and self._excess < state.tolerance:
            return
        if state.is_at_rest:
            yield from self._thorough_proof(state.tolerance, clock)
        elif state.is_near and self._penalty < _HIGH_PENALTY:
            self._raise_penalty(found)

    def _thorough_proof(self, tolerance: float, clock: Clock) -> Iterator[P]:
        found, goal = self._multipliers(), self.columns.data["x"][0] - tolerance - 1e-4
        found.converge(2 + 4 * self._setbacks, goal, clock)
        is_short = found.at_most < goal
        if found.at_most > self._held and not (is_short and self._setbacks < 2):
            found.thin_out(12, clock)
            yield from self._proof(found, clock)
        if self._excess > tolerance:
            self._set_back()
            if is_short or self._setbacks > 2:
                self._raise_penalty(found)

    def _multipliers(self) -> Multipliers:
        """For the objective alone. The penalty is so high that the rounds' own are nearly a multiple of a proof."""
        program = self._program()
        shares = self.rows.data["y"] / program.costs[0]
        program.costs[:], program.costs[0], program.lower[0] = 0, 1, self._held - 1
        program.upper[:] = self.columns.data["upper"]
        return Multipliers(program, self.columns.data["x"], shares)

    def _proof(self, found: Multipliers, clock: Clock) -> Iterator[P]:
        """Solve exactly on the rows that carry a multiplier."""
        used = self.rows.at(found.used[: _MOST_EXACT * (1 + self._setbacks)])
        proof = best_proof(self.space, [*self.space.first_rows(), *used], clock, afresh=True)
        if proof is not None and proof.bound > self.bound:
            self.bound = proof.bound
            yield proof

    def _raise_penalty(self, proof: Multipliers) -> None:
        """And widen the box. The multipliers of a rough proof pay for it."""
        self.rows.data["y"] += 2 * self._penalty * len(self.columns) * proof.y
        self._penalty, self._box = 3 * self._penalty, self._box + (self._box + 1) // 2

    def _made_exact(self, clock: Clock) -> W | None:
        """The witness, if the face that the solution points to holds one. Each vertex that fails adds rows."""
        for vertex in self._vertices(clock.share(at_most=3 + self._work / 2e6)):
            self.columns.data["x"] = vertex.numerators / vertex.denominator
            if witness := self._witness(vertex, clock):
                return witness
        return None

    def _vertices(self, turn: Clock) -> Iterator[exact.Vertex]:
        """Those of one face, for as long as rows are added and the turn lasts."""
        held, count = self.space.whole(self.bound) / self.space.scale, 0
        with attempt():
            face = exact.tight_face(self._program(), self.columns.data["x"], self.rows.data["y"], turn)
            while len(self.rows) > count:
                count = len(self.rows)
                if vertex := exact.vertex(self._program(), face, self.columns.data["x"], held, self.rows.scale, turn):
                    yield vertex

    def _witness(self, vertex: exact.Vertex, clock: Clock) -> W | None:
        space, columns = self.space, self.columns
        numerators, denominator = vertex.numerators.tolist(), vertex.denominator // space.scale
        largest = 8 * (max(map(abs, numerators)) + denominator * space.scale) * space.n
        others = np.flatnonzero(self.rows.data["kind"] == OTHER)
        if largest >> 62 or not exact.meets(self.rows, others, numerators, denominator):
            return None
        x = np.array(numerators, np.int64 if largest >> 30 else np.int32)
        F = self._values(x, denominator, 0, clock)
        named, essential = x[[self._places[mask] for mask in self._named.tolist()]], columns.start + F.essential
        if self._cut(F, denominator * space.scale, clock)[0] or (F(self._named)[0] != named).any():
            return None
        sets = columns.sets[essential].tolist()
        place = dict(zip(sets, essential.tolist())) | self._places
        return space.witness(sets, lambda key: Fraction(numerators[place[key]], denominator))

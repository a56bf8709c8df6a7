"""The simplex method in fractions, for programs whose coefficients are too fine for floating point.

It is slow, and always right. Each row has a variable of its own, row·x, and Bland's rule prevents cycling.
"""

import math
from collections.abc import Sequence
from fractions import Fraction

from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import SolverError
from entrobound.solvers.program import Limit, Number
from entrobound.solvers.rational import Sparse

Combination = dict[int, Fraction]  # of the variables outside the basis


class RationalProgram:
    """A ``LinearProgram`` that goes on from its last basis. A variable outside it has any value within its bounds."""

    def __init__(self) -> None:
        self._lower: list[Limit] = []
        self._upper: list[Limit] = []
        self._value: list[Fraction] = []
        self._columns: list[int] = []  # the variable of each column
        self._rows: list[int] = []  # and of each row
        self._basis: dict[int, Combination] = {}
        self._costs: Sequence[Number] = ()
        self._reduced: Combination = {}  # the objective

    def add_columns(self, lower: Sequence[Limit], upper: Sequence[Limit]) -> None:
        self._columns += [self._variable(low, high, Fraction()) for low, high in zip(lower, upper)]

    def add_rows(self, rows: Sequence[Sparse], least: Sequence[Number]) -> None:
        for row, low in zip(rows, least):
            value = sum((a * self._value[self._columns[j]] for j, a in row.items()), Fraction())
            self._rows.append(self._variable(low, math.inf, value))
            self._basis[self._rows[-1]] = self._outside_the_basis(row)

    def set_bounds(self, column: int, lower: Limit, upper: Limit) -> None:
        self._lower[self._columns[column]], self._upper[self._columns[column]] = lower, upper

    def set_upper_bounds(self, columns: Sequence[int], upper: Limit) -> None:
        for column in columns:
            self._upper[self._columns[column]] = upper

    def set_costs(self, costs: Sequence[Number]) -> None:
        self._costs = costs

    def run(self, clock: Clock, *, afresh: bool = False) -> bool:
        self._reduced = self._outside_the_basis(dict(enumerate(self._costs)))
        for v in range(len(self._value)):
            if v not in self._basis:
                self._shift(v, self._way_in(v))
        while (stray := min((v for v in self._basis if self._way_in(v)), default=None)) is not None:
            way, row = self._way_in(stray), self._basis[stray]
            if (entering := min((v for v, a in row.items() if self._room(v, a * way) > 0), default=None)) is None:
                return False
            self._shift(entering, way / row[entering])
            self._pivot(stray, entering, clock)
        while improving := [v for v, cost in self._reduced.items() if self._room(v, -cost) > 0]:
            self._improve(min(improving), clock)
        return True

    def restart(self) -> None:
        """Nothing leads it astray."""

    def largest(self, columns: Sequence[int]) -> int:
        return math.ceil(max((self._value[self._columns[j]] for j in columns), default=0))

    def duals(self, clock: Clock) -> dict[int, Fraction]:
        return {i: self._reduced[v] for i, v in enumerate(self._rows) if v in self._reduced}

    def vertex(self, clock: Clock) -> list[Fraction]:
        return [self._value[v] for v in self._columns]

    def optimum(self, clock: Clock) -> tuple[list[Fraction], dict[int, Fraction]]:
        return self.vertex(clock), self.duals(clock)

    def _variable(self, lower: Limit, upper: Limit, value: Fraction) -> int:
        self._lower.append(lower)
        self._upper.append(upper)
        self._value.append(value)
        return len(self._value) - 1

    def _outside_the_basis(self, row: Sparse) -> Combination:
        total: Combination = {}
        for j, a in row.items():
            _add(total, a, self._basis.get(self._columns[j], {self._columns[j]: Fraction(1)}))
        return total

    def _way_in(self, v: int) -> Fraction:
        """How far a variable must move to be within its bounds."""
        return Fraction(min(max(self._value[v], self._lower[v]), self._upper[v])) - self._value[v]

    def _room(self, v: int, direction: Number) -> Limit:
        """How far a variable may move up, or down if the direction is negative."""
        bound = self._upper[v] if direction > 0 else self._lower[v]
        return math.inf if isinstance(bound, float) else abs(bound - self._value[v])

    def _improve(self, entering: int, clock: Clock) -> None:
        """Move a variable until it or one in the basis meets a bound."""
        sign = -1 if self._reduced[entering] > 0 else 1
        speeds = {v: sign * row[entering] for v, row in self._basis.items() if entering in row} | {entering: sign}
        rooms = {v: self._room(v, speed) for v, speed in speeds.items()}
        stops = [(abs(room / Fraction(speeds[v])), v) for v, room in rooms.items() if not isinstance(room, float)]
        if not stops:
            raise SolverError("a program that should be bounded is not")
        distance, leaving = min(stops)
        self._shift(entering, sign * Fraction(distance))
        clock.tick(3 * len(speeds))
        if leaving != entering:
            self._pivot(leaving, entering, clock)

    def _shift(self, moved: int, by: Fraction) -> None:
        if by:
            self._value[moved] += by
            for v, row in self._basis.items():
                if moved in row:
                    self._value[v] += row[moved] * by

    def _pivot(self, leaving: int, entering: int, clock: Clock) -> None:
        row = self._basis.pop(leaving)
        pivot = row.pop(entering)
        solved = {v: -a / pivot for v, a in row.items()} | {leaving: 1 / pivot}
        changed = [other for other in (self._reduced, *self._basis.values()) if entering in other]
        for other in changed:
            _add(other, other.pop(entering), solved)
        self._basis[entering] = solved
        clock.tick(3 * (len(self._basis) + len(changed) * len(solved)))


def _add(total: Combination, times: Number, more: Combination) -> None:
    for v, a in more.items():
        if entry := total.pop(v, 0) + times * a:
            total[v] = entry

"""A linear program with exact data: HiGHS finds a vertex in floating point, and the vertex is then made exact."""

import math
from collections.abc import Sequence
from fractions import Fraction

import highspy
import numpy as np

from entrobound.solvers import rational
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import SolverError
from entrobound.solvers.highs import INFINITY, Floats, Highs
from entrobound.solvers.program import Limit, Number
from entrobound.solvers.rational import Sparse

_BASIC, _UPPER = highspy.HighsBasisStatus.kBasic, highspy.HighsBasisStatus.kUpper
_FAR = Fraction(10**7)


def _near(number: Fraction) -> float:
    return float(max(-_FAR, min(_FAR, number)))


class ExactProgram:
    """A ``LinearProgram``. HiGHS sees x divided by ``scale``."""

    def __init__(self, scale: int = 1) -> None:
        self.scale = scale
        self.highs = Highs(presolve="off")
        self.lower: list[Limit] = []
        self.upper: list[Limit] = []
        self.rows: list[Sparse] = []
        self.least: list[Number] = []
        self._costs: Sequence[Number] = ()

    def add_columns(self, lower: Sequence[Limit], upper: Sequence[Limit]) -> None:
        self.lower += lower
        self.upper += upper
        self.highs.add_columns(self._floats(lower), self._floats(upper))

    def add_rows(self, rows: Sequence[Sparse], least: Sequence[Number]) -> None:
        self.rows += rows
        self.least += least
        self.highs.add_rows(rows, self._floats(least))

    def set_bounds(self, column: int, lower: Limit, upper: Limit) -> None:
        self.lower[column], self.upper[column] = lower, upper
        self.highs.call("changeColBounds", column, *self._floats([lower, upper]))

    def set_upper_bounds(self, columns: Sequence[int], upper: Limit) -> None:
        for column in columns:
            self.upper[column] = upper
        lower, uppers = self._floats([self.lower[j] for j in columns]), self._floats([upper]) * len(columns)
        self.highs.call("changeColsBounds", len(columns), np.array(columns, np.int32), lower, uppers)

    def set_costs(self, costs: Sequence[Number]) -> None:
        self._costs = costs
        self.highs.set_costs(np.array(costs, float))

    def _floats(self, numbers: Sequence[Limit]) -> list[float]:
        return [float(number / self.scale) for number in numbers]

    def run(self, clock: Clock, *, afresh: bool = False) -> bool:
        """By simplex from the last basis, or afresh by interior point."""
        if not afresh:
            return self.highs.run(clock)
        self.highs.restart()  # simplex data that outlives this run is later written past its end, which aborts Python
        self.highs.set(solver="ipx", presolve="on")
        try:
            return self.highs.run(clock, lengthy=True)
        finally:
            self.highs.set(solver="simplex", presolve="off")

    def restart(self) -> None:
        self.highs.restart()

    def largest(self, columns: Sequence[int]) -> int:
        return math.ceil(self.highs.values[list(columns)].max(initial=0) - 1e-6) * self.scale

    def used_rows(self) -> list[int]:
        """Those that have a multiplier at the last optimum."""
        return np.flatnonzero(np.array(self.highs.model.getSolution().row_dual) > 1e-9).tolist()

    def duals(self, clock: Clock) -> dict[int, Fraction]:
        """The positive multipliers of the rows at the last optimum, by row."""
        solution = self.highs.model.getSolution()
        y, reduced = np.array(solution.row_dual), np.array(solution.col_dual)
        rounded = {i: rational.nearest(y[i]) for i in np.flatnonzero(y > 1e-9).tolist()}
        tops, bottom = rational.over_one_denominator(list(rounded.values()))
        left = [cost * bottom for cost in self._costs]
        for i, top in zip(rounded, tops):
            for j, a in self.rows[i].items():
                left[j] -= top * a
        if bottom >> 40 or any(left[j] for j in np.flatnonzero(abs(reduced) < 1e-9).tolist()):
            return self._basic_duals(self.highs.model.getBasis(), clock)
        return {i: times for i, times in rounded.items() if times > 0}

    def vertex(self, clock: Clock) -> list[Fraction]:
        """The last optimum, exactly feasible."""
        if self.scale < 1000:
            x = [rational.nearest(value) for value in (self.highs.values * self.scale).tolist()]
            if not rational.over_one_denominator(x)[1] >> 16 and not self._violation(x):
                return x
        return self._feasible_basis(clock)[0]

    def optimum(self, clock: Clock) -> tuple[list[Fraction], dict[int, Fraction]]:
        """A vertex and the multipliers of the same basis. They meet exactly, however fine the bounds are."""
        x, basis = self._feasible_basis(clock)
        return x, self._basic_duals(basis, clock)

    def _feasible_basis(self, clock: Clock) -> tuple[list[Fraction], highspy.HighsBasis]:
        """Where HiGHS's tolerance hid a fault in its basis, zoom in on that vertex and solve again."""
        basis = self.highs.model.getBasis()
        for _ in range(100):
            x = self._basic_solution(basis, clock)
            if not (violation := self._violation(x)):
                return x, basis
            try:
                self._move_origin(x, 1 / violation)
                self.highs.optimise(clock)
                basis = self.highs.model.getBasis()
            finally:
                self._move_origin([Fraction()] * len(x), Fraction(1, self.scale))
            self.highs.call("setBasis", basis)
        raise SolverError("the solver's optimum could not be made exact")

    def _basis(self, basis: highspy.HighsBasis) -> tuple[list[int], list[int], list[Number]]:
        """The tight rows, the basic columns, and the bound at which each other column stands."""
        status = basis.col_status
        tight = [i for i, state in enumerate(basis.row_status) if state != _BASIC]
        basic = [j for j, state in enumerate(status) if state == _BASIC]
        if not basis.valid or len(tight) != len(basic):
            raise SolverError("HiGHS gave no basis")
        bounds = [self.upper[j] if state == _UPPER else self.lower[j] for j, state in enumerate(status)]
        return tight, basic, [0 if isinstance(bound, float) else bound for bound in bounds]  # a free one is at 0

    def _basic_duals(self, basis: highspy.HighsBasis, clock: Clock) -> dict[int, Fraction]:
        tight, basic, _ = self._basis(basis)
        place = {j: k for k, j in enumerate(basic)}
        columns: list[Sparse] = [{} for _ in basic]
        for k, i in enumerate(tight):
            for j in self.rows[i].keys() & place.keys():
                columns[place[j]][k] = self.rows[i][j]
        multipliers = rational.solve(columns, [self._costs[j] for j in basic], clock)
        return {i: times for i, times in zip(tight, multipliers) if times > 0}

    def _basic_solution(self, basis: highspy.HighsBasis, clock: Clock) -> list[Fraction]:
        tight, basic, x = self._basis(basis)
        place = {j: k for k, j in enumerate(basic)}
        rows = [{place[j]: a for j, a in self.rows[i].items() if j in place} for i in tight]
        right = [self.least[i] - sum(a * x[j] for j, a in self.rows[i].items() if j not in place) for i in tight]
        for j, value in zip(basic, rational.solve(rows, right, clock)):
            x[j] = value
        return list(map(Fraction, x))

    def _violation(self, x: Sequence[Fraction]) -> Fraction:
        tops, bottom = rational.over_one_denominator(x)
        short = [b * bottom - sum(a * tops[j] for j, a in row.items()) for row, b in zip(self.rows, self.least)]
        short += [low * bottom - top for low, top in zip(self.lower, tops) if not isinstance(low, float)]
        short += [top - high * bottom for high, top in zip(self.upper, tops) if not isinstance(high, float)]
        return Fraction(max([0, *short]), bottom)

    def _move_origin(self, x: Sequence[Fraction], zoom: Fraction) -> None:
        """Show HiGHS the program in the variables (x' − x)·zoom."""

        def seen(numbers: Sequence[Limit], origin: Sequence[Number]) -> Floats:
            return np.array([a if isinstance(a, float) else _near((a - b) * zoom) for a, b in zip(numbers, origin)])

        m, k = len(x), len(self.rows)
        self.highs.call("changeColsBounds", m, np.arange(m, dtype=np.int32), seen(self.lower, x), seen(self.upper, x))
        for i, least in enumerate(seen(self.least, [sum(a * x[j] for j, a in self.rows[i].items()) for i in range(k)])):
            self.highs.call("changeRowBounds", i, least, INFINITY)

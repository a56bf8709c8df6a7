"""The few rows of a large program that prove its least objective.

A first-order method spreads its multipliers over every proof there is. With each row loosened a little it pays for
every multiplier, and so settles on one short proof.
"""

import numpy as np

from entrobound.entropy.sets import Array
from entrobound.solvers.clock import Clock
from entrobound.solvers.first_order import Inexact, improve

_STAGE = 1500  # iterations
_FEW = 1500  # rows, which an exact solve takes less time on than further stages
_LOOSENING = 1e-4


class Multipliers:
    """A solution x of a program, and its multipliers y, on their way to the optimum."""

    def __init__(self, program: Inexact, x: Array, y: Array | None = None) -> None:
        self.program, self.x = program, x.copy()
        self.y = np.zeros(len(program.least)) if y is None else y
        self._balance = 0.01 if y is None else 0.1

    @property
    def used(self) -> Array:
        """The rows with a multiplier, the largest first."""
        return np.argsort(-self.y, kind="stable")[: np.count_nonzero(self.y > 1e-8)]

    @property
    def at_most(self) -> float:
        """An estimate from above of the least objective."""
        return float(self.x[0] + 3 * (self.y * abs(self.program.matrix @ self.x - self.program.least)).sum())

    @property
    def error(self) -> float:
        """By how much a row is broken, or the objective may be off."""
        return max(-float((self.program.matrix @ self.x - self.program.least).min()), self.at_most - self.x[0])

    def on_rows(self, rows: Array) -> "Multipliers":
        """The same, without the other rows."""
        matrix, least, *of_columns = self.program
        return Multipliers(Inexact(matrix[rows], least[rows], *of_columns), self.x, self.y[rows])

    def converge(self, stages: int, goal: float, clock: Clock) -> None:
        """Iterate until the solution is accurate, or the least objective is clearly below a goal."""
        for _ in range(stages):
            self._balance = improve(self.program, self.x, self.y, self._balance, _STAGE, clock)
            if self.at_most < goal or (self.program.matrix @ self.x - self.program.least).min() > -2e-5:
                return

    def thin_out(self, stages: int, clock: Clock, loosening: float = _LOOSENING) -> None:
        """Go on with the rows loosened, ever less at the end. One without a multiplier sits out until it is broken."""
        matrix, tight, *of_columns = self.program
        noise = 1 + np.random.default_rng(0).random(len(tight))
        for stage in range(stages):
            least = tight - loosening / 10 ** max(0, stage + 3 - stages) * noise
            if len(rows := np.flatnonzero((self.y > 0) | (matrix @ self.x < least - 1e-5))) < _FEW:
                return
            columns = np.union1d([0], matrix[rows].indices)
            part = Inexact(matrix[rows][:, columns], least[rows], *(vector[columns] for vector in of_columns))
            x, y = self.x[columns], self.y[rows]
            self._balance = improve(part, x, y, self._balance, _STAGE, clock)
            self.x[columns], self.y[rows] = x, y

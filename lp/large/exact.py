"""An exact solution from an inexact one.

Nearly all values are multiples of one small fraction, and are fixed there. Most rows carry a multiplier, and so are
equations. HiGHS solves the little that is then left, and its vertex has a small common denominator.
"""

from fractions import Fraction

import numpy as np

from entrobound.entropy.sets import Array
from entrobound.lp.large.matrix import RowMatrix
from entrobound.solvers.clock import Clock
from entrobound.solvers.first_order import Inexact
from entrobound.solvers.highs import INFINITY, Highs

_MOST_DENOMINATOR = 10**8
_MOST_FACTOR = 1000  # by which a grid is made finer at once
_CHANCE = 1e-3  # at most, that a value lies on the grid by accident
_SAMPLE = 200  # values that a finer grid is judged by


def on_a_grid(x: Array, error: float, denominator: int) -> tuple[Array, Array]:
    """Which values lie on a grid, to within an error, and where. It is made finer for as long as that gains many."""

    def lie_on(values: Array, grid: Array | int) -> Array:
        return abs(values * grid - (values * grid).round()) <= error * grid

    finest = _CHANCE / error
    if denominator > finest:
        return np.zeros(len(x), bool), x
    while len(loose := x[~lie_on(x, denominator)]) > _SAMPLE and 2 * denominator <= finest:
        grids = denominator * np.arange(2, 1 + int(min(_MOST_FACTOR, finest / denominator)))
        gains = lie_on(loose[:: len(loose) // _SAMPLE], grids[:, None]).mean(1)
        if gains.max() < 0.1:
            break
        denominator = int(grids[gains.argmax()])
    return lie_on(x, denominator), (x * denominator).round() / denominator


def vertex(program: Inexact, tight: Array, clock: Clock) -> Array | None:
    """An accurate optimum among the solutions in which some rows are equations, if there are any."""
    highs = Highs(presolve="on", solver="ipx")
    highs.add_columns(program.lower, program.upper)
    highs.add_matrix(program.matrix, program.least, np.where(tight, program.least, INFINITY))
    highs.set_costs(program.costs)
    clock.tick(5 * program.matrix.nnz)
    return highs.values if highs.run(clock, lengthy=True) else None


def whole_numbers(x: Array, denominator: int) -> tuple[list[int], int] | None:
    """Accurate values as numerators, over the least multiple of a denominator that serves."""
    while denominator < _MOST_DENOMINATOR:
        scaled = x * denominator
        if not (loose := scaled[abs(scaled - scaled.round()) > 1e-10 * denominator + 1e-7]).size:
            return scaled.round().astype(int).tolist(), denominator
        denominator *= max(2, Fraction(loose[0]).limit_denominator(1 + 100_000 // int(denominator**0.5)).denominator)
    return None


def meets(rows: RowMatrix, positions: Array, numerators: list[int], denominator: int) -> bool:
    """Whether an exact solution obeys these rows."""
    block = rows.matrix[positions].tolil()
    return all(
        sum(int(c) * numerators[j] for j, c in zip(columns, entries)) + rows.space.constant(row) * denominator >= 0
        for row, columns, entries in zip(rows.at(positions), block.rows, block.data)
    )

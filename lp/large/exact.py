"""An exact solution from an inexact one.

Most rows carry a multiplier, and so are equations at the optimum. Those give nearly all values in terms of a few
hundred. What is left is a small program, of whose rows only those are solved that turn out to be broken.
"""

from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from entrobound.entropy.sets import Array
from entrobound.lp.large.elimination import Substitution, eliminate
from entrobound.lp.large.matrix import RowMatrix
from entrobound.solvers.clock import Clock
from entrobound.solvers.exact import ExactProgram
from entrobound.solvers.first_order import Inexact
from entrobound.solvers.rational import over_one_denominator

_TIGHT = 0.1  # the multiplier above which a row is taken for an equation
_SURE = 0.97  # the tightest part of such rows, which is kept. The others may be about to lose their multipliers.
_BATCH = 150  # rows that are added at once
_TOLERANCE = 1e-6
_FINEST = 10**9  # the largest scale at which rounding a float still gives the right whole number


class Vertex(NamedTuple):
    """Values, as whole numbers of 64 bits over one denominator."""

    numerators: Array
    denominator: int


class _Rows(NamedTuple):
    """matrix·x ≥ least."""

    matrix: Any
    least: Array


def tight_face(program: Inexact, x: Array, y: Array, clock: Clock) -> Substitution:
    """The solutions that keep the equations of x, whose multipliers are y."""
    rows = _with_bounds(program)
    slack, pull = rows.matrix @ x - rows.least, (program.costs - y @ program.matrix)[1:]
    of_bounds = np.concatenate([pull, -pull]) * (slack[len(y) :] < _TOLERANCE)
    is_tight = np.concatenate([y, of_bounds]) > _TIGHT
    if is_tight.any():
        is_tight &= slack <= np.quantile(slack[is_tight], _SURE)
    return eliminate(rows.matrix[is_tight], rows.least[is_tight], clock)


def vertex(program: Inexact, face: Substitution, x: Array, held: Fraction, scale: int, clock: Clock) -> Vertex | None:
    """A vertex of the face near x, at which column 0 is ``held``. None if none is found.

    Each limit of the program is a whole number of parts 1/``scale``, which divides the vertex's denominator.
    """
    if scale > _FINEST:
        return None
    parameters, matrix, offset = face = face.widened(len(x))

    # A box of whole numbers keeps the parameters near, until enough rows do.
    small, near = ExactProgram(scale), x[parameters].round().astype(int)
    small.add_columns(((near - 2) * scale).tolist(), ((near + 2) * scale).tolist())
    small.set_bounds(0, held * scale, held * scale)
    small.set_costs([0, *(program.costs @ matrix)[1:].tolist()])
    if not _solve_lazily(small, _substituted(_with_bounds(program), face, clock), clock):
        return None

    values = small.vertex(clock)
    numerators, denominator = over_one_denominator([*values, *map(round, (offset * scale).tolist())])
    if max(denominator * scale * int(abs(x).max() + 3), *map(abs, numerators)) >> 62:
        return None
    whole = np.array(numerators, np.int64)  # a sum that overflows on its way still ends right
    return Vertex(matrix.astype(np.int64) @ whole[: len(values)] + whole[len(values) :], denominator * scale)


def _with_bounds(program: Inexact) -> _Rows:
    """The rows, and then the lower and the upper bounds of every column but the first."""
    units = sparse.eye_array(len(program.costs), format="csr")[1:]
    matrix = sparse.vstack([program.matrix, units, -units], format="csr")
    return _Rows(matrix, np.concatenate([program.least, program.lower[1:], -program.upper[1:]]))


def _substituted(rows: _Rows, substitution: Substitution, clock: Clock) -> _Rows:
    """The rows in terms of the parameters. Of those with the same entries, the strongest stays."""
    matrix, least = rows.matrix @ substitution.matrix, rows.least - rows.matrix @ substitution.offset
    clock.tick(1000 + matrix.nnz / 10)
    matrix.eliminate_zeros()
    strongest = np.argsort(-least, kind="stable")
    identities = matrix @ np.random.default_rng(0).integers(1 << 30, size=matrix.shape[1])
    kept = strongest[np.unique(identities[strongest], return_index=True)[1]]
    return _Rows(matrix[kept], least[kept])


def _solve_lazily(small: ExactProgram, rows: _Rows, clock: Clock) -> bool:
    """Add the rows that are broken by the most, until none is. False if there is no solution."""
    lengths = np.maximum(1, sparse.linalg.norm(rows.matrix, axis=1))
    is_out = np.ones(len(lengths), bool)
    while small.run(clock):
        short = rows.least - rows.matrix @ small.highs.values
        broken = np.flatnonzero(is_out & (short > _TOLERANCE))
        if not len(broken):
            return True
        worst = broken[np.argsort(-(short / lengths)[broken], kind="stable")[:_BATCH]]
        block, is_out[worst] = rows.matrix[worst].astype(np.int64).tolil(), False
        entries = [dict(zip(columns, numbers)) for columns, numbers in zip(block.rows, block.data)]
        small.add_rows(entries, [round(least * small.scale) for least in rows.least[worst].tolist()])
        clock.tick(rows.matrix.nnz / 500)
    return False


def meets(rows: RowMatrix, positions: Array, numerators: list[int], denominator: int) -> bool:
    """Whether an exact solution obeys these rows."""
    block = rows.matrix[positions].tolil()
    return all(
        sum(int(c) * numerators[j] for j, c in zip(columns, entries)) + rows.space.constant(row) * denominator >= 0
        for row, columns, entries in zip(rows.at(positions), block.rows, block.data)
    )

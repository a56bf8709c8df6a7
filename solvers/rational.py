"""Exact solutions from floating-point ones."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import SolverError

Sparse = dict[int, Any]  # position → nonzero entry; a whole number wherever exactness matters
_BITS = 20  # that each round of refinement gains


def nearest(value: float) -> Fraction:
    """The simple fraction that a solver's float most likely stands for."""
    whole = round(value)
    return Fraction(whole) if abs(value - whole) < 1e-9 else Fraction(value).limit_denominator(100_000)


def over_one_denominator(values: Sequence[Fraction | int]) -> tuple[list[int], int]:
    """Numerators, and the denominator that they share."""
    denominator = math.lcm(*{value.denominator for value in values})
    return [value.numerator * (denominator // value.denominator) for value in values], denominator


def solve(rows: Sequence[Sparse], right: Sequence[Fraction | int], clock: Clock) -> list[Fraction]:
    """The exact solution of a square integer system.

    A floating-point LU factorisation gives some bits in each round, the residual is kept in
    integers, and continued fractions turn the bits into the answer.
    """
    from scipy.sparse import csc_array
    from scipy.sparse.linalg import splu

    if not rows:
        return []
    entries = [(float(a), i, j) for i, row in enumerate(rows) for j, a in row.items()]
    data, i, j = zip(*entries) if entries else ((), (), ())
    try:
        factors = splu(csc_array((data, (i, j)), shape=(len(rows), len(rows))))
    except RuntimeError as error:
        raise SolverError(f"the solver's basis cannot be factored ({error})") from None
    goal, scale = over_one_denominator(right)
    residual, numerators, denominator = goal, [0] * len(rows), 1
    for done in range(1, 2000):
        clock.tick(100 + (3 + done) * len(rows) + len(entries))
        size = max(map(abs, residual)) or 1
        x = factors.solve(np.array([r / size for r in residual])) * 2.0**_BITS
        if not np.isfinite(x).all():
            break
        step = [round(Fraction(value) * size) if size >> 20 else round(value * size) for value in x.tolist()]
        residual = [(r << _BITS) - _dot(row, step) for r, row in zip(residual, rows)]
        numerators = [(old << _BITS) + new for old, new in zip(numerators, step)]
        denominator <<= _BITS
        if done % 4 == 0:
            tops, bottom = _reconstruct(numerators, denominator)
            if all(_dot(row, tops) == b * bottom for row, b in zip(rows, goal)):
                return [Fraction(top, bottom * scale) for top in tops]
    raise SolverError("the solver's basis is too ill-conditioned to solve exactly")


def _dot(row: Sparse, x: Sequence[int]) -> int:
    return sum(a * x[j] for j, a in row.items())


def _reconstruct(numerators: list[int], denominator: int) -> tuple[list[int], int]:
    """The nearby vector with a common denominator of about half as many bits."""
    limit, common = math.isqrt(denominator) >> 10, 1
    for numerator in numerators:
        if common <= limit:
            common *= Fraction(numerator * common, denominator).limit_denominator(limit // common).denominator
    return [(2 * numerator * common + denominator) // (2 * denominator) for numerator in numerators], common

"""Whether some entropies extend along a chain of auxiliary variables, and if not, the few rows that forbid it.

With the root's values fixed, a first-order method tells the two cases apart in some hundreds of iterations. Where
there is no extension its multipliers grow without end, and the largest are on the rows of a proof of that.
"""

import numpy as np
from scipy import sparse

from entrobound.entropy.sets import Array
from entrobound.entropy.setting import Copy
from entrobound.lp.auxiliary.branches import Branch, Extended
from entrobound.solvers.clock import Clock
from entrobound.solvers.compiled import compiling_on
from entrobound.solvers.first_order import Inexact, improve

_STAGES = (80, 120, 200, 320, 640, 1280, 2560)  # iterations
_NEAR = 0.04  # the slack below which a row takes part
_AT_REST = 0.7  # an error that keeps this much of its size through a stage will not go away
_LARGE = (4e-3, 3e-4, 1e-5)  # the least multipliers that count, as parts of the largest


def forbidding_rows(leaf: Extended, tolerance: float, clock: Clock) -> list[dict[Extended, Array]]:
    """Ever longer choices of them, by branch and number, up to all that are tight.

    There are none if the root's values extend, to within a tolerance that is a part of the largest atom. Each branch
    keeps the values that come nearest.
    """
    root, branches, unit = leaf.line[0], leaf.steps, leaf.unit
    for branch in branches:
        if not branch.x.any():
            branch.x = _first_guess(branch)
    matrix = sparse.vstack([_widened(branch, leaf.width) for branch in branches], format="csr")
    least, matrix = -(matrix[:, : root.width] @ root.x) / unit, matrix[:, root.width :]
    x, y = np.concatenate([branch.x for branch in branches]) / unit, np.zeros(len(least))
    free, slack = np.full(len(x), np.inf), matrix @ x - least
    error, is_near = np.inf, np.zeros(len(y), bool)
    for stage, iterations in enumerate(_STAGES):
        near = np.flatnonzero(is_near := is_near | (slack < _NEAR))  # the others sit out until they come near
        with compiling_on(clock):
            improve(Inexact(matrix[near], least[near], 0 * x, -free, free), x, part := y[near], 1, iterations, clock)
        y[near], slack = part, matrix @ x - least
        clock.tick(len(y) / 5)
        before, error = error, float(np.sqrt((np.minimum(slack, 0) ** 2).sum()))
        if error < tolerance or (error > _AT_REST * before and stage > 2 and slack[~is_near].min(initial=0) >= 0):
            break
    for branch in branches:
        branch.x = x[branch.start - root.width : branch.width - root.width] * unit
    if error < tolerance:
        return []
    choices = [*(y > least * y.max() for least in _LARGE), (y > 0) | (slack < error)]
    ends = np.cumsum([len(branch.rows) for branch in branches])
    return [dict(zip(branches, map(np.flatnonzero, np.split(choice, ends)))) for choice in choices]


def _widened(branch: Branch, width: int) -> sparse.csr_array:
    return sparse.csr_array(
        (branch.matrix.data, branch.matrix.indices, branch.matrix.indptr), (len(branch.rows), width)
    )


def _first_guess(branch: Extended) -> Array:
    """The most that the new variables can add to each set, by one submodular step."""
    H, (kind, first, second, _) = branch.parent.entropies, branch.move
    sets = np.arange(branch.everything + 1)
    earlier = sets & branch.parent.everything
    if kind is Copy:
        most = H[earlier] + H[branch.swapped(sets & (second | branch.new))] - H[sets & second]
    else:
        shared = H[first] + H[second] - H[first | second] - H[0]
        most = np.minimum(H[earlier] + shared, np.minimum(H[earlier | first], H[earlier | second]))
    values = np.full(branch.width, np.inf)
    np.minimum.at(values, branch.column, most)
    return values[branch.start :]

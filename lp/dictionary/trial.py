"""The best proof from some rows of a dictionary. A first-order method finds the few to solve exactly."""

import math
from collections.abc import Iterable, Sequence

import numpy as np
from scipy import sparse

from entrobound.entropy.sets import Array
from entrobound.lp.dictionary.sets import SIGNS, Dictionary, Level
from entrobound.lp.large.proofs import Multipliers
from entrobound.lp.program import Program, best_proof
from entrobound.lp.rows import Row
from entrobound.lp.statement_space import Derivation, StatementSpace
from entrobound.solvers.clock import Clock
from entrobound.solvers.exact import ExactProgram
from entrobound.solvers.first_order import Inexact

_ACCURACY = 1e-5
_FEW_STAGES, _MOST_STAGES = 10, 60
_THINNING, _THINNINGS = 16, 3  # stages, and times that they are tried
_LOOSENING = 1e-6
_MOST_EXACT = 30_000  # rows


class Trial:
    """It can be stopped and taken up again. The seeds must bound the objective. It starts from a guess at the sets."""

    def __init__(
        self,
        space: StatementSpace,
        dictionary: Dictionary,
        level: Level,
        guess: Array,
        seeds: Iterable[Row],
        clock: Clock,
    ) -> None:
        self.space, self._dictionary, self._origins = space, dictionary, level.origins
        self._own = Program(space, exact := ExactProgram())
        self._own.add([*space.assumption_rows(), *dictionary.size_rows, *seeds], clock)
        columns = _columns(self._own.keys, level.sets)
        program = _inexact(exact, columns[level.corners], len(self._own.keys) + len(columns))
        start = np.zeros(len(program.costs))
        start[columns] = guess / (guess.max() or 1)
        self._found = Multipliers(program, start)
        self._in_use: list[int] = []  # rows with a multiplier, after each stage
        clock.spend(len(level.origins) / 3)

    def proof(self, goal: float, turn: Clock) -> Derivation | None:
        """None if the objective's column cannot reach the goal. A turn that runs out loses no work."""
        found, clock = self._found, turn.whole()
        while not self._has_settled:
            turn.tick()
            found.converge(1, goal, clock)
            self._in_use.append(len(found.used))
            if found.at_most < goal - _ACCURACY:
                return None
        return self._from_few_rows(clock)

    @property
    def _has_settled(self) -> bool:
        """The multipliers may come to rest long before the solution does."""
        stages, latest = len(self._in_use), self._in_use[-3:]
        if stages >= _FEW_STAGES and max(latest) - min(latest) <= max(latest) / 30:
            return True
        return stages >= _MOST_STAGES or (stages > 0 and self._found.error < _ACCURACY)

    def _from_few_rows(self, clock: Clock) -> Derivation | None:
        """The rows that have a multiplier hold a proof, so the others go at once."""
        spread = self._found.used
        kept = np.union1d(spread, np.arange(len(self._origins), len(self._found.y)))
        found, least = self._found.on_rows(kept), self._found.x[0] - _ACCURACY - self._found.error
        for _ in range(_THINNINGS):
            found.thin_out(_THINNING, clock, _LOOSENING)
            proof = self._from(kept[found.used], clock)
            if proof is not None and self.space.whole(proof.bound) > least:
                return proof
        return self._from(np.concatenate([kept[found.used], spread]), clock)

    def _from(self, used: Array, clock: Clock) -> Derivation | None:
        rows = self._dictionary.rows(self._origins[used[used < len(self._origins)][:_MOST_EXACT]])
        return best_proof(self.space, [*self._own.rows, *rows], clock, afresh=True)


def _columns(keys: Sequence[int], sets: Array) -> Array:
    """The column of each set. The keys have the first ones."""
    columns = len(keys) + np.arange(len(sets))
    named = {key: j for j, key in enumerate(keys) if key >= 0}
    _, ours, theirs = np.intersect1d(np.array(list(named), np.uint64), sets, assume_unique=True, return_indices=True)
    columns[theirs] = np.array(list(named.values()))[ours]
    return columns


def _inexact(exact: ExactProgram, corners: Array, width: int) -> Inexact:
    """A row for each four corners, and then the statement's own rows."""
    count, further = len(corners), width - len(exact.lower)
    basic = sparse.coo_array(
        (np.tile(SIGNS, count), (np.arange(4 * count) // 4, corners.ravel())), shape=(count, width)
    )
    entries = [(i, j, c) for i, row in enumerate(exact.rows) for j, c in row.items()]
    i, j, c = zip(*entries)
    stated = sparse.coo_array((np.array(c, float), (i, j)), shape=(len(exact.rows), width))
    # A set that the statement names stands in very many rows, so its own few would hardly move it.
    weight = 1 + math.sqrt(count) / 5
    matrix = sparse.vstack([basic.tocsr(), weight * stated.tocsr()], format="csr")
    matrix.eliminate_zeros()
    least = np.concatenate([np.zeros(count), weight * np.array(exact.least, float)])
    lower = np.concatenate([np.array(exact.lower, float), np.zeros(further)])
    upper = np.concatenate([np.array(exact.upper, float), np.full(further, np.inf)])
    return Inexact(matrix, least, (np.arange(width) == 0).astype(float), lower, upper)

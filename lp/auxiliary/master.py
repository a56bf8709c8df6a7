"""The program that joins the branches: all rows of the roots, and of each branch only those that a trial asked for.

Trials are held at a central optimum. A vertex would be cut off to no effect, since there are many others.
"""

import math
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

import numpy as np

from entrobound.lp.auxiliary.branches import Extended
from entrobound.lp.auxiliary.space import AuxiliarySpace
from entrobound.lp.auxiliary.windows import Root
from entrobound.lp.program import Program, best_proof
from entrobound.lp.rows import Row
from entrobound.lp.statement_space import Derivation
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import Infeasible, SolverError
from entrobound.solvers.exact import ExactProgram

RISE = 2e-8  # the least change in the objective that is no rounding error
_IDLE_RISES = 4  # a row is dropped when the objective has risen so often without it
_LARGEST_BOX = 10**5
_LOOSE = 10  # the box of the auxiliary columns, as a multiple of the others'


class Master:
    """Entropies lie in a box, which makes the centre finite and shows how far a claim is from being proved.

    Attributes
    ----------
    value
        The least objective in floating point, at the last solve.
    lasting
        The rows that are never dropped.
    used
        The rows that some optimal proof uses.
    in_use, held
        The branches that those rows need, and those that any of its rows needs.
    is_boxed_in
        Whether the value leans on the box, though the objective has a scale of its own.
    """

    def __init__(self, space: AuxiliarySpace) -> None:
        self.space, self.box, self.value, self.solves, self.is_boxed_in = space, 2, -math.inf, 0, False
        self.lasting = space.assumption_rows()
        self.used: list[Row] = []
        self.in_use: list[Extended] = []
        self.held: list[Extended] = []
        self._roots: list[Root] = []
        self._idle: dict[Row, int] = {}  # the other rows, each with the rises since it was last used

    def add_root(self, root: Root) -> None:
        """One that lies within another takes its values from that, and needs no rows."""
        if outer := next((other for other in self._roots if other.holds(root)), None):
            value = dict(zip(outer.keys, outer.x.tolist()))
            root.x = np.array([value[key] for key in root.keys])
        else:
            self.lasting += root.plain_rows()
        self._roots.append(root)

    def add(self, rows: Iterable[Row]) -> int:
        """Add rows, and count those that are new."""
        before = len(self._idle)
        self._idle |= dict.fromkeys(rows, 0)
        return len(self._idle) - before

    def widen(self) -> bool:
        """Make the box larger, and say whether it is still worth a solve."""
        self.box, self.value = 8 * self.box, -math.inf
        return self.box <= _LARGEST_BOX

    def solve(self, clock: Clock) -> bool:
        """Give each root its central values, and say whether the objective rose."""
        lp, self.solves = ExactProgram(), self.solves + 1
        program = Program(self.space, lp)
        program.add([*self.lasting, *self._idle], clock)
        lp.highs.set(run_crossover="off", ipm_optimality_tolerance=1e-10)
        lp.set_costs([1] + [0] * (len(program.keys) - 1))
        while not self._run_in_the_box(program, lp, clock):
            if not self.widen():
                raise Infeasible("HiGHS found no solution with the auxiliary variables")
        value, solution = program.by_key(lp.highs.values.tolist()), lp.highs.model.getSolution()
        for root in self._roots:
            root.x = np.array([value(key) for key in root.keys])
        rows = zip(program.rows, solution.row_dual, solution.row_value, lp.least)
        self.used = [row for row, times, total, least in rows if times > max(1e-10, total - least)]
        self.is_boxed_in = any(lp.least) and min(solution.col_dual) < -RISE
        if has_risen := lp.highs.objective > self.value + RISE:
            self.value = lp.highs.objective
            self._age_the_rows()
        self.in_use, self.held = self._branches(self.used), self._branches([*self.lasting, *self._idle])
        return has_risen

    def _age_the_rows(self) -> None:
        used = set(self.used)
        ages = ((row, 0 if row in used else idle + 1) for row, idle in self._idle.items())
        self._idle = {row: idle for row, idle in ages if idle <= _IDLE_RISES}

    def _branches(self, rows: Iterable[Row]) -> list[Extended]:
        leaves = filter(None, dict.fromkeys(map(self.space.branch_of, rows)))
        return list(dict.fromkeys(branch for leaf in leaves for branch in leaf.steps))

    def _run_in_the_box(self, program: Program[Derivation, Any], lp: ExactProgram, clock: Clock) -> bool:
        lp.set_bounds(0, -1000 * self.box, math.inf)
        lp.set_upper_bounds(program.boxed, self.box)
        for j, key in enumerate(program.keys):
            if self.space.is_auxiliary(key):
                lp.set_bounds(j, -_LOOSE * self.box, _LOOSE * self.box)
        with suppress(SolverError):  # without crossover, a program with no solution often ends with no status at all
            return lp.run(clock, afresh=True)
        return False

    def proof(self, clock: Clock) -> Derivation | None:
        """The exact proof from the rows in use. Where the box binds it is weaker than the value, or there is none."""
        with suppress(SolverError):
            return best_proof(self.space, [*self.space.assumption_rows(), *self.used], clock, afresh=True)
        return None

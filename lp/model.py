"""The whole linear program as a plain cvxpy model, with a variable for each of the 2^n sets."""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from itertools import combinations
from typing import TYPE_CHECKING, Any

import numpy as np

from entrobound.entropy.errors import InputError, brief
from entrobound.entropy.masks import Masks
from entrobound.entropy.problem import Problem, not_a_message
from entrobound.entropy.sets import Array
from entrobound.lp.rows import Row, size_row, submodular_row
from entrobound.solvers.errors import SolverError
from entrobound.solvers.highs import own_threads

if TYPE_CHECKING:
    import cvxpy as cp

MAX_MESSAGES = 16
_INFINITE = 10**20


class ShannonModel:
    """Minimise F(∅) over polymatroids in which every receiver decodes, where F(S) = H(Y, X_S)/q.

    Its numbers are floating point, and prove nothing by themselves.

    Attributes
    ----------
    problem
        The ``cvxpy.Problem``.
    variable
        The ``cvxpy.Variable``. Entry k is F of the messages whose positions are the bits of k.

    Examples
    --------
    >>> import entrobound
    >>> model = entrobound.model("C5")
    >>> round(model.solve(), 6)
    2.5
    >>> model.add(model.F(1) == model.F())
    >>> round(model.solve(), 6)
    3.0
    """

    def __init__(self, problem: Problem) -> None:
        import cvxpy as cp

        require_small(problem)
        if problem.weight(problem.messages) >= _INFINITE:
            raise InputError(
                "floating-point solvers take a total weight of 1e20 for infinite; divide the weights by a common "
                "factor, or use lower_bound, which is exact"
            )
        self.messages = problem.messages
        self._masks = masks = Masks(problem)
        every, single = np.arange(1 << masks.n), 1 << np.arange(masks.n)
        sides = [(base | i, base | j) for i, j in combinations(single, 2) for base in [every[every & (i | j) == 0]]]
        self._a, self._b = np.concatenate(sides, axis=1) if sides else np.zeros((2, 0), int)
        F = self.variable = cp.Variable(1 << masks.n, name="F")
        weights = np.array([float(w) for w in problem.weights.values()])
        constraints = [F[masks.everything] == weights.sum()]
        if masks.n:
            constraints += [F[single] - F[0] <= weights, F[masks.everything ^ single] <= F[masks.everything]]
        if masks.receivers:
            wants, knows = np.array(masks.receivers).T
            constraints.append(F[knows] == F[knows | 1 << wants])
        self._submodular = None
        if sides:
            self._submodular = F[self._a] + F[self._b] >= F[self._a | self._b] + F[self._a & self._b]
            constraints.append(self._submodular)
        self.problem = cp.Problem(cp.Minimize(F[0]), constraints)

    def F(self, *messages: Any) -> cp.Expression:
        """The variable of a set, given as labels or as one collection of them. After a solve it has a ``.value``."""
        problem = self._masks.problem
        if len(messages) == 1 and isinstance(messages[0], Iterable) and str(messages[0]) not in problem.everything:
            messages = messages if isinstance(messages[0], str) else tuple(messages[0])
        for message in messages:
            if str(message) not in problem.everything:
                raise InputError(not_a_message(message, problem.messages))
        return self.variable[self._masks.mask(map(str, messages))]

    __getitem__ = F

    def add(self, *constraints: cp.Constraint) -> None:
        """Replace ``problem`` by one with further constraints."""
        import cvxpy as cp

        self.problem = cp.Problem(self.problem.objective, [*self.problem.constraints, *constraints])

    def solve(self, solver: str = "HIGHS", **options: Any) -> float:
        """The least F(∅), or infinity if the constraints conflict. Options go to cvxpy.

        A solver that stops short, as at a time limit of its own, raises SolverError.
        """
        import cvxpy as cp

        name = solver_name(solver)
        self._run(name, options)
        if self.problem.status not in (cp.OPTIMAL, cp.INFEASIBLE, cp.UNBOUNDED):
            raise SolverError(f"{name} stopped short of an answer, with the status {self.problem.status!r}")
        return float(self.problem.value)

    def _run(self, solver: str, options: dict[str, Any]) -> None:
        import cvxpy as cp

        # Simplex stalls on this program, so HiGHS gets its interior-point method.
        defaults = {"HIGHS": {"highs_options": {"solver": "ipx"}}, "SCIPY": {"scipy_options": {"method": "highs-ipm"}}}
        try:
            with own_threads(), warnings.catch_warnings():
                warnings.filterwarnings("ignore", "Solution may be inaccurate")
                self.problem.solve(solver=solver, **(defaults.get(solver, {}) | options))
        except (cp.SolverError, ValueError) as error:
            raise SolverError(f"{solver} failed: {error}") from None

    def __repr__(self) -> str:
        return f"<ShannonModel: {self.variable.size:,} variables, one for each set of {len(self.messages)} messages>"

    def _used_pairs(self) -> Array:
        """The submodularity rows to which the last solve gave a multiplier."""
        if self._submodular is None:
            return np.zeros((0, 2), int)
        if self._submodular.dual_value is None:
            raise SolverError(f"the solver ended with the status {self.problem.status!r}, and no multipliers")
        duals = np.atleast_1d(self._submodular.dual_value)
        return np.column_stack([self._a, self._b])[duals > 1e-4 * duals.max()]


def require_small(problem: Problem) -> None:
    if len(problem.messages) > MAX_MESSAGES:
        raise InputError(
            f"the plain cvxpy model has a variable for each set, and takes at most {MAX_MESSAGES} messages, not "
            f"{len(problem.messages)}; the default solver has no such limit"
        )


def solver_name(solver: object) -> str:
    """cvxpy's name for an installed solver."""
    import cvxpy as cp

    installed = cp.installed_solvers()
    if not isinstance(solver, str) or solver.upper() not in installed:
        raise InputError(f"{brief(solver)} is not an installed cvxpy solver (these are: {', '.join(installed)})")
    return solver.upper()


def used_rows(problems: list[Problem], solver: str) -> list[list[Row]]:
    """For each problem, the rows of a solver's floating-point proof. Exact recovery starts from these."""
    return [_used_rows(problem, solver) for problem in problems]


def _used_rows(problem: Problem, solver: str) -> list[Row]:
    heaviest = max(problem.weights.values())
    model = ShannonModel(problem.with_weights({message: w / heaviest for message, w in problem.weights.items()}))
    model._run(solver, {})  # an inaccurate solution still has useful rows
    sizes = [size_row(0, 1 << i) for i in range(len(problem.messages))]
    return sizes + [submodular_row(a, b) for a, b in model._used_pairs().tolist()]

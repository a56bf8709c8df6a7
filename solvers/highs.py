"""One HiGHS model that obeys a clock, and whose every status is looked at."""

import math
from collections.abc import Sequence
from itertools import accumulate, chain
from typing import Any

import highspy
import numpy as np
from numpy.typing import NDArray

from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import OutOfTime, SolverError
from entrobound.solvers.rational import Sparse

Floats = NDArray[np.floating]
INFINITY = math.inf
_Status = highspy.HighsModelStatus
_QUICK = 0.25  # seconds that a run may take without looking at the clock


class Highs:
    """Minimises. The thread count is left alone: the first solve in a process fixes it, and may be the user's."""

    def __init__(self, **options: Any) -> None:
        self.model = highspy.Highs()
        self._listening = False
        self._clock = [Clock()]
        self.set(output_flag=False, **options)

    def set(self, **options: Any) -> None:
        for name, value in options.items():
            self.call("setOptionValue", name, value)

    def call(self, method: str, *arguments: Any) -> None:
        if getattr(self.model, method)(*arguments) == highspy.HighsStatus.kError:
            raise SolverError(f"HiGHS refused the call {method}")

    def add_columns(self, lower: Sequence[float] | Floats, upper: Sequence[float] | Floats) -> None:
        self.call("addVars", len(lower), np.asarray(lower, float), np.asarray(upper, float))

    def add_rows(self, rows: Sequence[Sparse], lower: Sequence[float], upper: Sequence[float] | None = None) -> None:
        starts = np.array([0, *accumulate(map(len, rows))], np.int32)
        index = np.fromiter(chain.from_iterable(rows), np.int32, starts[-1])
        value = np.fromiter(chain.from_iterable(map(dict.values, rows)), float, starts[-1])
        most = np.full(len(rows), INFINITY) if upper is None else np.array(upper, float)
        self.call("addRows", len(rows), np.array(lower, float), most, len(index), starts[:-1], index, value)

    def set_costs(self, costs: Sequence[float] | Floats) -> None:
        self.call("changeColsCost", len(costs), np.arange(len(costs), dtype=np.int32), np.asarray(costs, float))

    def make_integer(self, count: int) -> None:
        """Make the first columns whole numbers."""
        self.call("changeColsIntegrality", count, np.arange(count, dtype=np.int32), np.ones(count, np.uint8))

    def run(self, clock: Clock, *, lengthy: bool = False) -> bool:
        """True at an optimum, False if the program is infeasible. ``lengthy`` says that a run cannot be resumed."""
        for retry in (False, True):
            status = self._run(clock, lengthy)
            if status in (_Status.kOptimal, _Status.kObjectiveTarget, _Status.kModelEmpty):
                return True
            if status == _Status.kInfeasible:
                return False
            if not retry:
                self.restart()
        raise SolverError(f"HiGHS failed twice, with the status {self.model.modelStatusToString(status)!r}")

    def optimise(self, clock: Clock, *, lengthy: bool = False) -> None:
        """Solve a program that is known to be feasible."""
        if not self.run(clock, lengthy=lengthy):
            self.restart()
            if not self.run(clock, lengthy=lengthy):
                raise SolverError("HiGHS twice called a feasible program infeasible")

    def restart(self) -> None:
        """Forget the basis and do without presolve, which has called feasible programs infeasible."""
        self.call("clearSolver")
        self.set(presolve="off")

    def _run(self, clock: Clock, lengthy: bool) -> Any:
        # HiGHS ignores Ctrl-C unless a callback reads a flag. Callbacks slow short runs, so those go without.
        self._clock[0] = clock
        while True:
            clock.tick()
            if lengthy and not self._listening:
                self._listen()
            seconds = clock.left if self._listening else min(clock.left, _QUICK)
            self.set(time_limit=self.model.getRunTime() + seconds)  # the limit counts all runs of one model
            self.model.run()
            status = self.model.getModelStatus()
            if status not in (_Status.kTimeLimit, _Status.kInterrupt):
                return status
            if self._listening:
                raise OutOfTime
            lengthy = True

    def _listen(self) -> None:
        current = self._clock  # not self, which would keep the model alive in a cycle

        def poll(event: Any) -> None:
            event.interrupt(current[0].expired)

        for hook in (self.model.cbSimplexInterrupt, self.model.cbIpmInterrupt, self.model.cbMipInterrupt):
            hook.subscribe(poll)
        self._listening = True

    @property
    def values(self) -> Floats:
        return np.array(self.model.getSolution().col_value)

    @property
    def objective(self) -> float:
        return float(self.model.getObjectiveValue())

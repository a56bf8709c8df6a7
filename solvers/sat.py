"""PySAT solvers that stop when a clock runs out."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any, TypeVar

from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import OutOfTime

T = TypeVar("T")
_SLICE = 1000  # conflicts between looks at the clock


def solve(solver: Any, clock: Clock) -> bool:
    """Whether CaDiCaL's formula can be satisfied."""
    # On the main thread PySAT takes over Ctrl-C, and does not give it back. CaDiCaL stops only on a budget.
    with ThreadPoolExecutor(1) as thread:
        while True:
            clock.tick()
            solver.conf_budget(_SLICE)
            if (answer := thread.submit(solver.solve_limited).result()) is not None:
                return bool(answer)


def interruptibly(work: Callable[[], T], interrupt: Callable[[], None], clock: Clock) -> T:
    """Run a solver that releases the interpreter's lock, and interrupt it if time runs out."""
    clock.tick()
    with ThreadPoolExecutor(1) as thread:
        future = thread.submit(work)
        try:
            while not wait([future], timeout=0.05).done:
                if clock.expired:
                    raise OutOfTime
            return future.result()
        finally:
            while not future.done():
                interrupt()
                wait([future], timeout=0.01)

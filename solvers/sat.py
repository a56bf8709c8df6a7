"""PySAT solvers that stop when a clock runs out, and count their work by propagations."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

from entrobound.solvers.clock import Clock

_SLICE = 1000  # conflicts between looks at the clock


def solve(solver: Any, clock: Clock) -> bool:
    """Whether CaDiCaL's formula can be satisfied."""
    # On the main thread PySAT takes over Ctrl-C, and does not give it back.
    with ThreadPoolExecutor(1) as thread:
        return _in_slices(solver, lambda: thread.submit(solver.solve_limited).result(), clock)


def put_on_clock(glucose: Any, clock: Clock) -> None:
    """Make the solver inside a MaxSAT search raise OutOfTime. One that expects an interrupt leaves Ctrl-C alone."""
    limited = glucose.solve_limited

    def solve_limited(assumptions: Sequence[int] = (), expect_interrupt: bool = True) -> bool:
        clock.spend(len(assumptions) / 5)
        return _in_slices(glucose, partial(limited, assumptions, expect_interrupt=True), clock)

    glucose.solve_limited = solve_limited


def _in_slices(solver: Any, run: Callable[[], bool | None], clock: Clock) -> bool:
    while True:
        clock.tick(100)
        before = solver.accum_stats()
        solver.conf_budget(_SLICE)
        answer = run()
        done = {name: count - before[name] for name, count in solver.accum_stats().items()}
        clock.spend(done["propagations"] / 5 + 15 * done["conflicts"])
        if answer is not None:
            return answer

"""Ctrl-C during a public call."""

import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from entrobound.runtime.limits import check_limit
from entrobound.solvers.clock import Clock


@contextmanager
def running(time_limit: float | None) -> Iterator[Clock]:
    """A clock for one public call. The first Ctrl-C runs it out; a second raises KeyboardInterrupt as usual."""
    check_limit(time_limit)
    clock = Clock(None if time_limit is None else float(time_limit))
    if threading.current_thread() is not threading.main_thread() or (
        signal.getsignal(signal.SIGINT) is not signal.default_int_handler
    ):
        yield clock  # the program has its own plan for Ctrl-C
        return

    def on_interrupt(*_: object) -> None:
        if time.monotonic() - clock._interrupted_at[0] > 0.1:  # terminals and kernels may deliver one press twice
            raise KeyboardInterrupt
        clock.interrupt()

    signal.signal(signal.SIGINT, on_interrupt)
    try:
        yield clock
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)

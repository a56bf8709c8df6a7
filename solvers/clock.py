"""Time limits and Ctrl-C. Searches poll a Clock, so they stop at a point where their best result is safe."""

from __future__ import annotations

import math
import numbers
import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from entrobound.entropy.errors import InputError, brief

DEFAULT_LIMIT = 60.0


class GaveUp(Exception):
    """A search stopped without an answer. Caught by whoever holds the best result so far."""


class OutOfTime(GaveUp):
    """A clock ran out."""


class TooLarge(GaveUp):
    """A search would need more memory than it may take."""


class Clock:
    """A deadline. The clocks cut from one clock all hear of an interrupt."""

    def __init__(self, seconds: float | None = None) -> None:
        self._end = math.inf if seconds is None else time.monotonic() + seconds
        self._grace = 0.0
        self._whole: Clock | None = None
        self._interrupted_at = [math.inf]

    @property
    def left(self) -> float:
        """Seconds to go, which may be infinite."""
        return max(0.0, min(self._end, self._interrupted_at[0] + self._grace) - time.monotonic())

    @property
    def expired(self) -> bool:
        return self.left <= 0

    @property
    def interrupted(self) -> bool:
        return self._interrupted_at[0] < math.inf

    @property
    def reason(self) -> str:
        """Why a search on this clock ended without its answer."""
        return "interrupted" if self.interrupted else "out of time" if self.expired else "no method finished"

    def interrupt(self) -> None:
        self._interrupted_at[0] = min(self._interrupted_at[0], time.monotonic())

    def tick(self) -> None:
        """Raise OutOfTime if time is up."""
        if self.expired:
            raise OutOfTime

    def share(self, fraction: float = 1, at_most: float = math.inf) -> Clock:
        """A clock for one stage: a fraction of the time that is left, and at most so many seconds."""
        clock = self._derived(time.monotonic() + min(self.left * fraction, at_most), self._grace)
        clock._whole = self
        return clock

    def whole(self) -> Clock:
        """The clock that this one is a share of, for work that would be lost if it were cut short."""
        return self._whole or self

    def with_grace(self, seconds: float) -> Clock:
        """A clock that runs a little longer, for checking what was found at the last moment."""
        return self._derived(self._end + seconds, self._grace + seconds)

    def _derived(self, end: float, grace: float) -> Clock:
        clock = Clock()
        clock._end, clock._grace, clock._interrupted_at = end, grace, self._interrupted_at
        return clock


def attempt() -> suppress:
    """A block that ends quietly when its search gives up."""
    return suppress(GaveUp)


def check_limit(time_limit: float | None) -> None:
    """Refuse a time limit that is no number of seconds."""
    is_number = isinstance(time_limit, numbers.Real) and not isinstance(time_limit, bool)
    if time_limit is not None and not (is_number and time_limit >= 0):
        raise InputError(f"the time limit must be a number of seconds of at least 0, not {brief(time_limit)}")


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

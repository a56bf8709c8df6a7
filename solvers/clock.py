"""Time limits and Ctrl-C. Searches poll a Clock, so they stop at a point where their best result is safe."""

from __future__ import annotations

import math
import time
from contextlib import suppress

from entrobound.solvers.errors import GaveUp, OutOfTime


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

"""The ways in which a search ends without its answer."""


class SolverError(RuntimeError):
    """A solver failed in a way that a second try did not mend."""


class Infeasible(SolverError):
    """A solver twice found no solution. That proves nothing, but where there may be none it says what to try."""


class Stalled(SolverError):
    """An inexact method came to rest at a point that could not be made exact."""


class GaveUp(Exception):
    """A search stopped without an answer. Caught by whoever holds the best result so far."""


class OutOfTime(GaveUp):
    """A clock ran out."""


class TooLarge(GaveUp):
    """A search would need more memory than it may take."""

"""What a search asks of a linear program, whichever arithmetic solves it."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Protocol

from entrobound.solvers.clock import Clock
from entrobound.solvers.rational import Sparse

Number = Fraction | int
Limit = Number | float  # a float only if it is infinite


class LinearProgram(Protocol):
    """Minimise costs·x with lower ≤ x ≤ upper and row·x ≥ least. The rows' entries are whole numbers."""

    def add_columns(self, lower: Sequence[Limit], upper: Sequence[Limit]) -> None: ...

    def add_rows(self, rows: Sequence[Sparse], least: Sequence[Number]) -> None: ...

    def set_bounds(self, column: int, lower: Limit, upper: Limit) -> None: ...

    def set_upper_bounds(self, columns: Sequence[int], upper: Limit) -> None: ...

    def set_costs(self, costs: Sequence[Number]) -> None: ...

    def run(self, clock: Clock, *, afresh: bool = False) -> bool:
        """True at an optimum, and False if there seems to be no solution. ``afresh`` forgoes the last basis."""

    def restart(self) -> None:
        """Forget whatever may have led the last run astray."""

    def largest(self, columns: Sequence[int]) -> int:
        """A whole number that is about as large as any of these columns, at the last optimum."""

    def duals(self, clock: Clock) -> dict[int, Fraction]:
        """The positive multipliers of the rows at the last optimum, by row."""

    def vertex(self, clock: Clock) -> list[Fraction]:
        """The last optimum, exactly feasible."""

    def optimum(self, clock: Clock) -> tuple[list[Fraction], dict[int, Fraction]]:
        """A vertex and multipliers that meet exactly."""

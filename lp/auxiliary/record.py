"""Shares the work between kinds of trial, in proportion to how well each has paid on the problem at hand."""

from collections import defaultdict
from collections.abc import Hashable
from typing import NamedTuple

_FOR_A_CUT = 0.25  # the reward for cutting the centre off, where raising the bound earns 1


class Kind(NamedTuple):
    """It starts with so much of a reward, and is charged in advance for the ``work`` of one trial."""

    name: Hashable
    odds: float = 1
    work: float = 0


class Record:
    def __init__(self) -> None:
        self._rewards: dict[Kind, float] = defaultdict(float)
        self._work: dict[Kind, float] = defaultdict(float)
        self._latest = Kind(None)

    def charge(self, kind: Kind, work: float) -> None:
        self._work[kind] += work
        self._latest = kind

    def reward(self, work: float, *, has_risen: bool) -> None:
        """The latest trial added rows, and solving with them took this work."""
        self._work[self._latest] += work
        self._rewards[self._latest] += 1 if has_risen else _FOR_A_CUT

    def promise(self, kind: Kind) -> float:
        return (kind.odds + self._rewards[kind]) / (1 + kind.work + self._work[kind])

"""The columns of a large program: one for each orbit of closed sets, after those that are no entropy."""

from typing import Any

import numpy as np

from entrobound.entropy.sets import Array, Weigher, pack
from entrobound.entropy.symmetry import Orbits, OrbitTooLarge
from entrobound.lp.large import loops
from entrobound.lp.large.values import Weights, most_shared
from entrobound.lp.space import Space
from entrobound.solvers.clock import Clock
from entrobound.solvers.compiled import in_blocks

_ROOM = 1 << 16  # for the orbits that are listed at once
_COLUMN = np.dtype([(name, float) for name in ("x", "lower", "upper", "rises", "noise")])


class Columns:
    """Numbers are divided by the space's scale. A column's set is the least of its orbit.

    Attributes
    ----------
    start
        The first column that is a set's.
    data
        Each column's value, its bounds, whether it is raised, and a random number by which rows are told apart.
    images, counts
        Every set of each column's orbit, column by column, and how many each has.
    """

    def __init__(self, space: Space[Any, Any]) -> None:
        self.space, self._noise = space, np.random.default_rng(0)
        self._others = [key for key in space.first_keys if key < 0]
        self.start = len(self._others)
        self.sets, self.images = pack([0] * self.start, space.n), pack([], space.n)
        self.counts, self.data = np.zeros(self.start, int), self._described(self._others)
        self._given, self._adds = (pack((pair[k] for pair in space.dependencies), space.n) for k in (0, 1))
        tables = [[np.resize(table, 256) for table in by_byte] for by_byte in space.orbits.tables]
        self._tables = np.array([[pack(map(int, table), space.n) for table in by_byte] for by_byte in tables])

    def __len__(self) -> int:
        return len(self.data)

    def of_keys(self, keys: list[int], clock: Clock) -> Array:
        """The column of each key, which is made if it is new."""
        found = iter(self.place(pack((key for key in keys if key >= 0), self.space.n), clock).tolist())
        return np.array([self._others.index(key) if key < 0 else next(found) for key in keys], int)

    def place(self, sets: Array, clock: Clock, values: Array | None = None) -> Array:
        """The column of each set. One that is new starts at its value."""
        closed = sets.copy()
        in_blocks(loops.close, len(closed), 0.01 + len(self._given) / 500, clock, closed, self._given, self._adds)
        distinct, first, back = np.unique(closed, return_index=True, return_inverse=True)
        is_new = ~np.isin(distinct, self.images)
        if is_new.any():
            self._add(distinct[is_new], np.zeros(is_new.sum()) if values is None else values[first[is_new]], clock)
        order = np.argsort(self.images)
        clock.tick(200 + (len(sets) + len(order)) / 10)
        owner = np.repeat(np.arange(len(self)), self.counts)
        return owner[order[np.searchsorted(self.images[order], distinct)]][back]

    def _add(self, sets: Array, values: Array, clock: Clock) -> None:
        images, counts = self._orbits(sets, clock)
        sets, first = np.unique(np.minimum.reduceat(images, counts.cumsum() - counts), return_index=True)
        if len(sets) < len(counts) or len(images) > len(sets):
            images, counts = self._orbits(sets, clock)
        data = self._described(sets.tolist()) if self.space.floor_sets is None else self._floored(sets, clock)
        self.space.tick(clock, len(sets) / 5)
        data["x"] = values[first]
        self.sets, self.data = np.append(self.sets, sets), np.append(self.data, data)
        self.images, self.counts = np.append(self.images, images), np.append(self.counts, counts)
        if len(self.images) > Orbits.TOTAL:
            raise OrbitTooLarge

    def _orbits(self, sets: Array, clock: Clock) -> tuple[Array, Array]:
        if not len(self._tables):
            return sets, np.ones(len(sets), int)
        images, counts = [], []
        while len(sets):
            listed, ends = np.empty(_ROOM, sets.dtype), np.zeros(len(sets), int)
            done = loops.list_orbits(sets, self._tables, listed, ends, np.zeros(2 * _ROOM + 1, np.int32))
            if not done:
                raise OrbitTooLarge
            clock.tick(100 + ends[done - 1] * len(self._tables) / 50)
            images.append(listed[: ends[done - 1]])
            counts.append(np.diff(ends[:done], prepend=0))
            sets = sets[done:]
        return np.concatenate(images), np.concatenate(counts)

    def _described(self, keys: list[int]) -> Array:
        space, noise = self.space, self._noise.random(len(keys))
        bounds = [[float(bound / space.scale) for bound in space.bounds(key)] for key in keys]
        rises = [key >= 0 and space.rises(space.column(key)) for key in keys]
        return np.array([(0, *both, up, number) for both, up, number in zip(bounds, rises, noise)], _COLUMN)

    def _floored(self, sets: Array, clock: Clock) -> Array:
        """The same, in bulk, where each lower bound is w(S) plus the heaviest part of a listed set outside S."""
        listed, weights = self.space.floor_sets, self.space.fixed_weights
        assert listed is not None and weights is not None
        data = np.zeros(len(sets), _COLUMN)
        best = most_shared(~sets, listed, np.zeros(len(listed), np.int32), Weights(weights, np.int32), clock)
        data["lower"] = Weigher(weights, float)(sets | listed[best]) / self.space.scale
        data["upper"], data["rises"], data["noise"] = sum(weights) / self.space.scale, 1, self._noise.random(len(sets))
        return data

    def keep(self, wanted: Array) -> None:
        self.images = self.images[np.repeat(wanted, self.counts)]
        self.sets, self.data, self.counts = self.sets[wanted], self.data[wanted], self.counts[wanted]

"""The whole program on a few variables, and on each chain of auxiliary variables that is added to them.

Sets are masks of a branch's own atoms. Two branches share only the sets of their common ancestor, so three chains
of three variables cost far less than one of nine. A row is four sets, which count as +, +, − and −.
"""

from __future__ import annotations

from collections.abc import Iterator
from enum import IntEnum
from itertools import combinations
from typing import NamedTuple

import numpy as np

from entrobound.entropy.sets import Array, members
from entrobound.entropy.setting import Auxiliary, Common, Copy
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import TooLarge

MOST_ATOMS = 16
_MOST_ROWS = 1_000_000
SIGNS = np.array([1, 1, -1, -1])


class Why(IntEnum):
    """Why a row is at least 0. The last four are H(S) − H(T) for sets of equal entropy."""

    SUBMODULAR = 0
    MONOTONE = 1
    DEFINITION = 2  # a copy's independence, or the size of a common information
    SWAP = 3
    EARLIER = 4  # T adds what the parent's atoms in S determine
    MIRRORED = 5  # T adds what the copy and its base determine, as the original and the base do
    SHARED = 6  # T adds the common information to a set that holds one of its sides


class Move(NamedTuple):
    """A copy of ``first`` over ``second``, or their common information. ``stated`` is the user's definition."""

    kind: type[Copy] | type[Common]
    first: int
    second: int
    stated: Auxiliary | None = None

    @property
    def adds(self) -> int:
        """The atoms that it adds."""
        return self.first.bit_count() if self.kind is Copy else 1


class Branch:
    """Columns are numbered on from the parent's.

    Attributes
    ----------
    closed, column
        The closure and the column of each set.
    rows, why, matrix
        The rows that no ancestor has, their reasons, and their entries by column.
    sizes
        Those that closed sets have.
    x
        The latest values of its own columns.
    """

    parent: Branch | None = None
    new = 0  # the atoms that the parent lacks

    def __init__(self, closed: Array, column: Array, start: int, further: list[Array], clock: Clock) -> None:
        from scipy import sparse

        self.closed, self.column, self.n = closed, column, len(closed).bit_length() - 1
        self.start, self.width, self.everything = start, max(start, int(column.max()) + 1), len(closed) - 1
        found = np.concatenate([*further, *_elemental_rows(closed, clock)])
        noise = np.random.default_rng(0).integers(1 << 60, size=self.width)
        identities, first = np.unique(noise[column[found[:, 1:]]] @ SIGNS, return_index=True)
        known = self.parent.identities if self.parent else np.zeros(1, int)
        fresh = ~np.isin(identities, known)
        self.identities: Array = np.append(known, identities[fresh])
        found = found[np.sort(first[fresh])]
        self.why, self.rows = found[:, 0], found[:, 1:]
        entries = np.tile(SIGNS.astype(float), len(found)), column[self.rows].ravel(), 4 * np.arange(len(found) + 1)
        self.matrix = sparse.csr_array(entries, (len(found), self.width))
        self.matrix.sum_duplicates()
        self.matrix.eliminate_zeros()
        self.x = np.zeros(self.width - start)
        self.sizes: list[int] = np.unique(np.bitwise_count(closed)).tolist()
        clock.tick(500 + len(found))

    @property
    def line(self) -> list[Branch]:
        """The root, and so on down to this branch."""
        return [*(self.parent.line if self.parent else ()), self]

    @property
    def entropies(self) -> Array:
        """The latest value of each set."""
        return np.concatenate([branch.x for branch in self.line])[self.column]

    @property
    def unit(self) -> float:
        """The most that one atom of the root holds, at its latest values."""
        root = self.line[0]
        return max(1e-6, float(root.x[root.column[1 << np.arange(root.n)]].max() - root.x[root.column[0]]))


class Extended(Branch):
    """A branch with one more auxiliary.

    Attributes
    ----------
    equal
        For each reason, a set with the same entropy as each set.
    towards
        For each set, the next on the way to the one that stands for its column; negative for that one.
    """

    parent: Branch

    def __init__(self, parent: Branch, move: Move, clock: Clock) -> None:
        if parent.n + move.adds > MOST_ATOMS:
            raise TooLarge
        self.parent, self.move, self.new = parent, move, (1 << move.adds) - 1 << parent.n
        sets = np.arange(1 << parent.n + move.adds)
        clock.tick(1000 + 3 * len(sets))
        self.equal = self._equal_sets(sets)
        closed, grown = sets, sets
        while True:
            for why, image in self.equal.items():
                grown = grown if why == Why.SWAP else image[grown]
            if (grown == closed).all():
                break
            closed = grown
        column = self._merge(sets)
        further = [self._definition()]
        for why, image in self.equal.items():  # an equation between two columns of the parent stays a pair of rows
            apart, back = sets[column != column[image]], Why.SWAP if why == Why.SWAP else Why.MONOTONE
            further += [difference(why, apart, image[apart]), difference(back, image[apart], apart)]
        super().__init__(closed, column, parent.width, further, clock)

    @property
    def steps(self) -> list[Extended]:
        """Its line without the root."""
        return [branch for branch in self.line if isinstance(branch, Extended)]

    def swapped(self, sets: Array) -> Array:
        """With each original in place of its copy, and each copy in place of its original."""
        moved = sets & ~(self.move.first | self.new)
        for old, new in zip(members(self.move.first), members(self.new)):
            moved = moved | (sets >> old & 1) << new | (sets >> new & 1) << old
        return moved

    def _equal_sets(self, sets: Array) -> dict[Why, Array]:
        parent, (kind, first, second, _) = self.parent, self.move
        equal = {Why.EARLIER: sets | parent.closed[sets & parent.everything]}
        if kind is Common:
            has_a_side = (sets & first == first) | (sets & second == second)
            return equal | {Why.SHARED: np.where(has_a_side, sets | self.new, sets)}
        original = parent.closed[self.swapped(sets & (second | self.new))] & (first | second)
        inside = sets & ~(first | second | self.new) == 0
        return equal | {
            Why.MIRRORED: sets | self.swapped(original),
            Why.SWAP: np.where(inside, self.swapped(sets), sets),
        }

    def _merge(self, sets: Array) -> Array:
        """The column of each set: that of the nearest equal set of the parent, if there is one."""
        from scipy import sparse
        from scipy.sparse.csgraph import connected_components, dijkstra

        parent, ends = self.parent, np.concatenate(list(self.equal.values()))
        graph = sparse.csr_array((np.ones(len(ends)), (np.resize(sets, len(ends)), ends)), (len(sets), len(sets)))
        _, least = np.unique(connected_components(graph, directed=False)[1], return_index=True)
        own = least[least > parent.everything]
        roots = np.append(sets[: parent.everything + 1], own)
        _, self.towards, root = dijkstra(graph, False, roots, True, unweighted=True, min_only=True)
        column = np.zeros(len(sets), np.int32)
        column[roots] = np.append(parent.column, parent.width + np.arange(len(own)))
        return column[root]

    def _definition(self) -> Array:
        (kind, first, second, _), earlier = self.move, self.parent.everything
        if kind is Common:
            return np.array([[Why.DEFINITION, self.new, first | second, first, second]])
        return np.array([[Why.DEFINITION, earlier | self.new, second, earlier, second | self.new]])


def difference(why: Why, plus: Array, minus: Array) -> Array:
    """The rows H(plus) − H(minus), each after its reason."""
    return np.stack([np.full(len(plus), why), plus, 0 * plus, minus, 0 * plus], 1)


def _elemental_rows(closed: Array, clock: Clock) -> Iterator[Array]:
    """Rows that imply every Shannon inequality: I(i;j|S) ≥ 0 where S is closed, and S+i and S+j are next above it.

    Where only one closed set is next above S, its row is H(i|S) ≥ 0.
    """
    flats, bits = np.unique(closed), 1 << np.arange(len(closed).bit_length() - 1)
    above = closed[flats | bits[:, None]]
    is_next = above != flats
    for i, k in combinations(range(len(bits)), 2):
        clock.tick(20 + len(flats) / 50)
        is_next[k] &= (above[i] == flats) | (above[i] & ~above[k] != 0)
        is_next[i] &= (above[k] == flats) | (above[k] & ~above[i] != 0) | (above[i] == above[k])
    counts = is_next.sum(0)
    if counts @ (counts - 1) // 2 > _MOST_ROWS:
        raise TooLarge
    yield difference(Why.MONOTONE, (flats | bits @ is_next)[counts == 1], flats[counts == 1])
    for i, j in combinations(range(len(bits)), 2):
        below = flats[is_next[i] & is_next[j]]
        a, b = below | bits[i], below | bits[j]
        yield np.stack([np.full(len(a), Why.SUBMODULAR), a, b, a | b, below], 1)

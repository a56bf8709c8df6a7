"""The dictionary of a statement: I(X;Y|R) ≥ 0 for any atoms X and Y and any base R, up to closure and symmetry.

The atoms are the variables and the blocks. A block is a set that the statement names and that has few images, such as
all that one node sends. A base of some depth is a union of any blocks and of at most so many variables.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from entrobound.entropy.sets import Array, Permutation
from entrobound.entropy.stabiliser_chain import ChainOrbits
from entrobound.entropy.structure import Structure
from entrobound.lp.large import loops
from entrobound.lp.rows import Row, size_row, submodular_row
from entrobound.solvers.clock import Clock
from entrobound.solvers.compiled import in_blocks
from entrobound.solvers.errors import TooLarge

SIGNS = np.array([1.0, 1, -1, -1])  # of the corners RX, RY, RXY and R
_MOST_UNIONS = 32  # orbits of unions of blocks
_MOST_IMAGES = 24  # of a block
_MOST_PAIRS = 6 * 10**7  # of atoms, over all the bases
_BATCH = 200_000  # pairs that are worked on at once
_MIXERS = np.random.default_rng(0).integers(0, 2**63, 4, np.uint64) | np.uint64(1)


class Level(NamedTuple):
    """The rows of one depth, or some of them. Each has the places of its four corners among the sets."""

    sets: Array
    corners: Array
    origins: Array  # the number of its base, times the number of pairs of atoms, plus that of its pair

    def tight_at(self, ranks: Array) -> "Level":
        is_tight = ranks[self.corners] @ SIGNS < 0.5
        return Level(self.sets, self.corners[is_tight], self.origins[is_tight])


class Dictionary:
    """It is built as far as it is asked for, and keeps what it has when time runs out."""

    def __init__(self, structure: Structure, generators: Sequence[Permutation], clock: Clock) -> None:
        self.orbits = ChainOrbits(generators, structure.n)
        self._given, self._adds = (_masks([pair[k] for pair in structure.implied_dependencies]) for k in (0, 1))
        stated = [structure.mask(names) for form in structure.setting.assumptions for names in form.entropies]
        singles = _masks([1 << i for i in range(structure.n)])
        named = np.unique(self._canonical(np.concatenate([singles, self._given, _masks(stated)]), clock))
        blocks, self._unions = self._blocks(named, clock)
        self.size_rows = self._size_rows(blocks, clock)
        self._singles = np.unique(self._closed(singles, clock))
        self._atoms = np.union1d(blocks, self._singles)
        self._x, self._y = np.triu_indices(len(self._atoms))
        self._bases = np.union1d(self._unions, named)  # in the order of their depths
        self._counts = [len(self._bases)]  # of the bases of each depth
        self._batches: dict[int, Level] = {}  # by the number of bases up to the end of each
        self._done = 0  # bases whose rows are in those
        self._levels: dict[int, Level] = {}

    def _closed(self, sets: Array, clock: Clock) -> Array:
        closed = sets.flatten()
        in_blocks(loops.close, len(closed), 0.01 + len(self._given) / 1000, clock, closed, self._given, self._adds)
        return closed

    def _canonical(self, sets: Array, clock: Clock) -> Array:
        clock.tick(100 + sets.size / 15)
        distinct, back = np.unique(self._closed(sets, clock), return_inverse=True)
        return self.orbits.representatives(distinct, clock)[back].reshape(sets.shape)

    def _joined(self, sets: Array, others: Array, clock: Clock) -> Array:
        return np.union1d(sets, self._canonical(sets[:, None] | others, clock))

    def _blocks(self, named: Array, clock: Clock) -> tuple[Array, Array]:
        """The blocks and their unions. Of sets with as many images, those come first that more functions depend on."""
        orbits = [_masks(found) for mask in named.tolist() if (found := self.orbits.if_small(mask, _MOST_IMAGES))]
        orbits.sort(key=lambda orbit: (len(orbit), -np.count_nonzero(self._given & orbit[0])))
        blocks, unions = _masks([]), self._canonical(_masks([0]), clock)
        for orbit in orbits:
            more, larger, before = np.union1d(blocks, orbit), unions, 0
            while before < len(larger) <= _MOST_UNIONS:
                before, larger = len(larger), self._joined(larger, more, clock)
            if len(unions) < len(larger) <= _MOST_UNIONS:
                blocks, unions = more, larger
        return blocks, unions

    def _size_rows(self, blocks: Array, clock: Clock) -> list[Row]:
        """A union grows by at most the variables that it lacks of a set that determines a block, as in a cut-set bound.

        The other rows would need a depth for each of those variables.
        """
        givens = np.unique(self._given[np.isin(self._closed(self._given, clock), blocks)]).tolist()
        return [size_row(union, union | given) for union in self._unions.tolist() for given in givens if given & ~union]

    def level(self, depth: int, clock: Clock) -> Level:
        """Raise TooLarge past the last depth that adds a base, or that fits in memory."""
        if depth not in self._levels:
            while len(self._counts) <= depth:
                self._deepen(clock)
            count = self._counts[depth]
            while self._done < count:
                last = min(count, self._done + 1 + _BATCH // len(self._x))
                self._batches[last] = self._rows_on(self._done, last, clock)
                self._done = last
            batches = [batch for last, batch in self._batches.items() if last <= count]
            clock.tick(sum(len(batch.origins) for batch in batches) / 4)
            self._levels[depth] = _merged(batches)
        return self._levels[depth]

    def _deepen(self, clock: Clock) -> None:
        unions = self._joined(self._unions, self._singles, clock)
        bases = np.concatenate([self._bases, np.setdiff1d(unions, self._bases)])
        if len(unions) == len(self._unions) or len(bases) * len(self._x) > _MOST_PAIRS:
            raise TooLarge
        self._unions, self._bases = unions, bases
        self._counts.append(len(bases))

    def _rows_on(self, first: int, last: int, clock: Clock) -> Level:
        """Each row once. Where Y adds nothing to RX, the row is H(Y|R) ≥ 0, which the pair of Y with itself gives."""
        bases, x, y = self._bases[first:last, None], self._x, self._y
        with_one = self._canonical(bases | self._atoms, clock)
        with_both = self._canonical(bases | self._atoms[x] | self._atoms[y], clock)
        low, high = np.minimum(with_one[:, x], with_one[:, y]), np.maximum(with_one[:, x], with_one[:, y])
        is_useful = (low != bases) & (high != bases) & ((x == y) | ((low != with_both) & (high != with_both)))
        corners = np.stack([low, high, with_both, np.broadcast_to(bases, low.shape)], -1)[is_useful]
        _, distinct = np.unique((corners ^ corners >> np.uint64(29)) @ _MIXERS, return_index=True)
        clock.spend(low.size / 10)
        sets, places = np.unique(corners[distinct], return_inverse=True)
        origins = first * len(x) + np.flatnonzero(is_useful)[distinct]
        return Level(sets, places.reshape(-1, 4).astype(np.int32), origins)

    def rows(self, origins: Array) -> Iterator[Row]:
        """Instances of the kernel's rules that add up to these rows."""
        for base, pair in zip(*np.divmod(origins, len(self._x))):
            given = int(self._bases[base])
            a, b = given | int(self._atoms[self._x[pair]]), given | int(self._atoms[self._y[pair]])
            if a != b:
                yield submodular_row(a, b)
            if a & b != given:
                yield size_row(a & b, given)


def _merged(batches: Sequence[Level]) -> Level:
    sets = np.unique(np.concatenate([batch.sets for batch in batches]))
    corners = [np.searchsorted(sets, batch.sets).astype(np.int32)[batch.corners] for batch in batches]
    return Level(sets, np.concatenate(corners), np.concatenate([batch.origins for batch in batches]))


def _masks(sets: Sequence[int]) -> Array:
    return np.array(sets, np.uint64)

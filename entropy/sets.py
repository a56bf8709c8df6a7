"""Sets of messages as bit masks, singly and in NumPy arrays. Bit i stands for the ith message."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Permutation = tuple[int, ...]
_PIECE = 11  # bits


def members(mask: int) -> Iterator[int]:
    """The positions of the set bits, in increasing order."""
    while mask:
        low = mask & -mask
        yield low.bit_length() - 1
        mask ^= low


def mask_of(positions: Iterable[int]) -> int:
    """The mask with these bits set."""
    mask = 0
    for i in positions:
        mask |= 1 << i
    return mask


def image(mask: int, permutation: Sequence[int]) -> int:
    """Where a permutation takes a set."""
    return mask_of(permutation[i] for i in members(mask))


def pack(masks: Iterable[int], n: int) -> Array:
    """An array of masks on n messages. Past 64 it holds Python integers, on which the same operators work."""
    return np.array(list(masks), np.uint32 if n <= 32 else np.uint64 if n <= 64 else object)


class Weigher:
    """w(S) for arrays of masks, in the given type of number. ``passes`` is how often it goes over an array."""

    def __init__(self, weights: Sequence[Any], dtype: Any) -> None:
        self.n, self.weights, self.dtype = len(weights), weights, np.dtype(dtype)
        self.classes: dict[Any, int] = {}
        for i, weight in enumerate(weights):
            self.classes[weight] = self.classes.get(weight, 0) | 1 << i
        starts = range(0, self.n, _PIECE)
        self.passes = min(len(self.classes), 2 * len(starts))
        # With many different weights, it is quicker to look each piece of a mask up.
        self._tables = {k: self._table(weights[k : k + _PIECE]) for k in starts if self.passes < len(self.classes)}

    def _table(self, weights: Sequence[Any]) -> Array:
        table = np.zeros(1, self.dtype)
        for weight in weights:
            table = np.concatenate([table, table + weight])
        return table

    def __call__(self, masks: Array) -> Array:
        if list(self.classes) == [1]:
            return np.bitwise_count(masks).astype(self.dtype)
        total = np.zeros(masks.shape, self.dtype)
        for start, table in self._tables.items():
            total += table.take((masks >> start & len(table) - 1).astype(np.intp))
        for weight, mask in () if self._tables else self.classes.items():
            if weight:
                total += np.bitwise_count(masks & mask).astype(self.dtype) * weight
        return total

"""Sets of messages as bit masks, singly and in NumPy arrays. Bit i stands for the ith message."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Permutation = tuple[int, ...]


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
    """w(S) for arrays of masks, in the given type of number."""

    def __init__(self, weights: Sequence[Any], dtype: Any) -> None:
        self.n, self.weights, self.dtype = len(weights), weights, np.dtype(dtype)
        self._classes: dict[Any, int] = {}
        for i, weight in enumerate(weights):
            self._classes[weight] = self._classes.get(weight, 0) | 1 << i

    @property
    def classes(self) -> int:
        """How many different weights there are."""
        return len(self._classes)

    def __call__(self, masks: Array) -> Array:
        if list(self._classes) == [1]:
            return np.bitwise_count(masks).astype(self.dtype)
        total = np.zeros(masks.shape, self.dtype)
        for weight, mask in self._classes.items():
            total += np.bitwise_count(masks & mask).astype(self.dtype) * weight
        return total

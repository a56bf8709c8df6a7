"""A small graph's arcs as one number, so that a subgraph test under every relabelling is one array operation.

A graph is a mask for each vertex. In its number, the arc i→j is bit n·i + j.
"""

from collections.abc import Sequence
from functools import cache
from itertools import permutations

import numpy as np

from entrobound.entropy.sets import Array, image

Graph = Sequence[int]


@cache
def _orders(n: int) -> Array:
    return np.array(list(permutations(range(n))), np.int64).reshape(-1, n)


def relabellings(graph: Graph) -> Array:
    """The graph's number under each permutation of its vertices. The identity is first."""
    n, orders = len(graph), _orders(len(graph))
    tails, heads = np.nonzero((np.array(graph, np.int64)[:, None] >> np.arange(n)) & 1)
    numbers: Array = (1 << (n * orders[:, tails] + orders[:, heads])).sum(axis=1)
    return numbers


def permutation(n: int, k: int) -> list[int]:
    """The new name of each vertex, in the kth of ``relabellings``."""
    return list(_orders(n)[k].tolist())


def relabelled(graph: Graph, new_names: Sequence[int]) -> tuple[int, ...]:
    result = [0] * len(graph)
    for vertex, knows in enumerate(graph):
        result[new_names[vertex]] = image(knows, new_names)
    return tuple(result)


def lies_within(inner: Array | int, outer: Array | int) -> Array:
    """Whether each arc of one graph is an arc of the other, by their numbers."""
    return np.asarray((inner & ~outer) == 0)


def has_arc(graph: Graph, i: int, j: int) -> bool:
    return bool((graph[i] >> j) & 1)


def toggled(graph: Graph, i: int, j: int) -> Graph:
    """The graph with the arc i→j added, or removed."""
    result = list(graph)
    result[i] ^= 1 << j
    return result

"""Canonical forms of small graphs, in compiled loops.

A graph is a row of masks: bit j of ``graph[i]`` says that receiver i knows message j. Its number is made of a block
for each vertex, in order, which has that vertex's arcs from and to each earlier one. The canonical labelling has the
largest number. So dropping the last vertex of a canonical graph leaves a canonical one, and a subgraph's canonical
number is smaller than its graph's.
"""

import numpy as np

from entrobound.entropy.sets import Array
from entrobound.solvers.compiled import compiled, count_bits, inlined

# The rows of a search's scratch array, each by vertex or by depth.
_KNOWS, _KNOWN_BY, _BLOCKS, _PLACED, _WAITING = range(5)


def arc_values(n: int) -> Array:
    """What the arc i→j adds to a graph's number, for up to eight vertices."""
    values, place = np.zeros((n, n), np.int64), n * (n - 1)
    for later in range(n):
        for earlier in range(later):
            place -= 2
            values[earlier, later], values[later, earlier] = 2 << place, 1 << place
    return values


def numbers_of(graphs: Array) -> Array:
    """The number of each graph, as it is labelled."""
    n = graphs.shape[1]
    masks = (np.arange(1 << n)[:, None] >> np.arange(n)) & 1
    by_mask = masks @ arc_values(n).T  # by side information and receiver
    numbers: Array = by_mask[graphs, np.arange(n)].sum(axis=1)
    return numbers


def graphs_of(numbers: Array, n: int) -> Array:
    """The inverse of ``numbers_of``."""
    graphs = np.zeros((len(numbers), n), np.uint16)
    for (i, j), value in np.ndenumerate(arc_values(n)):
        graphs[:, i] |= ((numbers & value) != 0).astype(np.uint16) << j
    return graphs


def extensions(parents: Array, undirected: bool) -> Array:
    """The canonical graphs that have one more vertex than one of these canonical ones."""
    count, k = parents.shape
    found = np.empty((count << (k if undirected else 2 * k), k + 1), np.uint16)
    return found[: _extend(parents, undirected, scratch(k + 1), found)].copy()


def scratch(n: int) -> Array:
    return np.zeros((5, n), np.int64)


@inlined
def _block(work: Array, vertex: int, earlier: int) -> int:
    """A vertex's arcs from and to the first few, as they are labelled."""
    block = 0
    for i in range(earlier):
        block = 4 * block + 2 * (work[_KNOWN_BY, vertex] >> i & 1) + (work[_KNOWS, vertex] >> i & 1)
    return block


@inlined
def _is_beaten(work: Array, improve: bool) -> bool:
    """Follow every order of the vertices for as long as it ties with the blocks, and see if one gives larger blocks.

    With ``improve``, such an order's blocks take their place, so that the largest are left and nothing beats them.
    """
    n = work.shape[1]
    depth, unplaced = 0, (1 << n) - 1
    work[_WAITING, 0] = unplaced
    while depth >= 0:
        waiting = work[_WAITING, depth]
        if waiting == 0 or depth == n - 1:
            depth -= 1
            unplaced |= 1 << work[_PLACED, max(depth, 0)]
            continue
        vertex = count_bits((waiting & -waiting) - 1)
        work[_WAITING, depth], work[_PLACED, depth] = waiting & (waiting - 1), vertex

        best, block = unplaced ^ (1 << vertex), 0  # the vertices that would add the largest block next
        for place in range(depth + 1):
            known = best & work[_KNOWS, work[_PLACED, place]]
            best = known if known else best
            knowing = best & work[_KNOWN_BY, work[_PLACED, place]]
            best = knowing if knowing else best
            block = 4 * block + 2 * (known != 0) + (knowing != 0)

        if block > work[_BLOCKS, depth + 1]:
            if not improve:
                return True
            work[_BLOCKS, depth + 1] = block
            for deeper in range(depth + 2, n):
                work[_BLOCKS, deeper] = -1
        if block == work[_BLOCKS, depth + 1]:
            depth += 1
            unplaced ^= 1 << vertex
            work[_WAITING, depth] = best
    return False


@compiled
def _extend(parents: Array, undirected: bool, work: Array, found: Array) -> int:
    count, k = 0, parents.shape[1]
    for p in range(len(parents)):
        for i in range(k):
            work[_KNOWS, i], work[_KNOWN_BY, i] = parents[p, i], 0
            for j in range(k):
                work[_KNOWN_BY, i] |= (parents[p, j] >> i & 1) << j
        too_large = 4**k  # a last block from here on would beat an earlier block, if its vertex moved there
        for i in range(k):
            work[_BLOCKS, i] = _block(work, i, i)
            too_large = min(too_large, (work[_BLOCKS, i] + 1) << 2 * (k - i))

        for choice in range(1 << (k if undirected else 2 * k)):
            knows = choice & ((1 << k) - 1)
            known_by = knows if undirected else choice >> k
            work[_KNOWS, k], work[_KNOWN_BY, k] = knows, known_by
            work[_BLOCKS, k] = _block(work, k, k)
            if work[_BLOCKS, k] >= too_large:
                continue
            for i in range(k):
                work[_KNOWS, i] = parents[p, i] | (known_by >> i & 1) << k
                work[_KNOWN_BY, i] = work[_KNOWN_BY, i] & ~(1 << k) | (knows >> i & 1) << k
            if not _is_beaten(work, False):
                for i in range(k + 1):
                    found[count, i] = work[_KNOWS, i]
                count += 1
    return count


@compiled
def make_canonical(numbers: Array, values: Array, work: Array) -> None:
    """Replace each number by that of the graph's canonical labelling. ``values`` are the ``arc_values``."""
    n = len(values)
    for g in range(len(numbers)):
        for i in range(n):
            knows = known_by = 0
            for j in range(n):
                knows |= (numbers[g] & values[i, j] != 0) << j
                known_by |= (numbers[g] & values[j, i] != 0) << j
            work[_KNOWS, i], work[_KNOWN_BY, i], work[_BLOCKS, i] = knows, known_by, -1
        _is_beaten(work, True)
        numbers[g] = 0
        for i in range(1, n):
            numbers[g] = numbers[g] << 2 * i | work[_BLOCKS, i]

"""Covers by cliques, cycles and partial cliques: the lists of those, and whole covers.

With weights, a whole cover uses each message once for each of its symbols.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import TypeVar

import numpy as np

from entrobound.certificates.kernel.linear import LinearCode
from entrobound.codes.blocks import Block, clique_block, cycle_block, share_time
from entrobound.codes.mds import partial_clique_block
from entrobound.codes.sharing import whole_shares
from entrobound.entropy.masks import Masks
from entrobound.entropy.sets import mask_of, members
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import TooLarge

T = TypeVar("T")
MOST_BLOCKS = 200_000
_PARTIAL_CLIQUE_MESSAGES = 14


def listed(items: Iterable[T], clock: Clock, most: int = MOST_BLOCKS) -> list[T]:
    """All the items, or TooLarge."""
    found = []
    for item in items:
        clock.tick(5)
        found.append(item)
        if len(found) > most:
            raise TooLarge
    return found


def cliques(masks: Masks, clock: Clock) -> Iterator[Block]:
    """The maximal cliques, by Bron and Kerbosch. networkx's search cannot be stopped between two that it finds."""
    mutual = masks.mutual
    stack = [(0, masks.everything, 0)]  # a clique, the vertices that may join it, and those that were tried before
    while stack:
        clique, options, tried = stack.pop()
        clock.tick(3 + (options | tried).bit_count() * (0.5 + masks.n / 2000))
        if not options | tried:
            yield clique_block(clique)
            continue
        pivot = max(members(options | tried), key=lambda i: (mutual[i] & options).bit_count())
        for i in members(options & ~mutual[pivot]):
            stack.append((clique | 1 << i, options & mutual[i], tried & mutual[i]))
            options, tried = options ^ 1 << i, tried | 1 << i


def cycles(masks: Masks, clock: Clock) -> Iterator[Block]:
    """The cycles without a chord. Any other saves no more than one of these within it.

    networkx's ``chordless_cycles`` can take exponential time between two cycles, and cannot be stopped there.
    """
    knows, known_by = masks.common, masks.known_by
    for start in range(masks.n):
        # A path, and the vertices that may not follow it: earlier than the start, or joined to it by a chord.
        stack: list[tuple[tuple[int, ...], int]] = [((start,), (2 << start) - 1)]
        while stack:
            path, barred = stack.pop()
            clock.tick(3 + len(path) / 50)
            last = path[-1]
            back = known_by[last] if last != start else 0
            for j in members(knows[last] & ~barred & ~back):
                if knows[j] >> start & 1:
                    yield cycle_block((*path, j))
                else:
                    stack.append(((*path, j), barred | knows[last] | back))


def whole_cover(masks: Masks, blocks: Sequence[Block], clock: Clock) -> LinearCode:
    """The shortest code that these blocks give with whole shares."""
    blocks = [*blocks, *(clique_block(1 << i) for i in range(masks.n))]
    return share_time(masks, zip(whole_shares(blocks, masks.weights, clock), blocks))


def greedy_cover(masks: Masks, clock: Clock) -> LinearCode:
    """Cliques taken greedily, then shortest cycles. It is quick, and works modulo every m."""
    left, shares = list(masks.weights), []
    free = mask_of(i for i in masks.least_known if left[i])

    def use(block: Block) -> int:
        share = min(left[i] for i in members(block.mask))
        shares.append((share, block))
        for i in members(block.mask):
            left[i] -= share
        return mask_of(i for i in members(block.mask) if not left[i])

    while paired := [i for i in members(free) if masks.mutual[i] & free]:
        clock.tick(free.bit_count() * (0.3 + masks.n / 10_000))
        first = min(paired, key=lambda i: (masks.mutual[i] & free).bit_count())
        clique, options = 1 << first, masks.mutual[first] & free
        while options:
            clock.tick(options.bit_count() * (0.4 + masks.n / 5000))
            i = max(
                members(options),
                key=lambda j: ((masks.mutual[j] & options).bit_count(), -(masks.mutual[j] & free).bit_count()),
            )
            clique, options = clique | 1 << i, options & masks.mutual[i]
        free ^= use(clique_block(clique))
    while cycle := short_cycle(masks.common, free, clock):
        free ^= use(cycle_block(cycle))
    return share_time(masks, shares)


def short_cycle(knows: Sequence[int], among: int, clock: Clock) -> list[int]:
    """The shortest cycle through the first vertex that lies on one, or nothing if there is none."""
    for start in members(among):
        parent, queue, unseen = {start: start}, [start], among & ~(1 << start)
        for i in queue:
            clock.tick(2 + len(knows) / 2000)
            if knows[i] >> start & 1:
                cycle = [i]
                while cycle[-1] != start:
                    cycle.append(parent[cycle[-1]])
                return cycle[::-1]
            for j in members(knows[i] & unseen):
                parent[j] = i
                queue.append(j)
            unseen &= ~knows[i]
        among ^= 1 << start
    return []


def partial_cliques(masks: Masks, clock: Clock) -> list[Block]:
    """Sets in which each receiver lacks at most k messages, its own included; k sums of an MDS code serve them.

    Past a few messages they are too many to list, and only pricing finds them.
    """
    if masks.n > _PARTIAL_CLIQUE_MESSAGES:
        return []
    sets = np.arange(1 << masks.n, dtype=np.uint32)
    length = np.zeros(len(sets), np.uint8)
    for i, knows in masks.receivers:
        clock.tick(10 + len(sets) / 200)
        np.maximum(length, np.bitwise_count(sets & (masks.everything ^ knows)), out=length, where=sets >> i & 1 == 1)
    useful = sets > 0
    for i in range(masks.n):  # a set is of no use if one message more is free, or one of its own costs a whole sum
        clock.tick(10 + len(sets) / 200)
        halves, verdict = length.reshape(-1, 2, 1 << i), useful.reshape(-1, 2, 1 << i)
        verdict[:, 0] &= halves[:, 1] > halves[:, 0]
        verdict[:, 1] &= halves[:, 1] == halves[:, 0]
    return list(map(partial(partial_clique_block, masks), sets[useful].tolist(), length[useful].tolist()))

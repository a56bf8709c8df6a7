"""Cliques sent through one MDS code, as long as the most cliques that any receiver cannot cancel."""

import math
from collections import deque
from collections.abc import Iterator, Sequence
from fractions import Fraction

from entrobound.certificates.kernel.linear import LinearCode
from entrobound.codes.blocks import as_code, clique_block, most_symbols
from entrobound.codes.covers import MOST_BLOCKS, listed
from entrobound.codes.mds import mds_sums, roomy_prime
from entrobound.codes.pricing import dear_cliques
from entrobound.codes.sharing import GAIN, covering, whole_optimum
from entrobound.entropy.masks import Masks
from entrobound.entropy.numbers import common_denominator
from entrobound.entropy.sets import members
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import TooLarge
from entrobound.solvers.exact import ExactProgram

_MOST_RECEIVERS = 500


def whole_colouring(masks: Masks, clock: Clock) -> LinearCode:
    """With each clique used a whole number of times."""
    colours = listed(_all_cliques(masks), clock, MOST_BLOCKS // 10)
    if len(colours) * len(masks.receivers) > 10 * MOST_BLOCKS:
        raise TooLarge
    program = covering(list(map(clique_block, colours)), masks.weights, clock)
    program.add_columns([0], [sum(masks.weights)])
    for _, knows in masks.receivers:
        clock.tick(len(colours) / 3)
        program.add_rows([{j: -1 for j, colour in enumerate(colours) if colour & ~knows} | {len(colours): 1}], [0])
    program.set_costs([0] * len(colours) + [1])
    return _code(masks, list(zip(colours, whole_optimum(program, clock))), 1)


def _all_cliques(masks: Masks) -> Iterator[int]:
    """Every clique, smallest first."""
    queue = deque([(0, masks.everything)])  # a clique, and the later vertices that may join it
    while queue:
        clique, options = queue.popleft()
        for i in members(options):
            yield clique | 1 << i
            queue.append((clique | 1 << i, options & masks.mutual[i] & -1 << i))


def fractional_colouring(masks: Masks, clock: Clock, enough: Fraction | int = 0) -> LinearCode:
    """With any shares, by column generation. It stops early at a rate that is low enough.

    In the dual each message has a price, and the receivers share a toll of 1. No clique may be worth more than the
    tolls of those who cannot cancel it.
    """
    n, known = masks.n, [knows for _, knows in masks.receivers]
    if len(known) > _MOST_RECEIVERS or max(masks.weights) > 10**6:
        raise TooLarge
    program, colours, fresh = ExactProgram(), list[int](), [1 << i for i in masks.least_known]
    program.add_columns([0] * (n + len(known)), [math.inf] * (n + len(known)))
    program.set_costs([*(-w * (i in masks.least_known) for i, w in enumerate(masks.weights)), *[0] * len(known)])
    program.add_rows([dict.fromkeys(range(n, n + len(known)), -1)], [-1])
    while fresh:
        clock.tick(len(fresh) * len(known))
        rows = [dict.fromkeys(members(c), -1) | {r: 1 for r, knows in enumerate(known, n) if c & ~knows} for c in fresh]
        program.add_rows(rows, [0] * len(rows))
        colours += fresh
        program.highs.optimise(clock)
        if -program.highs.objective < enough * masks.unit + GAIN:
            break
        prices, tolls = program.highs.values[:n], program.highs.values[n:].tolist()
        payers = [(toll, knows) for toll, knows in zip(tolls, known) if toll > 0]

        def toll_on(clique: int, payers: Sequence[tuple[float, int]] = payers) -> float:
            clock.spend(len(payers) / 10)
            return sum(toll for toll, knows in payers if clique & ~knows)

        fresh = sorted({block.mask for block in dear_cliques(masks, prices, clock, toll_on)}.difference(colours))
    shares = [(colours[row - 1], share) for row, share in program.duals(clock).items() if row]
    pieces = common_denominator([share for _, share in shares])
    return _code(masks, [(colour, int(share * pieces)) for colour, share in shares], pieces)


def _code(masks: Masks, uses: Sequence[tuple[int, int]], pieces: int) -> LinearCode:
    """From how often each clique is used, where a unit of ``masks.weights`` is so many pieces."""
    length = max((sum(count for colour, count in uses if colour & ~knows) for _, knows in masks.receivers), default=0)
    if sum(count for _, count in uses) * length > MOST_BLOCKS or sum(masks.weights) * pieces > most_symbols(masks.n):
        raise TooLarge
    used, groups = [0] * masks.n, []
    for colour in (colour for colour, count in uses for _ in range(count)):
        if group := [(i, used[i]) for i in members(colour) if used[i] < masks.weights[i] * pieces]:
            groups.append(group)
            for i, _ in group:
                used[i] += 1
    length = min(length, len(groups))
    prime = roomy_prime(len(groups)) if 1 < length < len(groups) - 1 else 2
    return as_code(masks, prime, masks.unit * pieces, mds_sums(groups, length, prime)[1])

"""The cliques, cycles and partial cliques that are worth more than their length, at given prices of the messages."""

from collections.abc import Callable, Iterator

import numpy as np

from entrobound.codes.blocks import Block, clique_block, cycle_block
from entrobound.codes.mds import partial_clique_block
from entrobound.codes.sharing import GAIN
from entrobound.entropy.masks import Masks
from entrobound.entropy.sets import Array, mask_of, members
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import TooLarge
from entrobound.solvers.highs import INFINITY, Highs

_MOST_FOR_CYCLES, _MOST_FOR_PARTIAL_CLIQUES = 1000, 60  # messages


def dear_cliques(masks: Masks, prices: Array, clock: Clock, cost: Callable[[int], float] = lambda _: 1) -> list[Block]:
    """Greedily from each message, and if that finds none, by branch and bound. The cost may not fall as one grows."""
    price, paying = prices.tolist(), mask_of(np.flatnonzero(prices > GAIN).tolist())
    found = {}
    for i in members(paying):
        clique, total, options = 1 << i, price[i], masks.mutual[i]
        while True:
            if total > cost(clique) + GAIN:
                found[i] = clique
            if not options:
                break
            clock.tick(3 + options.bit_count() * 0.5)
            size = options.bit_count() + 1  # a message is worth its price over the number that it shuts out
            _, j = max(
                ((price[j] + GAIN) / (size - (masks.mutual[j] & options).bit_count()), j) for j in members(options)
            )
            clique, total, options = clique | 1 << j, total + price[j], options & masks.mutual[j]
    return list(map(clique_block, found.values() or _first_dear_clique(masks, price, paying, cost, clock)))


def _first_dear_clique(
    masks: Masks, price: list[float], paying: int, cost: Callable[[int], float], clock: Clock
) -> list[int]:
    stack = [(0, 0.0, paying)]  # a clique, its worth, and the messages that may join it
    while stack:
        clique, total, options = stack.pop()
        clock.tick(5 + 2 * options.bit_count())
        if (short := cost(clique) + GAIN - total) < 0:
            return [clique]
        earlier = 0
        for i, most in _coloured(masks, price, options):
            if most > short:
                stack.append((clique | 1 << i, total + price[i], earlier & masks.mutual[i]))
            earlier |= 1 << i
    return []


def _coloured(masks: Masks, price: list[float], among: int) -> Iterator[tuple[int, float]]:
    """Each message, with the most that a clique of it and the earlier ones is worth. A clique meets a colour once."""
    left, most = {i: price[i] for i in members(among)}, 0.0
    while among:
        colour, options = [], among
        while options:
            colour.append(i := (options & -options).bit_length() - 1)
            options &= ~masks.mutual[i] & ~(1 << i)
        most += (share := min(map(left.__getitem__, colour)))
        for i in colour:  # a dearer message keeps the rest of its price for later colours
            left[i] -= share
            if left[i] < 1e-12:
                among ^= 1 << i
                yield i, most


def dear_cycles(masks: Masks, prices: Array, clock: Clock) -> list[Block]:
    """A cycle saves one sum, and pays 1 less the price for each message. So the shortest through each is the best."""
    from scipy.sparse.csgraph import floyd_warshall

    if masks.n > _MOST_FOR_CYCLES:
        raise TooLarge
    clock.tick(300 + masks.n**2 + masks.n**3 / 800)
    step = np.zeros((masks.n, masks.n))
    for i, knows in enumerate(masks.common):
        step[i, list(members(knows))] = max(0, 1 - prices[i]) + GAIN / 4
    distance, before = floyd_warshall(step, return_predecessors=True)
    round_trip, found = np.where(step.T > 0, distance + step.T, np.inf), []
    for i in np.flatnonzero(round_trip.min(1) < 1 - GAIN).tolist():
        cycle = [int(round_trip[i].argmin())]
        while cycle[-1] != i:
            cycle.append(int(before[i, cycle[-1]]))
        found.append(cycle_block(cycle[::-1]))
    return found


def dear_partial_cliques(masks: Masks, prices: Array, clock: Clock) -> list[Block]:
    """By taking away the worst served messages in turn, and if that finds none, by an integer program."""
    if masks.n > _MOST_FOR_PARTIAL_CLIQUES:
        raise TooLarge
    found, mask = [], mask_of(np.flatnonzero(prices > GAIN).tolist())
    while mask:
        clock.tick(masks.sweep_work)
        if prices[list(members(mask))].sum() > (block := partial_clique_block(masks, mask)).length + GAIN:
            found.append(block)
        mask ^= 1 << max(members(mask), key=lambda i: (mask & ~masks.common[i]).bit_count() - prices[i])
    if found:
        return found
    program, n = Highs(mip_rel_gap=0.0, objective_target=-0.05), masks.n
    program.add_columns(np.zeros(n + 1), [1] * n + [INFINITY])
    lacking = [(i, masks.everything ^ knows ^ 1 << i) for i, knows in masks.receivers]
    rows = [dict.fromkeys(members(others), -1) | {i: -1 - others.bit_count(), n: 1} for i, others in lacking]
    program.add_rows(rows, [-others.bit_count() for _, others in lacking])
    program.set_costs([*-prices, 1])
    program.make_integer(n + 1)
    program.optimise(clock, lengthy=True)
    best = mask_of(np.flatnonzero(program.values[:n] > 0.5).tolist())
    return [partial_clique_block(masks, best)] if program.objective < -10 * GAIN else []

"""Composite coding, after Arbabjolfaei, Bandemer, Kim, Şaşoğlu and Wang, with explicit linear maps.

Each set J of messages is hashed to a composite index of the rate S_J, and the indices are hashed to the broadcast. A
receiver finds every index that it cannot work out. It then picks some messages to decode, its own among them, and does
so from the indices that have no other unknown message. Time is shared between such choices.
"""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import count
from random import Random

import numpy as np

from entrobound.codes.blocks import Block, Sum, most_symbols
from entrobound.codes.sharing import GAIN
from entrobound.entropy.masks import Masks
from entrobound.entropy.sets import Array, mask_of, members
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import TooLarge
from entrobound.solvers.exact import ExactProgram
from entrobound.solvers.rational import Sparse, over_one_denominator

MOST_MESSAGES = 8
PRIME = 32_003  # a random map over this field has full rank all but always
_MOST_ROWS = 300


class Composite:
    """The integer program for the rates worth the most, with a broadcast of length 1.

    Its columns are each receiver's choices, the messages' rates, the indices' rates, and flows: the part of the indices
    with the same unknown messages that goes to each of those. By Hall's theorem a flow exists just if they decode.
    """

    def __init__(self, masks: Masks, random: Random) -> None:
        if masks.n > MOST_MESSAGES:
            raise TooLarge
        self.masks, self.random, column = masks, random, count()
        self.choices = [
            {j: next(column) for j in members(masks.everything ^ knows ^ 1 << i)} for i, knows in masks.receivers
        ]
        self.rates = [next(column) for _ in range(masks.n)]
        self.indices = {mask: next(column) for mask in range(1, masks.everything + 1)}
        self.rows = [row for r in range(len(self.choices)) for row in self._receiver_rows(r, column)]
        self.rows += self._acyclic_rows()
        self.width = next(column)

    def _receiver_rows(self, r: int, column: Iterator[int]) -> Iterator[tuple[Sparse, int]]:
        (wants, knows), choice = self.masks.receivers[r], self.choices[r]
        alike = defaultdict(list)
        for mask, k in self.indices.items():
            if mask & ~knows:
                alike[mask & ~knows].append(k)
        flows = {unknown: {i: next(column) for i in members(unknown)} for unknown in alike}
        yield {k: -1 for some in alike.values() for k in some}, -1
        for unknown, some in alike.items():
            yield dict.fromkeys(some, 1) | dict.fromkeys(flows[unknown].values(), -1), 0
        for i in members(self.masks.everything ^ knows):
            enough = {flow[i]: 1 for flow in flows.values() if i in flow} | {self.rates[i]: -1}
            yield (enough, 0) if i == wants else (enough | {choice[i]: -1}, -1)
            if i != wants:
                yield {k: -1 for flow in flows.values() if i in flow for k in flow.values()} | {choice[i]: 1}, 0

    def _acyclic_rows(self) -> list[tuple[Sparse, int]]:
        """They hold for every code, and spare the solver most of its search."""
        masks = self.masks
        acyclic = {mask for mask in self.indices if masks.closure(masks.everything ^ mask) == masks.everything}
        largest = (
            mask
            for mask in sorted(acyclic)
            if acyclic.isdisjoint(mask | 1 << i for i in members(masks.everything ^ mask))
        )
        return [({self.rates[i]: -1 for i in members(mask)}, -1) for mask in largest]

    def dear_blocks(self, prices: Array, clock: Clock) -> list[Block]:
        """The best choices at these prices, if they beat the broadcast's length."""
        count = self.rates[0]
        search = self._program(prices, clock)
        search.highs.make_integer(count)
        search.highs.set(mip_rel_gap=0.0, objective_target=-1.02, presolve="on")
        search.highs.optimise(clock, lengthy=True)
        if search.highs.objective > -1 - 10 * GAIN:
            return []
        exact = self._program(prices, clock)
        for k, chosen in enumerate(search.highs.values[:count].round().astype(int).tolist()):
            exact.set_bounds(k, chosen, chosen)
        exact.highs.optimise(clock)
        x = exact.vertex(clock)
        return [self._block([x[k] for k in self.rates], {mask: x[k] for mask, k in self.indices.items() if x[k]})]

    def _program(self, prices: Array, clock: Clock) -> ExactProgram:
        clock.tick(sum(len(row) for row, _ in self.rows))
        program, costs = ExactProgram(), np.zeros(self.width)
        program.add_columns([0] * self.width, [1] * self.width)
        program.add_rows([row for row, _ in self.rows], [least for _, least in self.rows])
        costs[self.rates] = -prices
        program.highs.set_costs(costs)
        return program

    def _block(self, rates: list[Fraction], indices: dict[int, Fraction]) -> Block:
        counts, length = over_one_denominator([*rates, *indices.values()])
        pieces, sizes = counts[: len(rates)], dict(zip(indices, counts[len(rates) :]))
        if length > _MOST_ROWS or sum(pieces) > most_symbols(len(pieces)):
            raise TooLarge
        mask = mask_of(i for i, some in enumerate(pieces) if some)
        return Block(mask, length, partial(self._sums, pieces, sizes, length), tuple(filter(None, pieces)))

    def _sums(self, pieces: list[int], sizes: dict[int, int], length: int) -> tuple[int, list[Sum]]:
        """Each call draws new maps."""
        noise = np.random.default_rng(self.random.getrandbits(64))
        symbols = [(i, s) for i, some in enumerate(pieces) for s in range(some)]
        inside = np.array([[mask >> i & 1 for i, _ in symbols] for mask, size in sizes.items() for _ in range(size)])
        indices = inside * noise.integers(PRIME, size=inside.shape)
        broadcast = noise.integers(PRIME, size=(length, len(indices))) @ indices % PRIME
        return 1, [[(i, s, c) for (i, s), c in zip(symbols, row) if c] for row in broadcast.tolist()]

"""The best sharing of time between blocks, by column generation.

The program is solved as its dual: a price for each message, such that no block is worth more than its length. A block
that is worth more is a further row, and the rows' multipliers are the shares.
"""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction

import numpy as np

from entrobound.certificates.kernel.linear import LinearCode
from entrobound.codes.blocks import Block, clique_block, share_time
from entrobound.entropy.masks import Masks
from entrobound.entropy.numbers import common_denominator
from entrobound.entropy.sets import Array
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import TooLarge
from entrobound.solvers.exact import ExactProgram
from entrobound.solvers.highs import Highs
from entrobound.solvers.rational import Sparse

GAIN = 1e-7  # the least that is no rounding error
_HEAVIEST = 10**6
_STEADY = 0.7
_GRID = 60  # the shares of a rounded code are multiples of one such part of a message

Pricing = Callable[[Array, Clock], Iterable[Block]]  # gives some blocks worth more than their length, if any is


class Sharing:
    """``value`` is the rate that the blocks gave when the prices were last found, in floating point."""

    def __init__(self, masks: Masks, blocks: Iterable[Block], clock: Clock) -> None:
        if max(masks.weights, default=0) > _HEAVIEST:
            raise TooLarge
        self.masks, self.value = masks, float("inf")
        self.blocks: list[Block] = []
        self._average: Array = np.ones(masks.n)
        self._seen: set[object] = set()
        self._program = ExactProgram()
        self._program.add_columns([0] * masks.n, [float("inf")] * masks.n)
        self._program.set_costs([-weight for weight in masks.weights])
        self.add([*(clique_block(1 << i) for i in range(masks.n)), *blocks], clock)

    def add(self, blocks: Iterable[Block], clock: Clock) -> int:
        """Count those that are new."""
        fresh = {key: b for b in blocks if (key := (b.mask, b.length, b.pieces)) not in self._seen}
        rows = [{i: -pieces for i, pieces in block.covered.items()} for block in fresh.values()]
        self._program.add_rows(rows, [-block.length for block in fresh.values()])
        self.blocks += fresh.values()
        self._seen.update(fresh)
        clock.tick(5 * len(rows) + sum(map(len, rows)))
        return len(rows)

    def prices(self, clock: Clock) -> Array:
        self._program.highs.optimise(clock)
        self.value = -self._program.highs.objective / self.masks.unit
        return self._program.highs.values

    def complete(self, pricings: Sequence[Pricing], clock: Clock, enough: Fraction | int = 0) -> None:
        """Add blocks until no pricing finds one, or the rate is low enough.

        Prices swing widely from round to round, so blocks are first sought at a running average of them.
        """
        while True:
            prices = self.prices(clock)
            self._average = _STEADY * self._average + (1 - _STEADY) * prices
            found = (priced(at, clock) for priced in pricings for at in (self._average, prices))
            dear = ([block for block in blocks if worth(block, prices) > block.length + GAIN] for blocks in found)
            if self.value < enough + GAIN or not any(self.add(blocks, clock) for blocks in dear):
                return

    def shares(self, clock: Clock) -> list[tuple[Fraction, Block]]:
        self.prices(clock)
        return [(share, self.blocks[k]) for k, share in self._program.duals(clock).items()]

    def code(self, clock: Clock) -> LinearCode:
        return share_time(self.masks, self.shares(clock))

    def short_code(self, clock: Clock) -> LinearCode:
        """One with few symbols. If the shares are too fine for that, it is a little longer than the best."""
        shares, prices = self.shares(clock), self.prices(clock)
        if common_denominator([share for share, _ in shares]) <= _GRID:
            return share_time(self.masks, shares)
        cheap = [block for block in self.blocks if block.length - worth(block, prices) < 0.3 or block.length == 1]
        counts = whole_shares(cheap, [weight * _GRID for weight in self.masks.weights], clock, spare=2)
        return share_time(self.masks, [(Fraction(count, _GRID), block) for count, block in zip(counts, cheap)])


def worth(block: Block, prices: Array) -> float:
    return float(sum(prices[i] * pieces for i, pieces in block.covered.items()))


def covering(blocks: Sequence[Block], demands: Sequence[int], clock: Clock) -> Highs:
    """A share for each block, with each message covered as often as it demands."""
    if max(demands, default=0) > _HEAVIEST:
        raise TooLarge
    rows: list[Sparse] = [{} for _ in demands]
    for j, block in enumerate(blocks):
        clock.tick(4 + block.mask.bit_count() / 2)
        for i, pieces in block.covered.items():
            rows[i][j] = pieces
    program = Highs(presolve="off", mip_rel_gap=0.0)
    program.add_columns(np.zeros(len(blocks)), np.full(len(blocks), max(demands, default=0)))
    program.add_rows(rows, demands)
    return program


def whole_shares(blocks: Sequence[Block], demands: Sequence[int], clock: Clock, spare: int = 0) -> list[int]:
    """Those of the least length, to within some spare sums."""
    program = covering(blocks, demands, clock)
    program.set_costs([block.length for block in blocks])
    if spare:
        program.set(mip_abs_gap=float(spare))
    return whole_optimum(program, clock)


def whole_optimum(program: Highs, clock: Clock) -> list[int]:
    program.make_integer(program.model.getNumCol())
    program.optimise(clock, lengthy=True)
    return [round(x) for x in program.values]

"""Codes on parts of a problem, and how they are put together: side by side, or sharing time."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import pairwise, repeat
from typing import NamedTuple

from entrobound.certificates.kernel.linear import LinearCode
from entrobound.entropy.masks import Masks
from entrobound.entropy.numbers import common_denominator
from entrobound.entropy.sets import mask_of, members
from entrobound.solvers.errors import TooLarge

Sum = list[tuple[int, int, int]]  # terms (position, symbol, coefficient)


def most_symbols(messages: int) -> int:
    """The symbols, of all messages together, in a code that can be written out and checked within a time limit."""
    return 20_000 + 24 * messages


class Block(NamedTuple):
    """A code of ``length`` sums on one piece of each of some messages, or on so many ``pieces`` of each.

    ``build`` gives the symbols in a piece, and the sums.
    """

    mask: int
    length: int
    build: Callable[[], tuple[int, list[Sum]]]
    pieces: tuple[int, ...] | None = None

    @property
    def covered(self) -> dict[int, int]:
        return dict(zip(members(self.mask), self.pieces or repeat(1)))


def scalar_block(sums: list[Sum]) -> Block:
    return Block(mask_of(i for row in sums for i, _, _ in row), len(sums), lambda: (1, sums))


def vector_block(sums: list[Sum], served: Iterable[tuple[int, int]]) -> Block:
    """From sums that serve some symbols, which need not be the first of their messages."""
    counts: Counter[int] = Counter()
    number = {}
    for i, symbol in sorted(served):
        number[i, symbol], counts[i] = counts[i], counts[i] + 1
    rows = [[(i, number[i, symbol], c) for i, symbol, c in row] for row in sums if row]
    return Block(mask_of(counts), len(rows), lambda: (1, rows), tuple(counts.values()))


def as_code(masks: Masks, prime: int, symbols: int, sums: Iterable[Sum]) -> LinearCode:
    labels = masks.problem.messages
    return LinearCode(prime, symbols, tuple(tuple((labels[i], s, c) for i, s, c in row) for row in sums if row))


def clique_block(mask: int) -> Block:
    """The sum of messages whose receivers know all the others."""
    return Block(mask, 1, lambda: (1, [[(i, 0, 1) for i in members(mask)]]))


def cycle_block(cycle: Sequence[int]) -> Block:
    """The sums of neighbours along a cycle, less one. It works modulo every m."""
    return Block(mask_of(cycle), len(cycle) - 1, lambda: (1, [[(i, 0, 1), (j, 0, 1)] for i, j in pairwise(cycle)]))


def share_time(masks: Masks, shares: Iterable[tuple[Fraction | int, Block]], prime: int = 2) -> LinearCode:
    """Each block on a share of its messages, counted like ``masks.weights``, and the rest uncoded."""
    built = [(Fraction(share, masks.unit), block.covered, *block.build()) for share, block in shares if share]
    symbols = math.lcm(masks.unit, common_denominator([share / k for share, _, k, _ in built]))
    lengths = [weight * symbols // masks.unit for weight in masks.weights]
    if sum(lengths) > most_symbols(masks.n):
        raise TooLarge
    used, rows = [0] * masks.n, []
    for share, covered, k, sums in built:
        for _ in range(int(share * symbols / k)):
            # A symbol past the end of its message is 0, and drops out.
            rows += [[(i, used[i] + s, c) for i, s, c in row if used[i] + s < lengths[i]] for row in sums]
            for i, pieces in covered.items():
                used[i] += k * pieces
    rows += [[(i, s, 1)] for i in masks.least_known for s in range(used[i], lengths[i])]
    return as_code(masks, prime, symbols, rows)


def side_by_side(codes: Sequence[LinearCode], modulus: int, messages: int) -> LinearCode:
    """One code from codes on disjoint parts of so many messages."""
    symbols = math.lcm(*(code.symbols for code in codes))
    if sum(code.rate for code in codes) * symbols > most_symbols(messages):
        raise TooLarge
    rows = [
        tuple((label, s * copies + copy, c) for label, s, c in row)
        for code in codes
        for copies in [symbols // code.symbols]
        for copy in range(copies)
        for row in code.rows
    ]
    return LinearCode(modulus, symbols, tuple(rows))

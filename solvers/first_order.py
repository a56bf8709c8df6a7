"""An inexact linear program solver that goes on from any point, which suits a program that keeps growing.

It is the primal-dual hybrid gradient method with diagonal steps, reflection, Halpern's anchor and restarts. Between
restarts it works on the distance from the anchor, so single precision serves at any accuracy.
"""

from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from entrobound.solvers.clock import Clock
from entrobound.solvers.compiled import compiled, cores, exchange, peek

Array = NDArray[Any]
_STRIDE = 40  # iterations between two chances to restart
BALANCES = (1e-5, 1e4)  # outside these, one side stands all but still
_SHARES = 4  # parts of each half-step, which any thread may take
_ENTRIES_FOR_A_THREAD = 20_000
_GROUPS = 128  # that are stepped while their sums are in the fastest cache
_LINE = 16  # counters to a cache line, so that threads do not share one


class Inexact(NamedTuple):
    """Minimise costs·x with lower ≤ x ≤ upper and matrix·x ≥ least."""

    matrix: Any
    least: Array
    costs: Array
    lower: Array
    upper: Array


class _Packed(NamedTuple):
    """[[0, Aᵀ], [−A, 0]] with its lines in groups of four that are about equally long, and the entries interleaved."""

    place: Array  # of each column, and then of each row
    starts: Array
    source: Array
    entry: Array
    shares: Array  # the first group of each share of the columns, and then of the rows


def improve(program: Inexact, x: Array, y: Array, balance: float, iterations: int, clock: Clock) -> float:
    """Move x and the multipliers y towards an optimum, in place. ``balance`` weighs their steps. Give the next."""
    matrix, least, costs, lower, upper = program
    np.clip(x, lower, upper, out=x)
    moving = matrix @ sparse.diags_array((lower < upper).astype(float))
    packed, sizes, m = _pack(moving), abs(moving), len(x)
    steps = 1 / np.maximum(np.concatenate([sizes.sum(0), sizes.sum(1)]), 1e-3)
    threads = min(cores(), _SHARES, 1 + len(packed.entry) // _ENTRIES_FOR_A_THREAD)
    clock.tick(2000 + len(packed.entry) / 10)
    done = 0
    with ThreadPoolExecutor(threads) as pool:
        while done < iterations:
            step = steps * np.repeat([1 / balance, balance], [m, len(y)])
            slope = np.concatenate([y @ matrix - costs, least - matrix @ x])
            room = np.concatenate([lower - x, -y]), np.concatenate([upper - x, np.full(len(y), np.inf)])
            epoch = _Epoch(packed, step, slope, *room)
            while True:
                epoch.advance(pool, threads)
                clock.tick(300 + _STRIDE * len(packed.entry) / 800)
                if (done := done + _STRIDE) >= iterations or epoch.has_gained() or epoch.length > 0.36 * done:
                    break
            moved = epoch.point[packed.place].astype(float)
            x += moved[:m]
            np.maximum(y + moved[m:], 0, out=y)
            primal, dual = np.add.reduceat(moved**2 / steps, [0, m])
            if min(primal, dual) > 1e-22:
                balance = float(np.clip(balance**0.8 * (dual / primal) ** 0.1, *BALANCES))
    return balance


class _Epoch:
    """The iterations from one anchor."""

    def __init__(self, packed: _Packed, *vectors: Array) -> None:
        self.packed, self.length = packed, 0
        self.state = np.zeros((8, 4 * (len(packed.starts) - 1)), np.float32)
        self.state[:4, packed.place] = vectors
        self.point, self._step, self._change = self.state[4], self.state[0], self.state[5]
        first = np.clip(self._step * self.state[1], self.state[2], self.state[3])
        self._first, self._last = self._norm(first), np.inf

    def _norm(self, change: Array) -> float:
        return float((change**2 / (self._step + 1e-30)).sum())

    def advance(self, pool: ThreadPoolExecutor, threads: int) -> None:
        _, starts, index, entry, shares = self.packed
        arguments = starts, index, entry, shares, self.state, np.zeros(_LINE * _SHARES, np.int64), self.length
        _iterate(0, 0, *arguments)  # compiles it, on the thread that watches the clock
        helpers = [pool.submit(_iterate, _SHARES * k // threads, _STRIDE, *arguments) for k in range(1, threads)]
        _iterate(0, _STRIDE, *arguments)
        for helper in helpers:
            helper.result()
        self.length += _STRIDE

    def has_gained(self) -> bool:
        """Whether the steps have become much shorter, or somewhat shorter and no longer shrink."""
        before, self._last = self._last, self._norm(self._change)
        return self._last < 0.04 * self._first or before < self._last < 0.25 * self._first


def _pack(matrix: Any) -> _Packed:
    halves = matrix.T.tocsr(), -matrix
    orders = [np.argsort(np.diff(half.indptr), kind="stable") for half in halves]
    groups = [-(-len(order) // 4) for order in orders]
    places = [np.empty(len(order), np.uint32) for order in orders]
    lengths = np.zeros((sum(groups), 4), int)
    for half, order, place, first in zip(halves, orders, places, (0, 4 * groups[0])):
        place[order] = np.arange(first, first + len(order))
        lengths.flat[place] = np.diff(half.indptr)
    starts = np.concatenate([[0], 4 * lengths.max(1).cumsum()]).astype(np.uint64)
    index, entry = np.zeros(starts[-1], np.uint32), np.zeros(starts[-1], np.float32)
    for half, place, other in zip(halves, places, reversed(places)):
        counts = np.diff(half.indptr)
        first = starts[place // 4].astype(int) + place % 4 - 4 * half.indptr[:-1]
        spots = np.repeat(first, counts) + np.arange(0, 4 * half.nnz, 4)
        index[spots], entry[spots] = other[half.indices], half.data
    effort = starts + 8 * np.arange(len(starts))
    marks = np.interp(np.arange(2 * _SHARES + 1) / _SHARES, [0, 1, 2], effort[[0, groups[0], -1]])
    return _Packed(np.concatenate(places), starts, index, entry, np.searchsorted(effort, marks))


@compiled
def _iterate(
    own: int,
    iterations: int,
    starts: Array,
    index: Array,
    entry: Array,
    shares: Array,
    state: Array,
    turns: Array,
    age: int,
) -> None:
    """Take any share that is due, its own first. Each share's counter is odd while it is being worked on.

    A thread waits only for shares that another is working on, so one that gets no core holds nothing up for long.
    """
    for half in range(2 * iterations):
        keep = np.float32((age + half // 2 + 1) / (age + half // 2 + 2))
        for k in range(_SHARES):
            share = (own + k) % _SHARES
            if exchange(turns, _LINE * share, 2 * half, 2 * half + 1):
                part = half % 2 * _SHARES + share
                _half_step(
                    shares[part],
                    shares[part + 1],
                    starts,
                    index,
                    entry,
                    state,
                    keep,
                    half % 2 == 0,
                    half >= 2 * iterations - 2,
                )
                exchange(turns, _LINE * share, 2 * half + 1, 2 * half + 2)
        for share in range(_SHARES):
            while peek(turns, _LINE * share) < 2 * half + 2:
                pass


@compiled
def _half_step(
    first: int,
    last: int,
    starts: Array,
    index: Array,
    entry: Array,
    state: Array,
    keep: float,
    is_primal: bool,
    is_last: bool,
) -> None:
    """Step some columns or some rows. The rows see the columns' reflection, and the columns the rows' own values."""
    one, two, three, four = np.uint64(1), np.uint64(2), np.uint64(3), np.uint64(4)
    seen, seen_part, sums = state[7], np.float32(1) if is_primal else keep, np.empty(4 * _GROUPS, np.float32)
    for start in range(first, last, _GROUPS):
        count = min(_GROUPS, last - start)
        for group in range(count):
            p, end = starts[start + group], starts[start + group + 1]
            a = b = c = d = np.float32(0)
            while p < end:
                a += entry[p] * seen[index[p]]
                b += entry[p + one] * seen[index[p + one]]
                c += entry[p + two] * seen[index[p + two]]
                d += entry[p + three] * seen[index[p + three]]
                p += four
            sums[4 * group], sums[4 * group + 1], sums[4 * group + 2], sums[4 * group + 3] = a, b, c, d
        lines = slice(4 * start, 4 * (start + count))
        step, slope, low, high = state[0, lines], state[1, lines], state[2, lines], state[3, lines]
        point, change, current, shown = state[4, lines], state[5, lines], state[6, lines], state[7, lines]
        for j in range(len(step)):
            sums[j] = min(max(current[j] + step[j] * (slope[j] + sums[j]), low[j]), high[j])
        for j in range(len(step) if is_last else 0):
            point[j], change[j] = sums[j], sums[j] - current[j]
        for j in range(len(step)):
            reflection = sums[j] + sums[j] - current[j]
            current[j], shown[j] = keep * reflection, seen_part * reflection

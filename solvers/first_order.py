"""An inexact linear program solver that goes on from any point, which suits a program that keeps growing.

It is the primal-dual hybrid gradient method with diagonal steps, reflection, Halpern's anchor and restarts. Between
restarts it works on the distance from the anchor, so single precision serves at any accuracy. At each restart the
steps are shared out anew, which matters most: the multipliers of one program differ by five orders of magnitude.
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
_SHORTEST_EPOCH = 160  # iterations
_LEAST_REACH = 0.15  # of a multiplier, as a multiple of the mean
BALANCES = (1e-5, 1e5)  # outside these, one side stands all but still
_SHARES = 4  # parts of each half-step, which any thread may take
_ENTRIES_FOR_A_THREAD = 20_000
_GROUPS = 128  # that are stepped while their sums are in the fastest cache
_LINE = 16  # counters to a cache line, so that threads do not share one

# The rows of an epoch's state. Each has an entry for every column and every row of the program.
_STEP, _SLOPE, _DOWN, _UP = range(4)  # these stay as they are
_POINT, _CHANGE = 4, 5  # after the last iteration
_CURRENT, _SHOWN = 6, 7  # the iterate, and what the other half-step sees of it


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
    np.clip(x, program.lower, program.upper, out=x)
    is_free = program.lower < program.upper
    moving = program.matrix @ sparse.diags_array(is_free.astype(float))
    packed = _pack(moving)
    steps = _Steps(moving)
    threads = min(cores(), _SHARES, 1 + len(packed.entry) // _ENTRIES_FOR_A_THREAD)
    clock.tick(1000 + len(packed.entry) / 20)
    done = 0
    with ThreadPoolExecutor(threads) as pool:
        while done < iterations:
            lengths = steps.lengths(y)
            balanced = lengths * np.repeat([1 / balance, balance], [len(x), len(y)])
            epoch = _Epoch(packed, balanced, *_seen_from(program, x, y))
            clock.tick(300 + len(packed.entry) / 80)
            while done < iterations and not epoch.is_over(done):
                epoch.advance(pool, threads)
                clock.tick(200 + _STRIDE * len(packed.entry) / 1600)
                done += _STRIDE
            moved = epoch.point[packed.place].astype(float)
            x += moved[: len(x)]
            np.maximum(y + moved[len(x) :], 0, out=y)
            steps.heed(moved[: len(x)], moved[len(x) :])
            primal, dual = np.add.reduceat(moved**2 / lengths, [0, len(x)])
            balance = _rebalanced(balance, primal, dual)
    return balance


class _Steps:
    """Step lengths, which are longer for whatever has further to go.

    For any positive reach of each column and row, a step of its own reach over the sum of its neighbours' converges.
    A multiplier's reach is judged by its size and by how far it has moved, and a column's by its moves alone.
    """

    def __init__(self, matrix: Any) -> None:
        self._sizes = abs(matrix)
        self._moves: tuple[Array, Array] | None = None  # of the columns and of the rows, each with a mean of 1

    def heed(self, of_columns: Array, of_rows: Array) -> None:
        """Take in the moves of an epoch. Earlier ones fade by half."""
        columns, rows = _relative(of_columns), _relative(of_rows)
        earlier_columns, earlier_rows = self._moves or (columns, rows)
        self._moves = (columns + earlier_columns) / 2, (rows + earlier_rows) / 2

    def lengths(self, y: Array) -> Array:
        """Of the columns, and then of the rows."""
        column_reach = np.ones(self._sizes.shape[1])
        row_reach = _LEAST_REACH + _relative(y)
        if self._moves:
            column_moves, row_moves = self._moves
            column_reach = np.sqrt(0.3 + column_moves)
            row_reach = (row_reach + row_moves) / 2
        around = np.concatenate([row_reach @ self._sizes, self._sizes @ column_reach])
        return np.concatenate([column_reach, row_reach]) / np.maximum(around, 1e-3)


def _relative(numbers: Array) -> Array:
    """Their sizes, as multiples of the mean size."""
    return abs(numbers) / abs(numbers).mean() if numbers.any() else np.ones(len(numbers))


def _seen_from(program: Inexact, x: Array, y: Array) -> tuple[Array, Array, Array]:
    """The slope at an anchor, and how far each column and each multiplier may go down and up from it."""
    slope = np.concatenate([y @ program.matrix - program.costs, program.least - program.matrix @ x])
    down = np.concatenate([program.lower - x, -y])
    up = np.concatenate([program.upper - x, np.full(len(y), np.inf)])
    return slope, down, up


def _rebalanced(balance: float, primal: float, dual: float) -> float:
    """Lean a little towards the side that moved further, given the squares of the two distances."""
    if min(primal, dual) <= 1e-22:
        return balance
    return float(np.clip(balance**0.8 * (dual / primal) ** 0.1, *BALANCES))


class _Epoch:
    """The iterations from one anchor."""

    def __init__(self, packed: _Packed, *vectors: Array) -> None:
        self.packed, self.length = packed, 0
        self.state = np.zeros((8, 4 * (len(packed.starts) - 1)), np.float32)
        self.state[:_POINT, packed.place] = vectors
        self.point = self.state[_POINT]
        self._step = self.state[_STEP]
        self._change = self.state[_CHANGE]
        first_change = np.clip(self._step * self.state[_SLOPE], self.state[_DOWN], self.state[_UP])
        self._first = self._norm(first_change)
        self._last = np.inf

    def _norm(self, change: Array) -> float:
        return float((change**2 / (self._step + 1e-30)).sum())

    def advance(self, pool: ThreadPoolExecutor, threads: int) -> None:
        _, starts, index, entry, shares = self.packed
        turns = np.zeros(_LINE * _SHARES, np.int64)
        arguments = starts, index, entry, shares, self.state, turns, self.length
        _iterate(0, 0, *arguments)  # compiles it, on the thread that watches the clock
        helpers = [pool.submit(_iterate, _SHARES * k // threads, _STRIDE, *arguments) for k in range(1, threads)]
        _iterate(0, _STRIDE, *arguments)
        for helper in helpers:
            helper.result()
        self.length += _STRIDE

    def is_over(self, done: int) -> bool:
        """Whether it is a good part of all the iterations, or its steps are much shorter, or no longer shrink."""
        if self.length < _SHORTEST_EPOCH:
            return False
        before, self._last = self._last, self._norm(self._change)
        has_gained = self._last < 0.04 * self._first or before < self._last < 0.25 * self._first
        return has_gained or self.length > 0.36 * done


def _pack(matrix: Any) -> _Packed:
    halves = matrix.T.tocsr(), -matrix  # a line for each column, and one for each row
    groups = [-(-half.shape[0] // 4) for half in halves]

    # Within each half, the lines take their places by rising length.
    places = []
    lengths = np.zeros((sum(groups), 4), int)
    for half, first in zip(halves, (0, 4 * groups[0])):
        counts = np.diff(half.indptr)
        place = np.empty(len(counts), np.uint32)
        place[np.argsort(counts, kind="stable")] = np.arange(first, first + len(counts))
        lengths.flat[place] = counts
        places.append(place)

    # A group is as long as its longest line, and the entries of one line stand four apart.
    starts = np.concatenate([[0], 4 * lengths.max(1).cumsum()]).astype(np.uint64)
    index = np.zeros(starts[-1], np.uint32)
    entry = np.zeros(starts[-1], np.float32)
    for half, place, other_place in zip(halves, places, reversed(places)):
        first_spots = starts[place // 4].astype(int) + place % 4
        offsets = np.repeat(first_spots - 4 * half.indptr[:-1], np.diff(half.indptr))
        spots = offsets + np.arange(0, 4 * half.nnz, 4)
        index[spots] = other_place[half.indices]
        entry[spots] = half.data

    # Each half is cut into shares of equal effort.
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
        iteration = age + half // 2
        keep = np.float32((iteration + 1) / (iteration + 2))  # the rest goes to the anchor
        is_primal = half % 2 == 0
        is_last = half >= 2 * iterations - 2
        due, busy, done = 2 * half, 2 * half + 1, 2 * half + 2
        for k in range(_SHARES):
            share = (own + k) % _SHARES
            if exchange(turns, _LINE * share, due, busy):
                part = share if is_primal else _SHARES + share
                _half_step(shares[part], shares[part + 1], starts, index, entry, state, keep, is_primal, is_last)
                exchange(turns, _LINE * share, busy, done)
        for share in range(_SHARES):
            while peek(turns, _LINE * share) < done:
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
    one, two, three, four = np.uint64(1), np.uint64(2), np.uint64(3), np.uint64(4)  # a signed index would be slower
    seen = state[_SHOWN]
    shown_part = np.float32(1) if is_primal else keep
    sums = np.empty(4 * _GROUPS, np.float32)
    for start in range(first, last, _GROUPS):
        count = min(_GROUPS, last - start)

        # The matrix times what is seen, for four lines at a time.
        for group in range(count):
            spot = starts[start + group]
            end = starts[start + group + 1]
            a = b = c = d = np.float32(0)
            while spot < end:
                a += entry[spot] * seen[index[spot]]
                b += entry[spot + one] * seen[index[spot + one]]
                c += entry[spot + two] * seen[index[spot + two]]
                d += entry[spot + three] * seen[index[spot + three]]
                spot += four
            sums[4 * group] = a
            sums[4 * group + 1] = b
            sums[4 * group + 2] = c
            sums[4 * group + 3] = d

        # A step along the slope, within the bounds. Each loop is simple enough to be vectorised.
        lines = slice(4 * start, 4 * (start + count))
        step, slope = state[_STEP, lines], state[_SLOPE, lines]
        down, up = state[_DOWN, lines], state[_UP, lines]
        current, shown = state[_CURRENT, lines], state[_SHOWN, lines]
        stepped = sums
        for j in range(len(step)):
            free = current[j] + step[j] * (slope[j] + sums[j])
            stepped[j] = min(max(free, down[j]), up[j])
        if is_last:
            point, change = state[_POINT, lines], state[_CHANGE, lines]
            for j in range(len(step)):
                point[j] = stepped[j]
                change[j] = stepped[j] - current[j]
        for j in range(len(step)):
            reflection = stepped[j] + stepped[j] - current[j]
            current[j] = keep * reflection
            shown[j] = shown_part * reflection

"""Compiled loops on sets as machine words, with values as whole numbers.

A weight is given by ``classes``, masks of the members that weigh the same, and ``weights``, one for each class.
Sums are cast back to the values' type at once. The compiler would otherwise widen them, and fit fewer in a register.
"""

import numpy as np

from entrobound.entropy.sets import Array
from entrobound.solvers.compiled import compiled, count_bits

Pair = tuple[Array, Array]
Lists = tuple[Array, Array, Array]  # sets, their values and their weights


@compiled
def close(first: int, last: int, sets: Array, given: Array, adds: Array) -> None:
    """Replace each set by its closure, where each given set adds another."""
    some, none = sets[first:last], sets.dtype.type(0)
    grew = True
    while grew:
        grew = False
        for d in range(len(given)):
            needs, gives = given[d], adds[d]
            for j in range(len(some)):
                larger = some[j] | (gives if some[j] & needs == needs else none)
                grew |= larger != some[j]
                some[j] = larger


@compiled
def list_orbits(sets: Array, tables: Array, images: Array, ends: Array, seen: Array) -> int:
    """Write the sets' orbits one after another, and give the number of those that fit.

    tables[g, k] maps byte k of a set to its image under generator g. ``seen`` is a hash table of positions.
    """
    count = 0
    for j in range(len(sets)):
        start = at = count
        while at <= count:
            for g in range(len(tables) if at > start else 1):
                image = sets[j] if at == start else sets.dtype.type(0)
                for k in range(tables.shape[1] if at > start else 0):
                    image |= tables[g, k, (images[at - 1] >> np.uint8(8 * k)) & np.uint8(255)]
                slot = np.int64((np.uint64(image) * np.uint64(0x9E3779B97F4A7C15)) >> np.uint64(33)) % len(seen)
                while seen[slot] > start and images[seen[slot] - 1] != image:
                    slot = (slot + 1) % len(seen)
                if seen[slot] <= start:
                    if count == len(images):
                        return j
                    images[count] = image
                    seen[slot] = count = count + 1
            at += 1
        ends[j] = count
    return len(sets)


@compiled
def _weigh(sets: Array, within: int, classes: Array, weights: Array, out: Array) -> None:
    """w(S ∩ within) for each set."""
    word, number = sets.dtype.type, out.dtype.type
    mask, weight = word(within & classes[0]), weights[0]
    for j in range(len(sets)):
        out[j] = number(count_bits(word(sets[j] & mask))) * weight
    for k in range(1, len(classes)):
        mask, weight = word(within & classes[k]), weights[k]
        for j in range(len(sets) if mask else 0):
            out[j] += number(count_bits(word(sets[j] & mask))) * weight


@compiled
def _offer(sets: Array, best: Array, source: int, value: int, classes: Array, weights: Array, spare: Array) -> None:
    """Lower each set's best value to value + w(S ∖ source)."""
    _weigh(sets, sets.dtype.type(~source), classes, weights, spare)
    for j in range(len(sets)):
        best[j] = min(best[j], best.dtype.type(spare[j] + value))


@compiled
def most_shared(
    first: int, last: int, queries: Array, sets: Array, costs: Array, classes: Array, weights: Array, found: Array
) -> None:
    """For each query Q, the position of a set C with the greatest w(Q∩C) − cost(C)."""
    number, gain = costs.dtype.type, np.empty_like(costs)
    for q in range(first, last):
        _weigh(sets, queries[q], classes, weights, gain)
        most = number(gain[0] - costs[0])
        for j in range(len(sets)):
            gain[j] -= costs[j]
            most = max(most, gain[j])
        position = np.int32(len(sets))
        for j in range(len(sets)):
            position = min(position, np.int32(j if gain[j] == most else len(sets)))
        found[q] = position


@compiled
def sort_out(
    first: int,
    last: int,
    sets: Array,
    limits: Array,
    values: Array,
    images: Array,
    spans: Array,
    classes: Array,
    weights: Array,
    best: Array,
) -> None:
    """Go through sets by rising value. One is essential if the earlier essential ones offer more than its limit."""
    spare = np.empty_like(best)
    for j in range(first, last):
        if best[j] > limits[j]:
            for k in range(spans[j, 0], spans[j, 1]):
                _offer(sets[j + 1 :], best[j + 1 :], images[k], values[j], classes, weights, spare)


@compiled
def start_table(first: int, last: int, table: Array, sets: Array, values: Array, ends: Array, weigh: Pair) -> None:
    """Fill some planes of a table of all sets from the listed sets of each plane, as far as the last axis goes."""
    width = table.shape[2]
    low, spare = np.empty(width, sets.dtype), np.empty(width, table.dtype)
    for j in range(width):
        low[j] = j
    for plane in range(first, last):
        for line in range(table.shape[1]):
            for j in range(width):
                table[plane, line, j] = np.iinfo(table.dtype).max // 2
        for c in range(ends[plane], ends[plane + 1]):
            line = np.int64(sets[c]) // width % table.shape[1]
            _offer(low, table[plane, line], sets[c], values[c], weigh[0], weigh[1], spare)


@compiled
def sweep(first: int, last: int, table: Array, axis: int, weights: Array) -> None:
    """Let each set take a value from those that differ along the first or second axis, whose bits have these weights.

    Each item is a place on the other of the two. It is worked on in a copy, which stays in the processor's cache.
    """
    lines, width = table.shape[axis], table.shape[2]
    block = np.empty((lines, width), table.dtype)
    for item in range(first, last):
        for line in range(lines):
            own = table[item, line] if axis else table[line, item]
            for j in range(width):
                block[line, j] = own[j]
        for bit in range(len(weights)):
            weight = weights[bit]
            for line in range(lines):
                without, with_it = block[line], block[line | 1 << bit]
                for j in range(0 if line >> bit & 1 else width):
                    a, b = without[j], with_it[j]
                    without[j], with_it[j] = min(a, b), min(b, table.dtype.type(a + weight))
        for line in range(lines):
            own = table[item, line] if axis else table[line, item]
            for j in range(width):
                own[j] = block[line, j]


@compiled
def _beside(
    A: int, own: tuple[int, int], limits: Array, is_join: bool, others: Array, family: Lists, weigh: Pair, out: Array
) -> None:
    """F(A∪B) or F(A∩B) for some other sets B, with no table. Above or below one set, few listed sets matter.

    Those that may matter stand in a list before the targets. Each lowers all that follow it, unless an earlier one has
    done as well.
    """
    (sets, values, sizes), (classes, weights), word = family, weigh, others.dtype.type
    listed, count = np.empty(len(sets) + len(others), sets.dtype), 0
    best, offers, shared = np.empty(len(listed), out.dtype), np.empty_like(values), np.empty(len(listed), out.dtype)
    _weigh(sets, A, classes, weights, shared)
    value, size, bottom = own[0], own[1], limits[0]
    ceiling = limits[1] if is_join else value
    for c in range(len(sets)):
        listed[count] = word(A | sets[c] if is_join else A & sets[c])
        offers[count] = values[c] + (size - shared[c] if is_join else 0)
        best[count] = min(ceiling, value + sizes[c] - shared[c] if is_join else bottom + shared[c])
        count += offers[count] < best[count]
    end = count + len(others)
    for k in range(len(others)):
        listed[count + k], best[count + k] = word(A | others[k] if is_join else A & others[k]), ceiling
    _offer(
        listed[count:end],
        best[count:end],
        word(A) if is_join else word(0),
        value if is_join else bottom,
        *weigh,
        shared,
    )
    for c in range(count):
        if offers[c] < best[c]:
            _offer(listed[c + 1 : end], best[c + 1 : end], listed[c], offers[c], classes, weights, shared)
    for k in range(len(others)):
        out[k] += best[count + k]


@compiled
def failing_pairs(
    first: int, last: int, spans: Array, twice: Lists, weigh: Pair, table: Array | None, limits: Array, found: Pair
) -> None:
    """Test the set at the start of each span against the rest of it, and keep the partners with the highest scores.

    The sets, values and weights stand twice over, by rising value. ``limits`` are F(∅), F(V) and the tolerance. A score
    is a pair's excess over |A∖B|·|B∖A|, which is the number of elemental inequalities that add up to its row.
    """
    (sets, values, sizes), (partners, scores), bottom, top, tolerance = twice, found, limits[0], limits[1], limits[2]
    word, number, count = sets.dtype.type, values.dtype.type, len(sets) // 2
    shared, excess, doubtful = np.empty_like(values), np.empty_like(values), np.empty_like(sets)
    for row in range(first, last):
        a, end = spans[row, 0], spans[row, 1]
        A, value, size = sets[a], values[a], sizes[a]
        others, their_values, their_sizes = sets[a + 1 : end], values[a + 1 : end], sizes[a + 1 : end]
        _weigh(others, A, weigh[0], weigh[1], shared)
        for j in range(len(others)):  # most pairs already pass with the ceilings on F that the pair itself gives
            join = min(number(value + their_sizes[j] - shared[j]), number(their_values[j] + size - shared[j]), top)
            excess[j] = join + min(value, their_values[j], number(bottom + shared[j])) - value - their_values[j]
        left = np.uint64(0)
        for j in range(len(others)):
            doubtful[left], shared[left] = others[j], -value - their_values[j]
            left += np.uint64(excess[j] > tolerance)
        if table is not None:
            for k in range(left):
                shared[k] += table[A & doubtful[k]] + table[A | doubtful[k]]
        if table is None:
            once = sets[:count], values[:count], sizes[:count]
            for side in range(2 if left else 0):
                _beside(A, (value, size), limits, side == 1, doubtful[:left], once, weigh, shared)
        for k in range(left):
            if shared[k] > tolerance:
                B = doubtful[k]
                score = shared[k] / max(1, np.int64(count_bits(word(A & ~B)) * count_bits(word(B & ~A))))
                worst = 0
                for place in range(scores.shape[1]):
                    if scores[row, place] < scores[row, worst]:
                        worst = place
                if score > scores[row, worst]:
                    scores[row, worst], partners[row, worst] = score, B


@compiled
def spread(first: Array, second: Array, room: Array, taken: Array) -> None:
    """Take pairs of columns, in order, while both have room."""
    for k in range(len(first)):
        if room[first[k]] > 0 and room[second[k]] > 0:
            taken[k] = True
            room[first[k]] -= 1
            room[second[k]] -= 1

"""Compiled loops on sets as machine words, with values as whole numbers.

A weight is given by ``classes``, masks of the members that weigh the same, and ``weights``, one for each class.
Sums are cast back to the values' type at once. The compiler would otherwise widen them, and fit fewer in a register.
"""

import numpy as np

from entrobound.entropy.sets import Array
from entrobound.solvers.compiled import compiled, count_bits, inlined

Pair = tuple[Array, Array]
Lists = tuple[Array, Array, Array]  # sets, their values and their weights


@compiled
def close(first: int, last: int, sets: Array, given: Array, adds: Array) -> None:
    """Replace each set by its closure, where each given set adds another."""
    block = sets[first:last]
    nothing = sets.dtype.type(0)
    grew = True
    while grew:
        grew = False
        for dependency in range(len(given)):
            needed = given[dependency]
            added = adds[dependency]
            for j in range(len(block)):
                applies = block[j] & needed == needed
                larger = block[j] | (added if applies else nothing)
                grew |= larger != block[j]
                block[j] = larger


@compiled
def list_orbits(sets: Array, tables: Array, images: Array, ends: Array, seen: Array) -> int:
    """Write the sets' orbits one after another, and give the number of those that fit.

    tables[g, k] maps byte k of a set to its image under generator g. ``seen`` is a hash table of positions.
    """
    count = 0
    for j in range(len(sets)):
        start = count
        count = _append_if_new(sets[j], images, start, count, seen)
        explored = start
        while explored < count:
            for generator in range(len(tables)):
                image = _image(images[explored], tables[generator], images)
                count = _append_if_new(image, images, start, count, seen)
                if count < 0:
                    return j
            explored += 1
        if count < 0:
            return j
        ends[j] = count
    return len(sets)


@inlined
def _image(mask: int, byte_tables: Array, like: Array) -> int:
    """Where one generator takes a set, as a word like those of an array."""
    image = like.dtype.type(0)
    for k in range(len(byte_tables)):
        byte = (mask >> np.uint8(8 * k)) & np.uint8(255)
        image |= byte_tables[k, byte]
    return image


@inlined
def _append_if_new(mask: int, images: Array, start: int, count: int, seen: Array) -> int:
    """Add a set to the orbit that begins at ``start``. Give the new count, or −1 if there is no room.

    ``seen`` holds positions from 1, so the slots of earlier orbits count as empty.
    """
    hashed = (np.uint64(mask) * np.uint64(0x9E3779B97F4A7C15)) >> np.uint64(33)
    slot = np.int64(hashed) % len(seen)
    while seen[slot] > start and images[seen[slot] - 1] != mask:
        slot = (slot + 1) % len(seen)
    if seen[slot] > start:
        return count
    if count == len(images):
        return -1
    images[count] = mask
    seen[slot] = count + 1
    return count + 1


@compiled
def _weigh(sets: Array, within: int, classes: Array, weights: Array, out: Array) -> None:
    """w(S ∩ within) for each set."""
    word = sets.dtype.type
    number = out.dtype.type
    mask = word(within & classes[0])
    weight = weights[0]
    for j in range(len(sets)):
        out[j] = number(count_bits(word(sets[j] & mask))) * weight
    for k in range(1, len(classes)):
        mask = word(within & classes[k])
        weight = weights[k]
        if mask:
            for j in range(len(sets)):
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
    number = costs.dtype.type
    gain = np.empty_like(costs)
    for q in range(first, last):
        _weigh(sets, queries[q], classes, weights, gain)
        most = number(gain[0] - costs[0])
        for j in range(len(sets)):
            gain[j] -= costs[j]
            most = max(most, gain[j])
        position = np.int32(len(sets))  # found by a minimum and not by a break, so that the loop is vectorised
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
    low = np.empty(width, sets.dtype)  # the sets along the last axis
    spare = np.empty(width, table.dtype)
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
def sweep(first: int, last: int, table: Array, shape: tuple[int, int, int], weights: Array) -> None:
    """Let each set take a value from those that differ only within a run of bits, which have these weights.

    ``shape`` is the distance between items, that between the lines of an item, and the length of a line.
    An item stays in the processor's cache while its bits are taken. They go two at a time, so their number is even.
    """
    item_stride, line_stride, width = shape
    for item in range(first, last):
        for bit in range(0, len(weights), 2):
            gap = line_stride << bit
            for line in range(1 << len(weights)):
                if line >> bit & 3 == 0:
                    start = item * item_stride + line * line_stride
                    neither = table[start : start + width]
                    with_i = table[start + gap : start + gap + width]
                    with_j = table[start + 2 * gap : start + 2 * gap + width]
                    both = table[start + 3 * gap : start + 3 * gap + width]
                    _level(neither, with_i, with_j, both, weights[bit], weights[bit + 1])


@compiled
def _level(neither: Array, with_i: Array, with_j: Array, both: Array, i_weighs: int, j_weighs: int) -> None:
    """Among sets that differ in two members: dropping one is free, and adding one costs its weight."""
    number = neither.dtype.type
    for k in range(len(neither)):
        low, low_i = min(neither[k], with_i[k]), min(with_i[k], number(neither[k] + i_weighs))
        high, high_i = min(with_j[k], both[k]), min(both[k], number(with_j[k] + i_weighs))
        neither[k], with_j[k] = min(low, high), min(high, number(low + j_weighs))
        with_i[k], both[k] = min(low_i, high_i), min(high_i, number(low_i + j_weighs))


@compiled
def _beside(
    A: int, own: tuple[int, int], limits: Array, is_join: bool, others: Array, family: Lists, weigh: Pair, out: Array
) -> None:
    """F(A∪B) or F(A∩B) for some other sets B, with no table. Above or below one set, few listed sets matter.

    Those that may matter stand in a list before the targets. Each lowers all that follow it, unless an earlier one has
    done as well.
    """
    sets, values, sizes = family
    classes, weights = weigh
    value, size = own
    bottom, top = limits[0], limits[1]
    word = others.dtype.type
    listed = np.empty(len(sets) + len(others), sets.dtype)
    best = np.empty(len(listed), out.dtype)  # the least value known for each listed set
    offers = np.empty_like(values)  # the value that each gets from the family's set behind it
    shared = np.empty(len(listed), out.dtype)
    _weigh(sets, A, classes, weights, shared)
    ceiling = top if is_join else value

    # A set of the family matters if it offers A∪C or A∩C less than A itself or ∅ does.
    count = 0
    for c in range(len(sets)):
        if is_join:
            listed[count] = word(A | sets[c])
            offers[count] = values[c] + size - shared[c]
            best[count] = min(ceiling, value + sizes[c] - shared[c])
        else:
            listed[count] = word(A & sets[c])
            offers[count] = values[c]
            best[count] = min(ceiling, bottom + shared[c])
        count += offers[count] < best[count]

    end = count + len(others)
    for k in range(len(others)):
        listed[count + k] = word(A | others[k] if is_join else A & others[k])
        best[count + k] = ceiling
    source = word(A) if is_join else word(0)
    source_value = value if is_join else bottom
    _offer(listed[count:end], best[count:end], source, source_value, classes, weights, shared)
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

    The sets, values and weights stand twice over, by rising value. ``limits`` are F(∅), F(V) and the tolerance.
    """
    sets, values, sizes = twice
    partners, scores = found
    tolerance = limits[2]
    count = len(sets) // 2
    once = sets[:count], values[:count], sizes[:count]
    doubtful = np.empty_like(sets)
    excess = np.empty_like(values)
    spare = np.empty_like(values)
    for row in range(first, last):
        a, end = spans[row, 0], spans[row, 1]
        A = sets[a]
        own = values[a], sizes[a]
        others = sets[a + 1 : end], values[a + 1 : end], sizes[a + 1 : end]
        left = _doubtful_partners(A, own, others, weigh, limits, doubtful, excess, spare)

        # Add F(A∩B) + F(A∪B) to each excess.
        if table is not None:
            for k in range(left):
                excess[k] += table[A & doubtful[k]] + table[A | doubtful[k]]
        if table is None:
            for side in range(2):
                if left:
                    _beside(A, own, limits, side == 1, doubtful[:left], once, weigh, excess)

        for k in range(left):
            if excess[k] > tolerance:
                B = doubtful[k]
                _keep_if_high(B, _score(A, B, excess[k], sets), partners[row], scores[row])


@compiled
def _doubtful_partners(
    A: int, own: tuple[int, int], others: Lists, weigh: Pair, limits: Array, doubtful: Array, excess: Array, most: Array
) -> int:
    """List the sets B whose pair with A may fail, each with −value(A) − value(B) as its excess so far. Count them.

    Most pairs already pass with the ceilings on F(A∪B) and F(A∩B) that the pair itself gives.
    """
    sets, values, sizes = others
    value, size = own
    bottom, top, tolerance = limits[0], limits[1], limits[2]
    number = values.dtype.type
    shared = excess  # w(A∩B), until the excess takes its place
    _weigh(sets, A, weigh[0], weigh[1], shared)
    for j in range(len(sets)):
        join = min(number(value + sizes[j] - shared[j]), number(values[j] + size - shared[j]), top)
        meet = min(value, values[j], number(bottom + shared[j]))
        most[j] = join + meet - value - values[j]
    left = np.uint64(0)
    for j in range(len(sets)):  # each is written, and kept by moving on: a branch here would be slower
        doubtful[left] = sets[j]
        excess[left] = -value - values[j]
        left += np.uint64(most[j] > tolerance)
    return int(np.int64(left))


@compiled
def failing_neighbours(
    first: int, last: int, sets: Array, table: Array, weights: Array, tolerance: int, found: Pair
) -> None:
    """Test each essential set A against the sets A − i + j. The worst give way to the essential sets behind them."""
    partners, scores = found
    word = sets.dtype.type
    for row in range(first, last):
        A = sets[row]
        for i in range(len(weights)):
            smaller = word(A & ~word(1 << i))
            if smaller == A:
                continue
            for j in range(len(weights)):
                larger = word(A | word(1 << j))
                beside = word(smaller | word(1 << j))
                excess = table[smaller] + table[larger] - table[A] - table[beside]
                if excess > tolerance and larger != A:
                    _keep_if_high(beside, excess, partners[row], scores[row])
        for place in range(scores.shape[1]):
            if scores[row, place]:
                B = _essential_behind(partners[row, place], table, weights, tolerance // 4, sets)
                excess = table[A & B] + table[A | B] - table[A] - table[B]
                partners[row, place] = B
                scores[row, place] = _score(A, B, excess, sets) if excess > tolerance else 0


@inlined
def _essential_behind(S: int, table: Array, weights: Array, allowance: int, like: Array) -> int:
    """Walk to a neighbour that offers a set its value, to within an allowance, until there is none.

    The walk ends because every weight is over twice the allowance: a step down lowers the value by more than a step up
    can raise it.
    """
    word = like.dtype.type
    i = 0
    tried = 0
    while tried < len(weights):
        neighbour = word(S ^ word(1 << i))
        offered = table[neighbour] + (weights[i] if neighbour < S else 0)
        tried += 1
        if offered <= table[S] + allowance:
            S = neighbour
            tried = 0
        i = (i + 1) % len(weights)
    return S


@inlined
def _score(A: int, B: int, excess: int, like: Array) -> float:
    """A pair's excess over |A∖B|·|B∖A|, which is the number of elemental inequalities that add up to its row."""
    word = like.dtype.type
    elemental = int(count_bits(word(A & ~B))) * int(count_bits(word(B & ~A)))
    return excess / max(1, elemental)


@inlined
def _keep_if_high(partner: int, score: float, partners: Array, scores: Array) -> None:
    """Put a partner in place of the one with the lowest score, if it beats that."""
    worst = 0
    for place in range(len(scores)):
        if scores[place] < scores[worst]:
            worst = place
    if score > scores[worst]:
        scores[worst] = score
        partners[worst] = partner


@compiled
def spread(first: Array, second: Array, room: Array, taken: Array) -> None:
    """Take pairs of columns, in order, while both have room."""
    for k in range(len(first)):
        if room[first[k]] > 0 and room[second[k]] > 0:
            taken[k] = True
            room[first[k]] -= 1
            room[second[k]] -= 1

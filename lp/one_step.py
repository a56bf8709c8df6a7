"""Proofs with a single submodularity step, found directly: by annealing, or by an integer program.

Such a proof is two sets A and B with four acyclic sets: those decoded within A, within B,
outside A∪B and outside A∩B. It proves half their total weight.
"""

import random
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import reduce
from itertools import count, islice
from operator import or_

import numpy as np

from entrobound.certificates.kernel.rules import Part
from entrobound.entropy.acyclic import cycles_within, short_cycles
from entrobound.entropy.masks import Masks
from entrobound.entropy.sets import mask_of, members
from entrobound.lp.index_space import IndexSpace
from entrobound.lp.rows import size_row, submodular_row
from entrobound.solvers.clock import Clock
from entrobound.solvers.highs import INFINITY, Highs
from entrobound.solvers.rational import Sparse

_MOST_CYCLES = 100_000  # that are forbidden from the start; the rest are as they appear


def one_step_proof(space: IndexSpace, at_least: Fraction, clock: Clock) -> Part | None:
    """A proof of at least that much, or None if one step cannot give it."""
    masks, n = space.masks, space.masks.n
    highs = Highs()
    highs.add_columns(np.zeros(6 * n), np.ones(6 * n))  # the four acyclic sets, then A and B
    highs.make_integer(6 * n)
    highs.set_costs([-w / max(masks.weights) for w in masks.weights] * 4 + [0] * 2 * n)
    goal = -float(2 * masks.whole(at_least) / max(masks.weights)) + 1e-6
    highs.set(objective_target=goal, objective_bound=goal)

    def at_most(constraints: Iterable[tuple[Sparse, int]]) -> None:
        rows, limits = [], []
        for row, most in constraints:
            clock.tick(3)
            rows.append(row)
            limits.append(most)
        highs.add_rows(rows, [-INFINITY] * len(rows), limits)

    def forbid(cycles: Iterable[tuple[int, ...]]) -> None:
        at_most(({k * n + i: 1 for i in cycle}, len(cycle) - 1) for cycle in cycles for k in range(4))

    at_most(_structure(masks))
    forbid(islice(short_cycles(masks, clock), _MOST_CYCLES))
    while highs.run(clock, lengthy=True) and highs.objective <= goal:
        *acyclic, a, b = (mask_of(np.flatnonzero(row > 0.5).tolist()) for row in highs.values.reshape(6, n))
        if cycles := [tuple(members(c)) for chosen in acyclic for c in cycles_within(masks, chosen, clock)]:
            forbid(cycles)
            continue
        proof = _proof(space, a, b, acyclic)
        return proof if proof.bound >= at_least else None
    return None


def _proof(space: IndexSpace, a: int, b: int, acyclic: Sequence[int]) -> Part:
    space.acyclic.remember(acyclic[2])
    space.acyclic.remember(acyclic[3])
    rows = [submodular_row(a, b), size_row(0, a & ~acyclic[0]), size_row(0, b & ~acyclic[1])]
    return space.lift((Fraction(1, 2), row) for row in rows)


def annealed_proofs(space: IndexSpace, above: Fraction, noise: random.Random, clock: Clock) -> Iterator[Part]:
    """Yield ever better proofs of more than a bound. It ends only with its clock.

    A is all that the receivers of the first acyclic set want or know, and B likewise for the second. A move adds a
    message to one of the four sets, and takes out those that it then conflicts with.
    """
    masks, knows = space.masks, space.masks.least_known
    moves, heaviest = [(k, i) for k in range(4) for i in knows], max(masks.weights)
    near = [knows.get(i, 0) | 1 << i for i in range(masks.n)]
    covering = [mask_of(j for j in knows if near[j] >> i & 1) for i in range(masks.n)]
    best, sets = int(2 * masks.whole(above)), [0] * 4
    sweeps = int(min(3000, max(30, clock.left * 70_000 / len(moves))))  # in one cooling, of which there are a few
    for sweep in count():
        heat = heaviest * (0.3 - 0.17 * (sweep % sweeps) / sweeps)
        clock.tick(len(moves) * (3 + masks.n / 100))
        for k, i in noise.choices(moves, k=len(moves)):
            if sets[k] >> i & 1:
                continue
            out = [0] * 4
            out[k] = sets[k] & near[i] & covering[i]
            if k < 2:
                out[2] = sets[2] & near[i]
                out[3] = mask_of(j for j in members(sets[3] & near[i]) if covering[j] & sets[1 - k])
            elif k == 2:
                out[:2] = sets[0] & covering[i], sets[1] & covering[i]
            else:
                side = min((0, 1), key=lambda side: masks.weight(sets[side] & covering[i]) + noise.random() / 2)
                out[side] = sets[side] & covering[i]
            loss = sum(map(masks.weight, out)) - masks.weights[i]
            if loss <= heat * noise.expovariate(1) and not _closes_a_cycle(i, sets[k] ^ out[k], knows):
                sets = [old ^ gone for old, gone in zip(sets, out)]
                sets[k] |= 1 << i
                if loss < 0 and (total := sum(map(masks.weight, sets))) > best:
                    a, b = (reduce(or_, (near[j] for j in members(sets[side])), 0) for side in (0, 1))
                    best = total
                    yield _proof(space, a, b, sets)


def _closes_a_cycle(i: int, acyclic: int, knows: dict[int, int]) -> bool:
    reached, fresh = 0, knows[i] & acyclic
    while fresh:
        reached |= fresh
        known = reduce(or_, (knows[j] for j in members(fresh)))
        if known >> i & 1:
            return True
        fresh = known & acyclic & ~reached
    return False


def _structure(masks: Masks) -> Iterator[tuple[Sparse, int]]:
    """Rows that tie the acyclic sets to A and B. Of several receivers of a message, the least informed is used."""
    n, knows = masks.n, masks.least_known
    for i in range(n):
        if i not in knows:
            yield dict.fromkeys(range(i, 4 * n, n), 1), 0
        for k in (0, 1):
            for j in members(knows.get(i, 0) | 1 << i):
                yield {k * n + i: 1, (4 + k) * n + j: -1}, 0
            for j in members(masks.mutual[i] & -1 << i):  # the same, made tighter by a cycle of two
                for inside in (i, j):
                    yield {k * n + i: 1, k * n + j: 1, (4 + k) * n + inside: -1}, 0
            yield {2 * n + i: 1, (4 + k) * n + i: 1}, 1
        yield {3 * n + i: 1, 4 * n + i: 1, 5 * n + i: 1}, 2

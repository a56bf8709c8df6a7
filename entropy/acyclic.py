"""Acyclic sets: messages that can be decoded one after another once all the rest are given.

The weight of the heaviest one is MAIS, and it is a lower bound on the rate.
"""

import heapq
import random
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import islice

import numpy as np

from entrobound.entropy.masks import Masks
from entrobound.entropy.problem import Problem
from entrobound.entropy.sets import Array, Weigher, mask_of, members, pack
from entrobound.solvers import sat
from entrobound.solvers.clock import Clock

_MOST_LISTED, _MOST_CLAUSES = 1_500_000, 100_000


class Greedy:
    """Takes the receiver that knows the least of what is left, and gives away what it knows. Near linear time."""

    def __init__(self, problem: Problem) -> None:
        index, heaviest = problem.index, max(problem.weights.values(), default=1) or 1
        self._receivers = [(index[wants], sorted(map(index.__getitem__, knows))) for wants, knows in problem.receivers]
        self._weights = [float(weight / heaviest) + 1e-9 for weight in problem.weights.values()]
        self._known_by: list[list[int]] = [[] for _ in index]
        for r, (_, knows) in enumerate(self._receivers):
            for j in knows:
                self._known_by[j].append(r)

    def __call__(self, among: Iterable[int]) -> list[int]:
        """An acyclic set of these positions, in decoding order."""
        left, w = set(among), self._weights
        cost = {r: sum(w[j] for j in knows if j in left) for r, (i, knows) in enumerate(self._receivers) if i in left}
        heap = [(c / w[self._receivers[r][0]], r) for r, c in cost.items()]
        heapq.heapify(heap)
        order = []
        while heap:
            i, knows = self._receivers[heapq.heappop(heap)[1]]
            if i in left:
                order.append(i)
                gone = [j for j in (i, *knows) if j in left]
                left.difference_update(gone)
                cheaper = set()
                for j in gone:
                    for r in self._known_by[j]:
                        if self._receivers[r][0] in left:
                            cost[r] -= w[j]
                            cheaper.add(r)
                for r in cheaper:
                    heapq.heappush(heap, (cost[r] / w[self._receivers[r][0]], r))
        return order


class AcyclicSets:
    """Finds a heavy acyclic set within any set of messages; the heaviest, where all could be listed."""

    def __init__(self, masks: Masks, clock: Clock) -> None:
        self.masks = masks
        self.known = pack([0], masks.n)
        total = sum(masks.weights)
        self._weigh = Weigher(masks.weights, np.uint8 if total < 256 else np.int64 if total >> 62 == 0 else object)
        self.complete = self._list_maximal(clock)

    @cached_property
    def _greedy(self) -> Greedy:
        return Greedy(self.masks.problem)

    def _list_maximal(self, clock: Clock) -> bool:
        """List the acyclic sets size by size, and keep those that no next one visibly contains."""
        masks = self.masks
        if masks.n > 32 or len(self._greedy(range(masks.n))) > 16:
            return False
        bits = pack([1 << i for i, _ in masks.receivers], masks.n)
        blocked = pack([knows | 1 << i for i, knows in masks.receivers], masks.n)
        level, maximal, work = self.known, [], 0
        while len(level):
            free = (level[:, None] & blocked) == 0
            work += int(free.sum()) // 4
            clock.spend(50 + free.size / 50)
            if work > _MOST_LISTED or clock.expired:
                return False
            maximal.append(level[~free.any(1)])
            grown = np.sort((level[:, None] | bits)[free])
            level = grown[np.diff(grown, prepend=0) != 0]
        self.known = np.concatenate(maximal)
        if len(self.known) > 2000:
            self.known = self._drop_contained(self.known)
        return True

    def _drop_contained(self, sets: Array) -> Array:
        for i in range(self.masks.n):
            smaller = np.sort(sets[sets & 1 << i != 0] ^ 1 << i)
            if len(smaller):
                sets = sets[smaller[np.minimum(np.searchsorted(smaller, sets), len(smaller) - 1)] != sets]
        return sets

    def maximal(self) -> list[int]:
        """Every acyclic set that lies in no other, if ``complete``."""
        return list(map(int, self._drop_contained(self.known)))

    def remember(self, acyclic: int) -> None:
        """Let later answers draw on a set that was found elsewhere."""
        self.known = np.append(self.known, pack([acyclic], self.masks.n))

    @property
    def work(self) -> float:
        """That of one answer, for a clock."""
        return 8 + len(self.known) / 500 + (0 if self.complete else self.masks.sweep_work / 2)

    def within(self, mask: int) -> int:
        """The answer for one set. It never gets lighter when asked again."""
        inside = self.known & mask
        best = int(inside[self._weigh(inside).argmax()])
        return best if self.complete else max(best, mask_of(self._greedy(members(mask))), key=self.masks.weight)


def annealed_sets(masks: Masks, start: int, clock: Clock) -> Iterator[int]:
    """Yield ever heavier acyclic sets by simulated annealing on a decoding order. It ends only with its clock."""
    knows, noise = masks.least_known, random.Random(0)
    known_by = [0] * masks.n
    for i, known in knows.items():
        clock.tick(1 + known.bit_count() / 2)
        for j in members(known):
            known_by[j] |= 1 << i
    wanted, heaviest = list(knows), max(masks.weights)
    best, sweeps = masks.weight(start), 10
    while True:
        chosen, place = 0, [0.0] * masks.n
        for sweep in range(sweeps):
            heat = 0.35 - 0.25 * sweep / sweeps
            for i in noise.choices(wanted, k=4 * len(wanted)):
                if chosen >> i & 1:
                    continue
                clock.tick(6 + masks.n / 500 + (knows[i] & chosen).bit_count())
                before, after = list(members(knows[i] & chosen)), list(members(known_by[i] & chosen))
                if noise.random() < 0.5:  # just after all that it knows
                    spot = max((place[j] for j in before), default=0.0) + noise.random()
                else:  # just before all that know it
                    spot = min((place[j] for j in after), default=0.0) - noise.random()
                out = mask_of([*(j for j in before if place[j] >= spot), *(j for j in after if place[j] <= spot)])
                if (masks.weight(out) - masks.weights[i]) / heaviest <= noise.expovariate(1 / heat):
                    chosen, place[i] = chosen & ~out | 1 << i, spot
                    if masks.weight(chosen) > best:
                        best = masks.weight(chosen)
                        yield chosen
            for rank, i in enumerate(sorted(members(chosen), key=place.__getitem__)):
                place[i] = float(rank)
        sweeps *= 2


def heavier_sets(masks: Masks, clock: Clock) -> Iterator[int]:
    """Yield acyclic sets, of which the last is the heaviest: MaxSAT, with clauses for cycles added as they appear."""
    from pysat.examples.rc2 import RC2
    from pysat.formula import WCNF

    formula = WCNF()
    for i, weight in enumerate(masks.weights):
        if weight and masks.problem.side_information[masks.problem.messages[i]]:
            formula.append([i + 1], weight=weight)
        else:
            formula.append([-i - 1])
    for cycle in islice(short_cycles(masks, clock), _MOST_CLAUSES):
        clock.tick(6)
        formula.append([-i - 1 for i in cycle])
    greedy = Greedy(masks.problem)
    with RC2(formula, solver="g4", adapt=masks.uniform and masks.n <= 300, exhaust=False, minz=False) as maxsat:
        sat.put_on_clock(maxsat.oracle, clock)
        while True:
            model = maxsat.compute(expect_interrupt=True)
            chosen = mask_of(literal - 1 for literal in model if 0 < literal <= masks.n)
            if not (cycles := cycles_within(masks, chosen, clock)):
                yield chosen
                return
            clock.spend(2 * masks.sweep_work)
            yield mask_of(greedy(members(chosen)))
            for found in cycles:
                maxsat.add_clause([-i - 1 for i in members(found)])


def short_cycles(masks: Masks, clock: Clock) -> Iterator[tuple[int, ...]]:
    """The cycles of two messages, and those of three that hold none of two."""
    knows, mutual = masks.common, masks.mutual
    one_way = [k & ~m for k, m in zip(knows, mutual)]
    for i in range(masks.n):
        later = -1 << i
        yield from ((i, j) for j in members(mutual[i] & later))
        for j in members(one_way[i] & later):
            clock.tick(1 + one_way[j].bit_count() / 4)
            yield from ((i, j, k) for k in members(one_way[j] & later) if one_way[k] >> i & 1)


def cycles_within(masks: Masks, chosen: int, clock: Clock) -> set[int]:
    """Some least parts of a set that are not acyclic; none only if the set is acyclic."""
    stuck, noise = _stuck(masks, chosen), random.Random(chosen)
    return {_cycle(masks, stuck, noise, clock) for _ in range(20)} if stuck else set()


def _stuck(masks: Masks, chosen: int) -> int:
    """The part of a set that cannot be decoded, given all other messages."""
    return masks.everything ^ masks.closure(masks.everything ^ chosen)


def _cycle(masks: Masks, stuck: int, noise: random.Random, clock: Clock) -> int:
    """A least part of a stuck set that is still stuck. In a graph it is a cycle."""
    for i in noise.sample(list(members(stuck)), stuck.bit_count()):
        if stuck >> i & 1:
            clock.tick(masks.closure_work)
            stuck = _stuck(masks, stuck ^ 1 << i) or stuck
    return stuck

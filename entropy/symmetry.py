"""Automorphisms of a problem, as generators, and the orbits of sets under them. The group is never listed."""

import math
from collections import Counter
from collections.abc import Sequence
from random import Random

import sympy

from entrobound.entropy.masks import Masks
from entrobound.entropy.sets import Permutation, image, members
from entrobound.solvers.clock import Clock, attempt
from entrobound.solvers.errors import TooLarge

_DEEPEST = 200  # levels of the search; a subgroup serves as well as the whole group


def automorphisms(masks: Masks, clock: Clock) -> list[Permutation]:
    """Generators of the permutations that keep weights and receivers; of a subgroup, if time runs out.

    This is individualisation and refinement on the graph of messages and receivers.
    """
    search = _Search(masks, clock)
    with attempt():
        search.run()
    return search.generators


class _Search:
    def __init__(self, masks: Masks, clock: Clock) -> None:
        self.masks, self.clock, self.n = masks, clock, masks.n
        self.generators: list[Permutation] = []
        self.receivers = set(masks.receivers)
        self.knows = [(i, list(members(knows))) for i, knows in masks.receivers]
        self.path: list[list[int]] = []

    def run(self) -> None:
        self.path = [self.refine([hash((weight, 0)) for weight in self.masks.weights])]
        while cell := _target_cell(self.path[-1]):
            if len(self.path) > _DEEPEST:
                return
            self.path.append(self.single_out(self.path[-1], cell[0]))
        for level in reversed(range(len(self.path) - 1)):
            first, *others = _target_cell(self.path[level])
            reached = {first}
            for other in others:
                if other not in reached and (found := self.match(level + 1, self.single_out(self.path[level], other))):
                    self.generators.append(found)
                    while fresh := {g[i] for g in self.generators for i in reached} - reached:
                        reached |= fresh

    def refine(self, colours: list[int]) -> list[int]:
        """Split colours by the colours around them until none splits. A hash collision only costs time."""
        while True:
            self.clock.tick(self.masks.sweep_work)
            wanted, known = [0] * self.n, [0] * self.n
            for i, knows in self.knows:
                receiver = hash((colours[i], *sorted([colours[j] for j in knows])))
                wanted[i] += receiver
                mixed = hash((receiver, receiver >> 17))
                for j in knows:
                    known[j] += mixed
            finer = [hash(triple) for triple in zip(colours, wanted, known)]
            count = len(set(finer))
            if count == self.n or count <= len(set(colours)):
                return finer
            colours = finer

    def single_out(self, colours: list[int], i: int) -> list[int]:
        return self.refine([hash((colour, j == i)) for j, colour in enumerate(colours)])

    def match(self, level: int, colours: list[int]) -> Permutation | None:
        """An automorphism that takes the first path's colouring at this level to the given one."""
        if sorted(colours) != sorted(self.path[level]):
            return None
        if level == len(self.path) - 1:
            self.clock.tick(2 * self.masks.sweep_work)
            place = {colour: i for i, colour in enumerate(colours)}
            g, weights = tuple(place[colour] for colour in self.path[level]), self.masks.weights
            keeps = all((g[i], image(knows, g)) in self.receivers for i, knows in self.receivers)
            return g if keeps and [weights[j] for j in g] == weights else None
        for i in _target_cell(colours):
            if found := self.match(level + 1, self.single_out(colours, i)):
                return found
        return None


def _target_cell(colours: list[int]) -> list[int]:
    """The largest class of one colour, or nothing if each class is a single message."""
    size, colour = max(((size, colour) for colour, size in Counter(colours).items()), default=(0, 0))
    return [i for i, c in enumerate(colours) if c == colour] if size > 1 else []


class OrbitTooLarge(TooLarge):
    """An orbit has too many sets to hold. The way out is a smaller group."""


class Orbits:
    """The orbits of sets, worked out as they are asked for. The first set seen stands for its orbit."""

    LARGEST, TOTAL = 20_000, 1_500_000

    def __init__(self, generators: Sequence[Permutation], n: int) -> None:
        self.generators, self.n = list(generators), n
        self._orbit: dict[int, list[int]] = {}
        self._reached_by: dict[int, tuple[int, Permutation]] = {}
        self.work = 0.0  # so far, for a clock
        # For each generator and each byte of a set, the image of that byte.
        self.tables = [[_byte_table(g[start : start + 8]) for start in range(0, n, 8)] for g in generators]

    def orbit(self, mask: int) -> list[int]:
        """The images of a set, with their representative first."""
        if not self.generators:
            return [mask]
        if mask not in self._orbit:
            found, reached_by = [mask], {}
            for current in found:
                for g, moved in zip(self.generators, self._images(current)):
                    if moved != mask and moved not in reached_by:
                        reached_by[moved] = current, g
                        found.append(moved)
                if len(found) > self.LARGEST or len(found) + len(self._orbit) > self.TOTAL:
                    raise OrbitTooLarge
            self.work += len(found) * len(self.generators) * (0.7 + self.n / 80)
            self._reached_by.update(reached_by)
            self._orbit.update(dict.fromkeys(found, found))
        return self._orbit[mask]

    @property
    def listed_sets(self) -> int:
        return len(self._orbit)

    def representative(self, mask: int) -> int:
        return self.orbit(mask)[0]

    def _images(self, mask: int) -> list[int]:
        pieces = mask.to_bytes((self.n + 7) // 8, "little")
        return [sum(map(list.__getitem__, tables, pieces)) for tables in self.tables]

    def carrying(self, start: int, end: int) -> Permutation:
        """An automorphism that takes a set to another of its orbit."""
        back = dict(zip(self._from_representative(start), range(self.n)))
        forth = self._from_representative(end)
        return tuple(forth[back[i]] for i in range(self.n))

    def word(self, start: int, end: int) -> list[int]:
        """The generators, by number, that take a set to another of its orbit. The word is a shortest one."""
        words: dict[int, list[int]] = {start: []}
        for current in (queue := [start]):
            if current == end:
                break
            for k, moved in enumerate(self._images(current)):
                if moved not in words:
                    words[moved] = [*words[current], k]
                    queue.append(moved)
        self.work += len(words) * len(self.generators) * (0.7 + self.n / 80)
        return words[end]

    def _from_representative(self, mask: int) -> Permutation:
        self.orbit(mask)
        total = tuple(range(self.n))
        while mask in self._reached_by:
            mask, g = self._reached_by[mask]
            total = tuple(total[i] for i in g)
        return total


def _byte_table(targets: Sequence[int]) -> list[int]:
    table = [0]
    for target in targets:
        table += [mask | 1 << target for mask in table]
    return table


def random_element(generators: Sequence[Permutation], random: Random) -> Permutation:
    g = tuple(range(len(generators[0])))
    for step in random.choices(generators, k=random.randint(1, 6 + 3 * len(generators))):
        g = tuple(step[i] for i in g)
    return g


def of_prime_order(g: Permutation, random: Random) -> tuple[Permutation, int] | None:
    """A power of a permutation whose order is a prime, and that prime; or None for the identity."""
    cycles = cycles_of(g)
    if (order := math.lcm(*map(len, cycles))) == 1:
        return None
    prime = random.choice(sympy.primefactors(order))
    power = {i: cycle[(k + order // prime) % len(cycle)] for cycle in cycles for k, i in enumerate(cycle)}
    return tuple(power[i] for i in range(len(g))), prime


def cycles_of(g: Permutation) -> list[list[int]]:
    found, seen = [], set[int]()
    for start in range(len(g)):
        if start not in seen:
            found.append(cycle := [start])
            while g[cycle[-1]] != start:
                cycle.append(g[cycle[-1]])
            seen.update(cycle)
    return found

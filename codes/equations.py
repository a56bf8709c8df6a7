"""What a linear code of one shape must obey, as products of columns and decoders, perhaps up to a symmetry."""

from random import Random
from typing import NamedTuple

import numpy as np

from entrobound.entropy.masks import Masks
from entrobound.entropy.sets import Array, Permutation, image, mask_of, members
from entrobound.entropy.symmetry import cycles_of
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import TooLarge

_MOST_EQUATIONS = 100_000
Symbol = tuple[int, int]  # a message, and a number among its symbols


class Invariance(NamedTuple):
    """An automorphism of prime order, which also permutes the code's rows, and the symbols of a message that it keeps.

    Of each, the first so many cycles' worth move on by that many places.
    """

    automorphism: Permutation
    order: int
    row_cycles: int
    symbol_cycles: tuple[int, ...]  # for each message

    def moved(self, symbol: Symbol) -> Symbol:
        i, s = symbol
        cycles = self.symbol_cycles[i] if self.automorphism[i] == i else 0
        return self.automorphism[i], (s + cycles) % (self.order * cycles) if s < self.order * cycles else s


def random_invariance(masks: Masks, g: Permutation, order: int, symbols: int, rows: int, random: Random) -> Invariance:
    """Mostly with as many cycles as there is room for."""

    def cycles(room: int) -> int:
        return room // order if random.random() < 0.8 else random.randint(0, room // order)

    return Invariance(g, order, cycles(rows), tuple(cycles(w * symbols // masks.unit) for w in masks.weights))


def invariant_acyclic_set(masks: Masks, g: Permutation, random: Random) -> int:
    """The heaviest of a few random ones that no further orbit can join."""
    return max((_acyclic_orbits(masks, list(map(mask_of, cycles_of(g))), random) for _ in range(4)), key=masks.weight)


def _acyclic_orbits(masks: Masks, orbits: list[int], random: Random) -> int:
    found = 0
    for orbit in sorted(random.sample(orbits, len(orbits)), key=int.bit_count, reverse=True):
        if masks.closure(masks.everything ^ found ^ orbit) == masks.everything:
            found |= orbit
    return found


class Equations:
    """The nodes are the columns, and then the decoders.

    Attributes
    ----------
    symbols, per_weight
        The symbol of each column, and how many a unit of weight has.
    owner, image
        For each node, the column of its symbol, and the node to which the symmetry takes it.
    links
        Two nodes, their product, and the number of that equation's orbit. Each stands both ways round, in order.
    """

    def __init__(
        self, masks: Masks, symbols: int, rows: int, clock: Clock, invariance: Invariance | None = None
    ) -> None:
        self.rows, self.rotation = rows, (invariance.order, invariance.row_cycles) if invariance else (1, 0)
        self.masks, self.per_weight = masks, symbols
        clock.tick(masks.sweep_work)
        lengths = [w * symbols // masks.unit * (i in masks.least_known) for i, w in enumerate(masks.weights)]
        lacking = {knows: masks.everything ^ knows for _, knows in masks.receivers}
        if (
            sum(lengths[i] * masks.weight(lacking[k]) for i, k in masks.receivers) * symbols
            > _MOST_EQUATIONS * masks.unit
        ):
            raise TooLarge
        self.symbols = [(i, s) for i, length in enumerate(lengths) for s in range(length)]
        place = {symbol: k for k, symbol in enumerate(self.symbols)}
        wanted = [((i, s), knows) for i, knows in masks.receivers for s in range(lengths[i])]
        number = {decoder: k for k, decoder in enumerate(wanted, len(place))}
        self.owner = np.array([*place.values(), *(place[symbol] for symbol, _ in wanted)], int)
        self.image = np.arange(len(self.owner))
        if invariance:
            decoders = (number[invariance.moved(own), image(knows, invariance.automorphism)] for own, knows in wanted)
            self.image = np.array([*(place[invariance.moved(symbol)] for symbol in place), *decoders], int)
        columns = {k: [place[i, s] for i in members(mask) for s in range(lengths[i])] for k, mask in lacking.items()}
        self._link(np.array([(k, c) for (_, knows), k in number.items() for c in columns[knows]], int).reshape(-1, 2))
        clock.tick(300 + len(self.links) / 2)

    def _link(self, pairs: Array) -> None:
        images = [pairs]
        for _ in range(self.rotation[0] - 1):
            images.append(self.image[images[-1]])
        orbits, number = np.unique(np.min([p @ [len(self.owner), 1] for p in images], 0), return_inverse=True)
        product = self.owner[pairs[:, 0]] == pairs[:, 1]
        links = np.concatenate([np.column_stack([way, product, number]) for way in (pairs, pairs[:, ::-1])])
        self.links, self.count = links[np.argsort(links[:, 0], kind="stable")], len(orbits)

    def unit_rows(self, acyclic: int) -> dict[int, int]:
        """A row for each column of an invariant acyclic set that the symmetry has room for.

        Those columns are independent in every code, so they may be taken as unit vectors.
        """
        (order, cycles), found = self.rotation, dict[int, int]()
        moving, fixed = iter(range(cycles)), iter(range(order * cycles, self.rows))
        for column in (k for k, (i, _) in enumerate(self.symbols) if acyclic >> i & 1 and k not in found):
            is_fixed = self.image[column] == column
            if (row := next(fixed if is_fixed else moving, None)) is not None:
                for step in range(1 if is_fixed else order):
                    found[column], column = row + step * cycles, int(self.image[column])
        return found

"""A polytope in the nonnegative orthant, kept as both inequalities and vertices, in exact arithmetic."""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import product

from entrobound.entropy.sets import mask_of
from entrobound.solvers.clock import Clock
from entrobound.solvers.rational import over_one_denominator

Point = tuple[Fraction, ...]


class Polytope:
    """Starts as the unit cube, and is cut down by the double description method.

    Inequality k is xₖ ≥ 0 for k < n, then xₖ₋ₙ ≤ 1, then the cuts in order.
    """

    def __init__(self, n: int) -> None:
        self.n, self.count = n, 2 * n
        # Each vertex as whole numbers (x·d, d), with the mask of the inequalities that are tight there.
        self._tight = {
            (*bits, 1): mask_of(i + n * bit for i, bit in enumerate(bits)) for bits in product((0, 1), repeat=n)
        }

    def vertices(self, on: int | None = None) -> list[Point]:
        """All of them, or those at which one inequality is tight."""
        chosen = (v for v, tight in self._tight.items() if on is None or tight >> on & 1)
        fraction = cache(Fraction)  # few values stand in many vertices
        return [tuple(fraction(x, v[-1]) for x in v[:-1]) for v in chosen]

    def cut(self, coefficients: Sequence[Fraction], at_most: Fraction, clock: Clock) -> int:
        """Add c·x ≤ b, and give its number."""
        row = over_one_denominator([*(-c for c in coefficients), at_most])[0]
        slack = {v: sum(map(int.__mul__, row, v)) for v in self._tight}
        bit, masks = 1 << self.count, list(self._tight.values())
        kept = {v: tight if slack[v] else tight | bit for v, tight in self._tight.items() if slack[v] >= 0}
        inside = [v for v in kept if slack[v] > 0]
        for outer in self._tight.keys() - kept.keys():
            clock.tick(len(inside) / 5)
            for inner in inside:
                shared = self._tight[outer] & self._tight[inner]
                if shared.bit_count() < self.n - 1:
                    continue
                clock.tick(len(masks) / 10)
                if sum(not shared & ~other for other in masks) == 2:  # an edge
                    crossing = [slack[inner] * x - slack[outer] * y for x, y in zip(outer, inner)]
                    kept[tuple(x // math.gcd(*crossing) for x in crossing)] = shared | bit
        self._tight, self.count = kept, self.count + 1
        return self.count - 1

    def facets(self) -> list[int]:
        """The inequalities that are needed, other than x ≥ 0. Of equal ones, the first."""
        faces: dict[int, int] = {}
        for k in range(self.count):
            faces.setdefault(mask_of(j for j, tight in enumerate(self._tight.values()) if tight >> k & 1), k)
        return [
            k for face, k in faces.items() if k >= self.n and not any(face & other == face != other for other in faces)
        ]

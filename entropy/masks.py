"""A problem in the form that searches use: sets as bit masks, and weights as whole numbers."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property

from entrobound.entropy.numbers import common_denominator
from entrobound.entropy.problem import Problem
from entrobound.entropy.sets import mask_of, members


class Masks:
    """``receivers`` lists (wanted position, known mask). ``weights`` count in multiples of 1/``unit``."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.n = problem, len(problem.messages)
        self.everything = (1 << self.n) - 1
        self.receivers = [
            (i, self.mask(knows)) for i, m in enumerate(problem.messages) for knows in problem.side_information[m]
        ]
        self.unit = common_denominator(list(problem.weights.values()))
        self.weights = [w.numerator * self.unit // w.denominator for w in problem.weights.values()]
        self.uniform = all(w == 1 for w in self.weights)
        self._decoders = [(1 << i, knows) for i, knows in self.receivers]

    def mask(self, labels: Iterable[str]) -> int:
        return mask_of(map(self.problem.index.__getitem__, labels))

    def labels(self, mask: int) -> frozenset[str]:
        return frozenset(self.sequence(members(mask)))

    def sequence(self, positions: Iterable[int]) -> tuple[str, ...]:
        return tuple(map(self.problem.messages.__getitem__, positions))

    def weight(self, mask: int) -> int:
        return mask.bit_count() if self.uniform else sum(self.weights[i] for i in members(mask))

    def whole(self, value: Fraction) -> Fraction:
        """A bound or a rate, in the multiples of 1/unit that the weights use."""
        return value * self.unit

    @cached_property
    def common(self) -> list[int]:
        """For each message, what all of its receivers know. Codes built on these serve every one of them."""
        known = [self.everything & ~(1 << i) for i in range(self.n)]
        for i, knows in self.receivers:
            known[i] &= knows
        return known

    @cached_property
    def least_known(self) -> dict[int, int]:
        """For each wanted message, what its least informed receiver knows. Proofs may heed these alone."""
        return dict(sorted(self.receivers, key=lambda receiver: -receiver[1].bit_count()))

    @cached_property
    def known_by(self) -> list[int]:
        """For each message, those whose receivers all know it: ``common`` with its arcs reversed."""
        found = [0] * self.n
        for i, knows in enumerate(self.common):
            bit = 1 << i
            for j in members(knows):
                found[j] |= bit
        return found

    @cached_property
    def mutual(self) -> list[int]:
        """For each message, those that its receivers all know and whose receivers all know it."""
        return [knows & known_by for knows, known_by in zip(self.common, self.known_by)]

    @cached_property
    def sweep_work(self) -> float:
        """The work, for a clock, of one pass over the receivers and all that they know."""
        arcs = sum(knows.bit_count() for _, knows in self.receivers)
        return 5 + (len(self.receivers) + arcs / 5) * (1 + self.n / 2000)

    @cached_property
    def closure_work(self) -> float:
        return self.sweep_work / 3 if self.n > 64 else 1 + len(self.receivers) / 5

    def closure(self, known: int) -> int:
        """All that can be decoded from Y and a set, the set included."""
        if self.n > 64:  # sweeps are quicker on small problems, but a long cycle needs one for each message
            return known | mask_of(self.decoding_order(known))
        unknown, before = self.everything ^ known, -1
        while unknown != before:
            before = unknown
            for bit, knows in self._decoders:
                if not knows & unknown:
                    unknown &= ~bit
        return self.everything ^ unknown

    def decoding_order(self, known: int, within: int = -1) -> list[int]:
        """The further messages of ``within`` that a set decodes, in an order that works."""
        unknown, order = self.everything ^ known, []
        queue = list(self.receivers)
        for i, knows in queue:
            if not knows & unknown and (unknown & within) >> i & 1:
                unknown ^= 1 << i
                order.append(i)
                queue += self._informed_of[i]
        return order

    @cached_property
    def _informed_of(self) -> list[list[tuple[int, int]]]:
        found: list[list[tuple[int, int]]] = [[] for _ in range(self.n)]
        for receiver in self.receivers:
            for j in members(receiver[1]):
                found[j].append(receiver)
        return found

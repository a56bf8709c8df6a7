"""Witnesses: evidence that no proof gives more. Each tests its conditions and gives its value."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from typing import ClassVar

import numpy as np

from entrobound.certificates.kernel import values
from entrobound.certificates.kernel.errors import InvalidCertificate, within
from entrobound.certificates.kernel.linear import LinearCode, Tick
from entrobound.certificates.kernel.rules import automorphism
from entrobound.certificates.kernel.values import Map, Messages
from entrobound.entropy.numbers import common_denominator, spell_number
from entrobound.entropy.problem import Problem
from entrobound.entropy.sets import Weigher, image, mask_of, members, pack
from entrobound.lp.extension import Extension

MAX_SETS = 2_000_000


@dataclass(frozen=True)
class Polymatroid:
    """F(S) = min value(C) + w(S∖C) over the listed sets C and their images under the symmetries."""

    kind: ClassVar[str] = "polymatroid"
    values: tuple[tuple[Messages, Fraction], ...]
    symmetries: tuple[Map, ...] = ()

    def __post_init__(self) -> None:
        vars(self).update(
            values=tuple((values.messages(s), values.exact(v, "a value")) for s, v in self.values),
            symmetries=tuple(map(values.label_map, self.symmetries)),
        )

    def value(self, problem: Problem, tick: Tick) -> Fraction:
        """F(∅), once F is seen to obey every Shannon rule."""
        F, unit, orbit = self.extension(problem, tick)
        n, index = len(problem.messages), problem.index
        first = np.unique(orbit, return_index=True)[1]
        F.tabulate_if_cheaper(len(first) * len(orbit))
        bottom, top = (Fraction(int(x), unit) for x in F(pack([0, (1 << n) - 1], n)))
        if top < problem.weight(problem.messages):
            raise InvalidCertificate(f"F(V) = {spell_number(top)} is less than the total weight")
        known = [mask_of(index[m] for m in knows) for _, knows in problem.receivers]
        decoded = [mask | 1 << index[wants] for mask, (wants, _) in zip(known, problem.receivers)]
        for r in np.flatnonzero(F(pack(known, n)) != F(pack(decoded, n)))[:1]:
            name = problem.receiver_name(problem.receivers[r])
            raise InvalidCertificate(f"receiver {name} does not decode: its message adds to F of what it knows")
        for failing in F.failures(first, orbit):
            for pair in zip(failing.a, failing.b):
                a, b = (problem.spell(problem.messages[i] for i in members(int(F.sets[k]))) for k in pair)
                raise InvalidCertificate(f"the values of {a} and {b} are not submodular")
        return bottom

    def extension(self, problem: Problem, tick: Tick) -> tuple[Extension, int, np.ndarray]:
        """F in whole multiples of 1/unit, that unit, and the orbit number of each of F's sets."""
        if not self.values:
            raise InvalidCertificate("a polymatroid needs at least one value")
        moves = [automorphism(problem, pairs) for pairs in self.symmetries]
        generators = [[problem.index[move.get(m, m)] for m in problem.messages] for move in moves]
        entries = sorted(self.values, key=lambda entry: entry[1])  # a set listed twice keeps its lower value
        orbit: dict[int, int] = {}
        for number, (labels, _) in enumerate(entries):
            values.require_messages(problem, labels)
            queue = [mask_of(problem.index[m] for m in labels)]
            for mask in queue:
                if mask not in orbit:
                    tick()
                    orbit[mask] = number
                    queue += [moved for g in generators if (moved := image(mask, g)) not in orbit]
                if len(orbit) > MAX_SETS:
                    raise InvalidCertificate(f"a polymatroid may stand for at most {MAX_SETS:,} sets")
        numbers = [*problem.weights.values(), *(value for _, value in entries)]
        unit, n = common_denominator(numbers), len(problem.messages)
        whole = [number.numerator * (unit // number.denominator) for number in numbers]
        reach = 4 * (sum(whole[:n]) + max(map(abs, whole[n:])))  # no sum that is formed exceeds this
        dtype = next((t for t in (np.int16, np.int32, np.int64) if reach <= np.iinfo(t).max), object)
        listed = np.array([whole[n + number] for number in orbit.values()], dtype)
        return Extension(pack(orbit, n), listed, Weigher(whole[:n], dtype), tick), unit, np.array([*orbit.values()])


@dataclass(frozen=True)
class Partition:
    """A witness for each block of a partition of the messages."""

    kind: ClassVar[str] = "parts"
    parts: tuple[tuple[Messages, Witness], ...]

    def __post_init__(self) -> None:
        vars(self).update(parts=tuple((values.messages(block), witness) for block, witness in self.parts))

    def problems(self, problem: Problem) -> list[Problem]:
        """Each block's own problem, once the blocks are seen to partition the messages."""
        uses = Counter(message for block, _ in self.parts for message in block)
        with within("the parts do not partition the messages"):
            values.require_messages(problem, uses)
            for message in problem.messages:
                if uses[message] != 1:
                    raise InvalidCertificate(f"{message!r} is in {uses[message]} of them")
        return [problem.induced(block) for block, _ in self.parts]


Witness = LinearCode | Polymatroid | Partition


def only_codes(witness: Witness) -> bool:
    """Whether the witness is a code, or parts made only of codes."""
    if isinstance(witness, Partition):
        return all(only_codes(inner) for _, inner in witness.parts)
    return isinstance(witness, LinearCode)

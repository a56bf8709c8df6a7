"""A polymatroid given by its values on a few sets, and the test that it obeys every Shannon rule.

F(S) = min value(C) + w(S∖C) over the listed sets C is monotone, and gains at most w(T) on adding T. It is
submodular if value(A) + value(B) ≥ F(A∪B) + F(A∩B) for all listed A and B: where S and T take their
values from A and B, F(S∪T) + F(S∩T) ≤ F(A∪B) + F(A∩B) + w(S∖A) + w(T∖B) ≤ F(S) + F(T).
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from entrobound.certificates.kernel import values
from entrobound.certificates.kernel.errors import InvalidCertificate
from entrobound.certificates.kernel.rules import automorphism
from entrobound.certificates.kernel.values import Map, Messages, Tick
from entrobound.entropy.numbers import common_denominator, spell_number
from entrobound.entropy.problem import Problem

MAX_SETS = 2_000_000
_MOST_TABULATED = 26  # messages
_FEW = 150  # listed sets, up to which F is simply worked out from its definition
_BLOCK = 1 << 17  # numbers that are worked on between two ticks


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
        moves = [automorphism(problem, pairs) for pairs in self.symmetries]
        for labels, _ in self.values:
            values.require_messages(problem, labels)
        F = SetFunction(problem, orbits_of(self.values, moves, tick), tick)
        bottom, top = F.at([(), problem.messages])
        if top < problem.weight(problem.messages):
            raise InvalidCertificate(f"F(V) = {spell_number(top)} is less than the total weight")
        both = F.at(labels for wants, knows in problem.receivers for labels in (knows, knows | {wants}))
        for receiver, known, decoded in zip(problem.receivers, both[::2], both[1::2]):
            if known != decoded:
                name = problem.receiver_name(receiver)
                raise InvalidCertificate(f"receiver {name} does not decode: its message adds to F of what it knows")
        F.require_submodular()
        return bottom


Orbit = tuple[list[Messages], Fraction]  # some sets, and the value that they share


def orbits_of(entries: Sequence[tuple[Messages, Fraction]], moves: Sequence[dict[str, str]], tick: Tick) -> list[Orbit]:
    """All the sets that the entries stand for. A set that is listed twice keeps its lower value."""
    if not entries:
        raise InvalidCertificate("a polymatroid needs at least one value")
    orbits, seen = [], set[Messages]()
    for first, value in sorted(entries, key=lambda entry: entry[1]):
        if first in seen:
            continue
        orbit = [first]
        seen.add(first)
        for labels in orbit:
            tick()
            for move in moves:
                if (image := frozenset(map(move.get, labels, labels))) not in seen:
                    seen.add(image)
                    orbit.append(image)
            if len(seen) > MAX_SETS:
                raise InvalidCertificate(f"a polymatroid may stand for at most {MAX_SETS:,} sets")
        orbits.append((orbit, value))
    return orbits


class SetFunction:
    """F, on sets as bit masks and with numbers as whole multiples of 1/unit, so that NumPy is exact."""

    def __init__(self, problem: Problem, orbits: Sequence[Orbit], tick: Tick) -> None:
        self.problem, self.orbits, self.tick = problem, orbits, tick
        self.unit = common_denominator([*problem.weights.values(), *(value for _, value in orbits)])
        self.weights = [int(weight * self.unit) for weight in problem.weights.values()]
        whole = [int(value * self.unit) for _, value in orbits]
        # No sum that is formed leaves this type. Past 64 bits, NumPy holds Python's own integers.
        self.number = np.min_scalar_type(-4 * (1 + sum(self.weights) + max(map(abs, whole))))
        self.listed = [labels for orbit, _ in orbits for labels in orbit]
        self.sets = self._masks(self.listed)
        self.values = np.repeat(np.array(whole, self.number), [len(orbit) for orbit, _ in orbits])
        self.of_weight = {
            w: self._masks([[m for m, own in zip(problem.messages, self.weights) if own == w]])
            for w in set(self.weights)
        }
        self.table: NDArray[Any] | None = None

    def at(self, sets: Iterable[Iterable[str]]) -> list[Fraction]:
        """F of each set of labels."""
        return [Fraction(int(x), self.unit) for x in self._of(self._masks(sets))]

    def require_submodular(self) -> None:
        """Test the first set of each orbit against every set from there on. Any pair is an image of one of these."""
        n, count = len(self.weights), len(self.sets)
        if n <= _MOST_TABULATED and n << n <= len(self.orbits) * count**2:
            self.table = self._tabulate()
        firsts = np.cumsum([0] + [len(orbit) for orbit, _ in self.orbits[:-1]])
        step = 1 + _BLOCK // count
        for start in range(0, len(firsts), step):
            self.tick()
            a, b = firsts[start : start + step, None], np.arange(firsts[start], count)  # a column and a row
            A, B = self.sets[a], self.sets[b]
            if self.table is None and count > _FEW:
                sums = np.array([self._beside(self.sets[k], firsts[start]) for (k,) in a])
            else:
                sums = self._of(A | B) + self._of(A & B)
            for i, j in np.argwhere(self.values[a] + self.values[b] < sums)[:1]:
                first, second = (self.problem.spell(self.listed[k]) for k in (a[i, 0], b[j]))
                raise InvalidCertificate(f"the values of {first} and {second} are not submodular")

    def _beside(self, A: NDArray[Any], start: int) -> NDArray[Any]:
        """F(A∪B) + F(A∩B) for each listed B from some position on."""
        above = self._among(A | self.sets, self.values + self._weight(A & ~self.sets), start)
        return above + self._among(A & self.sets, self.values, start)

    def _among(self, sets: NDArray[Any], offers: NDArray[Any], start: int) -> NDArray[Any]:
        """The least offer(C) + w(S∖C) for some of these sets S. A set C that another explains is not needed."""
        found, waiting, size = offers[start:], np.argsort(offers, kind="stable"), 1
        while len(waiting):
            self.tick()
            outside, offered = ~sets[waiting[:size], None], offers[waiting[:size], None]
            found = np.minimum(found, (offered + self._weight(sets[start:] & outside)).min(0))
            waiting = waiting[offers[waiting] < (offered + self._weight(sets[waiting] & outside)).min(0)]
            size = min(2 * size, 16)
        return found

    def _weight(self, masks: NDArray[Any]) -> NDArray[Any]:
        counts = ((weight, np.bitwise_count(masks & members)) for weight, members in self.of_weight.items())
        return sum((weight * count.astype(self.number) for weight, count in counts), np.zeros(1, self.number))

    def _masks(self, sets: Iterable[Iterable[str]]) -> NDArray[Any]:
        index = self.problem.index
        masks = [sum(1 << index[m] for m in labels) for labels in sets]
        return np.array(masks, np.min_scalar_type((1 << len(index)) - 1))

    def _of(self, masks: NDArray[Any]) -> NDArray[Any]:
        """F of each mask: from the table, or else by its definition."""
        if self.table is not None:
            return self.table[masks]
        distinct, back = np.unique(masks.ravel(), return_inverse=True)
        found, step = np.empty(len(distinct), self.number), 1 + _BLOCK // len(self.sets)
        for start in range(0, len(distinct), step):
            self.tick()
            outside = distinct[start : start + step, None] & ~self.sets  # S∖C, with a row for each S
            found[start : start + step] = (self.values + self._weight(outside)).reshape(-1, len(self.sets)).min(1)
        return found[back].reshape(masks.shape)

    def _tabulate(self) -> NDArray[Any]:
        """F of all 2^n sets. From a listed set, dropping a message is free, and adding one costs its weight."""
        table = np.full(1 << len(self.weights), self.values.max() + sum(self.weights), self.number)
        table[self.sets] = self.values
        for i, weight in enumerate(self.weights):
            self.tick()
            pairs = table.reshape(-1, 2, 1 << i)
            without, with_it = pairs[:, 0], pairs[:, 1]
            np.minimum(without, with_it, out=without)
            np.minimum(with_it, without + weight, out=with_it)
        return table

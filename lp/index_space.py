"""Index coding as a space: fixed weights, the broadcast in every set, and floors from acyclic sets."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from entrobound.certificates.kernel.polymatroid import Polymatroid
from entrobound.certificates.kernel.rules import (
    Decode,
    Monotone,
    Part,
    Rule,
    SetInequality,
    Size,
    Step,
    Symmetry,
    Total,
)
from entrobound.certificates.kernel.values import Map
from entrobound.entropy.acyclic import AcyclicSets
from entrobound.entropy.masks import Masks
from entrobound.entropy.sets import Permutation, members
from entrobound.entropy.symmetry import Orbits
from entrobound.lp.rows import Row, size_row
from entrobound.lp.space import Space


class IndexSpace(Space[Part, Polymatroid]):
    """A problem with its closure, the symmetries in use, and its acyclic sets. The objective is F(∅)."""

    float_type, tolerance = np.float32, 2e-5

    def __init__(self, masks: Masks, acyclic: AcyclicSets, generators: Sequence[Permutation] = ()) -> None:
        super().__init__(Orbits(generators, masks.n))
        self.masks, self.acyclic = masks, acyclic
        self.first_keys, self.named = (0, masks.everything), [knows for _, knows in masks.receivers]
        self.scale, self._top = max([1, *masks.weights]), sum(masks.weights)
        self.dependencies, self.fixed_weights = [(knows, 1 << i) for i, knows in masks.receivers], masks.weights
        self.floor_sets = acyclic.known if acyclic.complete else None

    @property
    def closure_work(self) -> float:
        return self.masks.closure_work

    def closure(self, mask: int) -> int:
        return self.masks.closure(mask)

    def bounds(self, column: int) -> tuple[int, int]:
        return self.floor(column), self._top

    def rises(self, column: int) -> bool:
        return True

    def weights(self, value: Callable[[int], Any], unit: Any) -> list[Any]:
        return [weight * unit for weight in self.masks.weights]

    def whole(self, bound: Fraction) -> Fraction:
        return self.masks.whole(bound)

    def first_rows(self) -> list[Row]:
        return [size_row(0, knows) for knows in self.named]

    def terms(self, row: Row) -> list[tuple[int, int]]:
        return row.terms()

    def effort(self, row: Row) -> float:
        return 0 if row.is_size else 1

    def goal(self, bound: Fraction) -> tuple[dict[int, int], Fraction]:
        return {self.column(0): 1, self.everything: -1}, self._top - self.whole(bound)

    def floor(self, mask: int) -> int:
        """A lower bound on F(S): w(S), plus the weight of an acyclic set outside S."""
        self._work += self.acyclic.work
        return self.masks.weight(mask | self.acyclic.within(self.masks.everything ^ mask))

    def constant(self, row: Row) -> int:
        return self.masks.weight(row.sets[1] & ~row.sets[0]) if row.is_size else 0

    def lift(self, multiples: Iterable[tuple[Fraction, Row]]) -> Part:
        """The proof that any positive multiples of rows give. What they leave over is paid for with column bounds."""
        masks, everything = self.masks, self.masks.everything
        proof: dict[Rule, Fraction] = defaultdict(Fraction)
        left: dict[int, Fraction] = defaultdict(Fraction, {0: Fraction(-1)})
        bound = Fraction(masks.weight(everything))

        def add(times: Fraction, rules: Iterable[Rule]) -> None:
            for rule in rules:
                proof[rule] += times

        for times, row in multiples:
            add(times, self.rules(row))
            bound -= times * self.constant(row)
            for c, mask in row.terms():
                left[mask] += times * c
        on_columns: dict[int, Fraction] = defaultdict(Fraction)
        for mask, times in left.items():
            if times:
                column = self.column(mask)
                on_columns[column] += times
                add(abs(times), self.move(column, mask) if times > 0 else self.move(mask, column))
        for column, times in on_columns.items():
            if times > 0:
                add(times, self.move(everything, column))
            elif times < 0:
                given = everything ^ self.acyclic.within(everything ^ column)
                add(-times, [*self.rules(size_row(column, given)), *self.move(given, everything)])
                bound += times * masks.weight(given ^ column)
        add(Fraction(1), [Total()])
        return Part(masks.problem, bound / masks.unit, tuple(Step(times, rule) for rule, times in proof.items()))

    def rules(self, row: Row) -> list[Rule]:
        """Rules that add up to a row."""
        masks = self.masks
        if issubclass(row.rule, SetInequality):
            return [row.rule(*map(masks.labels, row.sets))]
        start, end = row.sets
        size: list[Rule] = [Size(masks.labels(start), masks.sequence(members(end & ~start)))] if end & ~start else []
        return [*size, *self.move(start | end, end)]

    def move(self, start: int, end: int) -> Iterator[Rule]:
        """Rules that add up to F(start) − F(end), where an image of cl(start) holds the end."""
        masks = self.masks
        if end & ~start:
            closed, goal = masks.closure(start), end
            if end & ~closed:
                goal = masks.closure(end)
            if order := masks.decoding_order(start):
                yield Decode(masks.labels(start), masks.sequence(order))
            start = closed
            if end & ~closed:
                yield Symmetry(masks.labels(closed), self.label_map(self.orbits.carrying(closed, goal)))
                start = goal
        if start != end:
            yield Monotone(masks.labels(end), masks.sequence(members(start & ~end)))

    def label_map(self, permutation: Permutation) -> Map:
        labels = self.masks.problem.messages
        return tuple((labels[i], labels[j]) for i, j in enumerate(permutation) if i != j)

    def witness(self, essential: Sequence[int], value: Callable[[int], Fraction]) -> Polymatroid:
        listed = tuple((self.masks.labels(mask), value(mask) / self.masks.unit) for mask in essential)
        return Polymatroid(listed, tuple(map(self.label_map, self.orbits.generators)))

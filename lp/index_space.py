"""The columns of the linear program, and the way back from its multipliers to ordinary proof steps.

There is one column for each orbit of closed sets, since F(S) = F(cl S) = F(πS). A fault in this
reduction ends in a refused certificate, never in a wrong bound.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from entrobound.certificates.kernel.polymatroid import Polymatroid
from entrobound.certificates.kernel.rules import (
    Decode,
    Monotone,
    Part,
    Rule,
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
from entrobound.solvers.clock import Clock


class IndexSpace:
    """A problem with its closure, the symmetries in use, and its acyclic sets."""

    def __init__(self, masks: Masks, acyclic: AcyclicSets, generators: Sequence[Permutation] = ()) -> None:
        self.masks, self.acyclic = masks, acyclic
        self.orbits = Orbits(generators, masks.n)
        self._column: dict[int, int] = {}
        self._work = self._counted = 0.0

    def tick(self, clock: Clock, work: float) -> None:
        """Count some work, and that of the closures, orbits and floors since the last tick."""
        before, self._counted = self._counted, self._work + self.orbits.work
        clock.tick(work + self._counted - before)

    def column(self, mask: int) -> int:
        """The closed set that stands for this one."""
        if (found := self._column.get(mask)) is None:
            self._work += self.masks.closure_work
            found = self._column[mask] = self.orbits.orbit(self.masks.closure(mask))[0]
        return found

    def floor(self, mask: int) -> int:
        """A lower bound on F(S): w(S), plus the weight of an acyclic set outside S."""
        self._work += self.acyclic.work
        return self.masks.weight(mask | self.acyclic.within(self.masks.everything ^ mask))

    def constant(self, row: Row) -> int:
        """The weight that a row adds to its entropies."""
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
        if not issubclass(row.rule, Size):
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

    def polymatroid(self, values: Iterable[tuple[int, Fraction]]) -> Polymatroid:
        """The witness with these values on these columns."""
        listed = tuple((self.masks.labels(mask), value / self.masks.unit) for mask, value in values)
        return Polymatroid(listed, tuple(map(self.label_map, self.orbits.generators)))

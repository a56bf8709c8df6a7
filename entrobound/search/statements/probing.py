"""Whether some coordinates can take given values together, with a witness or an inequality that says no.

With the unknown ``ONE`` for the constant 1, the region is a cone, in which a corner and a ray are both just vectors.
A vector moves towards the inside of that cone until it meets it. If it need not move, the solution is its witness.
If it must, the proof of how far is that of the facet that it meets.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from entrobound.certificates.kernel.rules import Step
from entrobound.certificates.kernel.statement_rules import Assume, Context, Slack
from entrobound.certificates.kernel.statements import Example
from entrobound.certificates.statement import StatementCertificate
from entrobound.codes.schemes.master import Mixture
from entrobound.entropy.forms import CONTRADICTION, LinearForm, combination
from entrobound.entropy.setting import Setting
from entrobound.lp.rows import Row
from entrobound.search.inequalities import Inequalities
from entrobound.search.statements.descent import Descent
from entrobound.search.statements.families import orbits_in_use, rows_in_use
from entrobound.search.statements.search import ONE, StatementSearch, homogeneous, scaled_example, without_constants
from entrobound.solvers.clock import Clock, attempt
from entrobound.solvers.errors import GaveUp
from entrobound.solvers.polyhedron import Vector, cancelled, dot, negated, primitive, unit

_ANY_DISTANCE = Fraction(1, 10**60)
_FIRST_TRY = 2  # seconds for a vector, which double each time that it comes up again
_DEEPENING = 0.5  # seconds in which a cut may become a facet, beyond the time that it took
_MOST_KEPT = 1500  # rows of one program that the next starts from, beside those of the proofs


class Separation(NamedTuple):
    """A row that is proved, with the rows of the program that prove it."""

    row: Vector
    certificate: StatementCertificate
    rows: Sequence[Row]


class Prober(StatementSearch):
    """With ``upward``, the region also holds every point that lies above one of its own."""

    def __init__(
        self,
        setting: Setting,
        clock: Clock,
        inequalities: Inequalities,
        coordinates: Sequence[LinearForm],
        *,
        upward: bool,
        proving: float,
    ) -> None:
        super().__init__(setting, clock, inequalities, proving=proving)
        self.coordinates, self.upward, self.size = coordinates, upward, len(coordinates) + 1
        self.progress = "searching"
        self._axes = [*map(homogeneous, coordinates), LinearForm([(1, ONE)])]
        self._cone = [*map(homogeneous, setting.assumptions), self._axes[-1]]
        self._free = list(range(self.size))  # the axes that no equation fixes by earlier ones
        self._inside: list[Vector] = []  # vectors of the cone that span it
        self._open: dict[Vector, Descent] = {}
        self._latest_rows: list[Row] = []
        self._probing_orbits = self._orbits

    def describe(self) -> str:
        return self.progress if self.construction is None else super().describe()

    @property
    def proving_clock(self) -> Clock:
        return self._finding

    def claim_of(self, row: Vector) -> LinearForm:
        return combination(zip(row, [*self.coordinates, LinearForm([(1, None)])]))

    def span(self) -> Iterator[tuple[Separation, ...]]:
        """Find the inside of the region. Yield the two rows of each equation, and any other row that gets proved."""
        if self.solution is None:
            raise GaveUp
        if self.upward:
            self._inside = [unit(k, self.size) for k in range(self.size - 1)]
            return
        normals = {k: unit(k, self.size) for k in (self.size - 1, *range(self.size - 1))}
        found: Vector | None = self._vector_of(self._consistency.witness)
        while normals:
            axis = next(iter(normals))
            normal, proved = normals.pop(axis), []
            for row in () if found else (negated(normal), normal):
                if isinstance(answer := self._sign_of(row), Separation):
                    proved.append(answer)
                else:
                    found = answer
                    break
            if proved:
                yield tuple(proved)
            if found is None:
                self._free.remove(axis)
                continue
            along = normal if dot(normal, found) > 0 else negated(normal)
            normals = {k: cancelled(other, along, found) for k, other in normals.items()}
            self._inside.append(found)
            found = None

    def _sign_of(self, row: Vector) -> Separation | Vector:
        """The proof of a row, or a vector of the cone that breaks it."""
        descent = self._probing(combination(zip(row, self._axes)), [])
        self._run(descent, feasible=True)
        self._learn_from(descent)
        if descent.has_enough:
            return self._separation(descent, row)
        return self._vector_of(descent.witness)

    def _vector_of(self, witness: Example | None) -> Vector:
        if witness is None:
            raise GaveUp
        H = witness.entropies(Context(self.setting, CONTRADICTION), self.clock.tick)
        idle = {name: Fraction() for axis in self._axes for name in axis.unknowns}
        return primitive(
            replace(witness, unknowns=tuple((idle | dict(witness.unknowns)).items())).evaluate(H, self._axes)
        )

    def probe(self, vector: Vector) -> Separation | StatementCertificate | None:
        """By Shannon's inequalities: a row that the vector breaks, or its witness. None if that needs more time."""
        towards = [primitive([sum(column) for column in zip(*self._inside)])]
        descent = self._open.pop(vector, None) or self._distance(vector, towards)
        turn = self._finding.share(at_most=_FIRST_TRY + descent.work / 10**6)
        self._run(descent, feasible=True, clock=turn)
        if descent.has_enough:
            descent.enough = None
            self._run(descent, feasible=True, clock=self._finding.share(at_most=_DEEPENING + descent.work / 10**6))
        self._learn_from(descent)
        if descent.proof is not None and descent.proof.bound > 0:
            return self._separation(descent, self._row_of(descent))
        if descent.witness is not None:
            return self._witness(vector, descent.witness)
        if descent.is_met and descent.mixture:
            return self._scheme(vector, descent.mixture)
        if not turn.expired:
            raise GaveUp
        if descent.seeds:  # a witness must extend to all their sets, which can be far harder than a fresh start
            descent = replace(self._distance(vector, towards), seeds=[], work=descent.work)
        self._open[vector] = descent
        return None

    def probe_further(self, vector: Vector, clock: Clock) -> Separation | None:
        """By the stronger inequalities. Their cone may miss what is inside Shannon's, so the vector moves any way."""
        axes = [unit(k, self.size) for k in self._free]
        descent = self._distance(vector, [*axes, *map(negated, axes)])
        descent.enough = None
        self._run(descent, feasible=True, clock=clock)
        self._go_further(descent, clock=clock)
        if descent.proof is None or descent.proof.bound <= 0:
            return None
        found = self._separation(descent, self._row_of(descent))
        self.adopt(found.certificate)
        return found

    def _distance(self, vector: Vector, directions: Sequence[Vector]) -> Descent:
        """The least sum of multiples of some directions that take a vector into the cone."""
        distances = [LinearForm([(1, f"{ONE}{k}")]) for k in range(len(directions))]
        further = []
        for axis, sign in self._sides():
            moved = combination(zip([direction[axis] for direction in directions], distances)) + vector[axis]
            further.append((moved - self._axes[axis]) * sign)
        descent = self._probing(sum(distances, LinearForm()), [*further, *distances])
        descent.floored, descent.enough = False, _ANY_DISTANCE
        return descent

    def _sides(self) -> list[tuple[int, int]]:
        """Each axis that is held at most (1) or at least (−1) where the vector has moved."""
        last = self.size - 1
        return [(axis, sign) for axis in self._free for sign in (1, -1) if sign > 0 or axis == last or not self.upward]

    def _probing(self, objective: LinearForm, further: Sequence[LinearForm]) -> Descent:
        descent = self._descent(objective, [*self._cone, *further])
        descent.coordinates, descent.orbits = self.coordinates, self._probing_orbits
        descent.seeds = [*self.seeds, *self._latest_rows]
        return descent

    def _learn_from(self, descent: Descent) -> None:
        """The next program starts from this one's rows, and under its symmetries."""
        if len(rows := _general(rows_in_use(descent))) <= _MOST_KEPT + len(self.seeds):
            self._latest_rows = rows
        if descent.proof is not None:
            self.seeds = _general([*self.seeds, *descent.proof.rows])
        self._probing_orbits = orbits_in_use(descent)

    def _row_of(self, descent: Descent) -> list[Fraction]:
        """Without its steps on the moved vector, the proof of a distance adds up to this row."""
        assert descent.proof is not None
        times = {step.rule: step.times for step in descent.proof.steps}
        row = [Fraction()] * self.size
        for index, (axis, sign) in enumerate(self._sides(), len(self._cone)):
            row[axis] += sign * times.get(Assume(index), 0)
        return row

    def _separation(self, descent: Descent, row: Sequence[Fraction | int]) -> Separation:
        assert descent.proof is not None
        whole, count = primitive(row), len(self.setting.assumptions)
        scale = next(Fraction(new) / old for new, old in zip(whole, row) if old)
        steps = []
        for step in descent.proof.steps:
            index = step.rule.index if isinstance(step.rule, Assume) else -1
            if index <= count:
                steps.append(Step(step.times * scale, Slack() if index == count else step.rule))
        certificate = self._with_steps(self.claim_of(whole), tuple(steps), descent.proof.auxiliaries)
        if (checked := self._checked(certificate)) is None:
            raise GaveUp
        return Separation(whole, checked, _general(descent.proof.rows))

    def about(self, generator: Vector) -> StatementCertificate:
        """What a witness of a corner or a ray is a counterexample to, as a certificate with no evidence yet."""
        if generator[-1]:
            return StatementCertificate(self.setting, CONTRADICTION)
        along = self.claim_of(tuple(min(c, 0) for c in generator) if self.upward else generator)
        return StatementCertificate(without_constants(self.setting), -(along - along.constant))

    def _witness(self, vector: Vector, found: Example) -> StatementCertificate:
        found = scaled_example(found, Fraction(1, vector[-1] or 1))
        own = tuple((name, value) for name, value in found.unknowns if not name.startswith(ONE))
        if (checked := self._checked(replace(self.about(vector), witness=replace(found, unknowns=own)))) is None:
            raise GaveUp
        return checked

    def _scheme(self, vector: Vector, found: Mixture) -> StatementCertificate:
        times = Fraction(1, vector[-1] or 1)
        own = {name: value * times for name, value in found.unknowns.items() if not name.startswith(ONE)}
        mixture = found._replace(parts=[(share * times, part) for share, part in found.parts], unknowns=own)
        if (checked := self._with_mixture(self.about(vector), mixture)) is None:
            raise GaveUp
        return checked

    def shorter(self, found: Separation, clock: Clock) -> StatementCertificate:
        """The shortest proof found of a row."""
        best, claim = found.certificate, found.certificate.claim
        if best.auxiliaries or len(best.proof or ()) <= 2 or not all(step.rule.shannon for step in best.proof or ()):
            return best
        search = StatementSearch(self.setting, clock)
        search.seeds, search.faults = list(found.rows), self.faults
        with attempt():
            other = search.decide(claim)
            if other and other.proof is not None and other.claim == claim:
                return min(other, best, key=lambda certificate: len(certificate.proof or ()))
        return best


def _general(rows: Sequence[Row]) -> list[Row]:
    """Those that hold whatever is asked."""
    return [row for row in dict.fromkeys(rows) if row.rule is not Assume]

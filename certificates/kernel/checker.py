"""The checker. It tests every condition against the problem, and SymPy adds the steps up exactly."""

from collections.abc import Sequence
from copy import copy
from fractions import Fraction

from sympy import QQ
from sympy.polys.matrices import DomainMatrix

from entrobound.certificates.kernel import values
from entrobound.certificates.kernel.claims import ALL_CODES, LINEAR_CODES, BoundClaim, Claim, FacetClaim
from entrobound.certificates.kernel.errors import InvalidCertificate, within
from entrobound.certificates.kernel.linear import Tick
from entrobound.certificates.kernel.rules import NOTHING, Ingleton, Part, Parts, Step, Symmetry, ZhangYeung, rules_in
from entrobound.certificates.kernel.values import Messages
from entrobound.certificates.kernel.witnesses import Partition, Witness, only_codes
from entrobound.entropy.errors import brief
from entrobound.entropy.numbers import spell_number
from entrobound.entropy.problem import Problem, quoted

# A linear form. A set S stands for F(S), a label for that message's weight, and None for the constant.
# The sets themselves are the keys, so no two symbols can be confused through their printed names.
Form = dict[Messages | str | None, Fraction]


class Checker:
    """Accepts a claim or raises InvalidCertificate. ``tick`` is called often, and may raise to stop the check.

    One Checker does not test the same piece twice, so a solver can check pieces as it finds them.
    """

    def __init__(self, tick: Tick = lambda: None) -> None:
        self.tick = tick
        self._proved: set[Part] = set()
        self._witnessed: dict[tuple[Problem, Witness], Fraction] = {}

    def with_tick(self, tick: Tick) -> "Checker":
        """A checker on another clock that shares what this one has accepted."""
        other = copy(self)
        other.tick = tick
        return other

    def claim(self, claim: Claim) -> None:
        """Check a whole certificate."""
        if claim.holds_for not in (ALL_CODES, LINEAR_CODES):
            raise InvalidCertificate(f"holds_for is {brief(claim.holds_for)}, not {ALL_CODES!r} or {LINEAR_CODES!r}")
        used = {type(rule) for rule in rules_in(claim.proof)}
        if Ingleton in used and claim.holds_for != LINEAR_CODES:
            raise InvalidCertificate(f"an ingleton step needs holds_for to be {LINEAR_CODES!r}")
        if isinstance(claim, FacetClaim):
            return self._facet(claim)
        self.proof(Part(claim.problem, claim.bound, claim.proof))
        with within("witness"):
            self._optimality(claim, beyond_shannon=ZhangYeung in used or claim.holds_for == LINEAR_CODES)

    def proof(self, part: Part) -> None:
        """Check that the steps add up to F(∅) − bound."""
        if part not in self._proved:
            total = self.add_up(part.problem, part.proof)
            if total.keys() - {None} == {NOTHING} and total[NOTHING] == 1 and total.get(None, 0) != -part.bound:
                raise InvalidCertificate(
                    f"the steps add up to {spell(part.problem, total)}, "
                    f"but the certificate claims a bound of {part.bound}"
                )
            _compare(part.problem, total, {NOTHING: Fraction(1), None: -part.bound})
            self._proved.add(part)

    def witness(self, problem: Problem, witness: Witness) -> Fraction:
        """Check a witness, and give its value."""
        if (problem, witness) not in self._witnessed:
            value = Fraction()
            if isinstance(witness, Partition):
                for number, (block, (_, inner)) in enumerate(zip(witness.problems(problem), witness.parts), 1):
                    with within(f"part {number}"):
                        value += self.witness(block, inner)
            else:
                value = witness.value(problem, self.tick)
            self._witnessed[problem, witness] = value
        return self._witnessed[problem, witness]

    def add_up(self, problem: Problem, proof: Sequence[Step], symbolic_weights: bool = False) -> Form:
        """The weighted sum of the steps' expressions, once each step's condition is seen to hold."""
        column: dict[Messages | str | None, int] = {}
        rows = {}
        for k, step in enumerate(proof):
            self.tick()
            with within(f"step {k + 1} ({step.rule.name})"):
                form = self._form(problem, step, symbolic_weights)
            if row := {column.setdefault(x, len(column)): QQ(c.numerator, c.denominator) for x, c in form.items() if c}:
                rows[k] = row
        if not rows:
            return {}
        times = {k: QQ(proof[k].times.numerator, proof[k].times.denominator) for k in rows}
        total = DomainMatrix({0: times}, (1, len(proof)), QQ) * DomainMatrix(rows, (len(proof), len(column)), QQ)
        symbols = list(column)
        return {symbols[j]: Fraction(int(c.numerator), int(c.denominator)) for (_, j), c in total.to_dok().items()}

    def _form(
        self, problem: Problem, step: Step, symbolic_weights: bool
    ) -> dict[Messages | str | None, Fraction | int]:
        if step.times <= 0:
            raise InvalidCertificate(f"times must be positive, not {step.times}")
        entropies, weights, constant = step.rule.expression(problem)
        if isinstance(step.rule, Parts):
            for number, part in enumerate(step.rule.parts, 1):
                with within(f"part {number}"):
                    self.proof(part)
        form: dict[Messages | str | None, Fraction | int] = {None: constant}
        for c, messages in entropies:
            values.require_messages(problem, messages)
            form[messages] = form.get(messages, 0) + c
        for c, messages in weights:
            if symbolic_weights:
                form.update({message: form.get(message, 0) + c for message in messages})
            else:
                form[None] += c * problem.weight(messages)
        return form

    def _optimality(self, claim: BoundClaim, beyond_shannon: bool) -> None:
        if claim.witness is None:
            return
        if beyond_shannon and not only_codes(claim.witness):
            raise InvalidCertificate("a polymatroid says nothing about non-Shannon inequalities or linear codes")
        value = self.witness(claim.problem, claim.witness)
        if value != claim.bound:
            raise InvalidCertificate(f"its value is {spell_number(value)}, but the bound is {claim.bound}")

    def _facet(self, claim: FacetClaim) -> None:
        """Check that the steps add up to F(∅) − Σ cᵢwᵢ, with the weights as symbols and c = rates / at_most."""
        if claim.problem.is_weighted:
            raise InvalidCertificate("a facet holds for all weights, so its problem must have none")
        if claim.at_most <= 0:
            raise InvalidCertificate(f"at_most must be positive, not {claim.at_most}")
        with within("rates"):
            values.require_messages(claim.problem, claim.rates)
        for number, step in enumerate(claim.proof, 1):
            with within(f"step {number} ({step.rule.name})"):
                if isinstance(step.rule, Parts):
                    raise InvalidCertificate("a facet's proof cannot have parts")
                for old, new in step.rule.map if isinstance(step.rule, Symmetry) else ():
                    if claim.rates.get(old, 0) != claim.rates.get(new, 0):
                        raise InvalidCertificate(f"the map must keep the rates, but {old!r} and {new!r} differ")
        goal: Form = {NOTHING: Fraction(1)}
        goal.update({message: -c / claim.at_most for message, c in claim.rates.items()})
        _compare(claim.problem, self.add_up(claim.problem, claim.proof, symbolic_weights=True), goal)


def _compare(problem: Problem, total: Form, goal: Form) -> None:
    if left := {x: c for x in {**total, **goal} if (c := total.get(x, Fraction()) - goal.get(x, 0))}:
        raise InvalidCertificate(
            f"the steps do not add up to {spell(problem, goal)}; left over: {spell(problem, left)}"
        )


def spell(problem: Problem, form: Form, most: int = 12) -> str:
    """A linear form as text, with the constant last."""
    terms = []
    for x, c in sorted(form.items(), key=lambda item: item[0] is None):
        name = "" if x is None else f"w({quoted(x)})" if isinstance(x, str) else f"F({problem.spell(x) if x else '∅'})"
        if c:
            size = "" if abs(c) == 1 and name else spell_number(abs(c))
            terms.append(f"{'+' if c > 0 else '-'} {size} {name}".replace("  ", " ").strip())
    more = f" and {len(terms) - most} more terms" if len(terms) > most else ""
    return (" ".join(terms[:most]).removeprefix("+ ") or "0") + more

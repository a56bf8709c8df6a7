"""A facet of the capacity region: a proof in which the weights stay symbols."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from types import MappingProxyType
from typing import Any

from entrobound.certificates.kernel import rules, values
from entrobound.certificates.kernel.claims import ALL_CODES
from entrobound.certificates.kernel.errors import InvalidCertificate, within
from entrobound.certificates.kernel.rules import NOTHING, Parts, Step, Symmetry
from entrobound.certificates.kernel.sums import Form, Symbol
from entrobound.entropy.problem import Problem


@dataclass(frozen=True)
class FacetClaim:
    """The claim Σ rates[i]·Rᵢ ≤ at_most for every achievable rate tuple R, with its proof."""

    problem: Problem
    rates: Mapping[str, Fraction]
    at_most: Fraction
    proof: tuple[Step, ...]
    holds_for: str = ALL_CODES

    def __post_init__(self) -> None:
        rates = {str(label): values.exact(c, "a rate's coefficient") for label, c in self.rates.items()}
        vars(self).update(
            rates=MappingProxyType(rates), at_most=values.exact(self.at_most, "at_most"), proof=rules.steps(self.proof)
        )

    def __hash__(self) -> int:
        return hash((self.problem, frozenset(self.rates.items()), self.at_most, self.proof))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.problem, dict(self.rates), self.at_most, self.proof, self.holds_for)


def goal_of(claim: FacetClaim) -> Form:
    """F(∅) − Σ cᵢwᵢ with c = rates / at_most, once the steps are seen to hold for all weights."""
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
    goal: dict[Symbol, Fraction] = {NOTHING: Fraction(1)}
    goal.update({message: -c / claim.at_most for message, c in claim.rates.items()})
    return goal

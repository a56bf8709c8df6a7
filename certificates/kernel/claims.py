"""What a certificate holds. This is data alone: nothing here has been checked."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from types import MappingProxyType
from typing import Any

from entrobound.certificates.kernel import rules, values
from entrobound.certificates.kernel.rules import Step
from entrobound.certificates.kernel.witnesses import Witness
from entrobound.entropy.problem import Problem

ALL_CODES = "all codes"
LINEAR_CODES = "linear codes"


@dataclass(frozen=True)
class BoundClaim:
    """The claim H(Y)/q ≥ bound, with its proof and perhaps a witness that no proof gives more."""

    problem: Problem
    bound: Fraction
    proof: tuple[Step, ...]
    witness: Witness | None = None
    holds_for: str = ALL_CODES

    def __post_init__(self) -> None:
        vars(self).update(bound=values.exact(self.bound, "bound"), proof=rules.steps(self.proof))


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


Claim = BoundClaim | FacetClaim

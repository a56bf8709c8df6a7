"""What a certificate holds. This is data alone: nothing here has been checked."""

from dataclasses import dataclass
from fractions import Fraction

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

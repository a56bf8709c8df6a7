"""Certificates as users hold them: claims that are checked before they say anything."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Self

from entrobound.certificates import storage
from entrobound.certificates.export import latex, markdown, script, symbolic, text
from entrobound.certificates.export.notation import Notation
from entrobound.certificates.export.outline import outline
from entrobound.certificates.kernel.checker import Checker
from entrobound.certificates.kernel.claims import ALL_CODES, BoundClaim
from entrobound.certificates.kernel.facets import FacetClaim
from entrobound.certificates.kernel.rules import SetInequality, rules_in
from entrobound.certificates.kernel.witnesses import only_codes
from entrobound.formats import read

if TYPE_CHECKING:
    from entrobound.certificates.kernel.checker import Claim


class _Exports:
    """What both kinds of certificate offer. Each call first passes the certificate through the checker, once."""

    def verify(self, checker: Checker | None = None) -> Self:
        """Run the checker, and return this certificate or raise InvalidCertificate."""
        claim: Any = self
        (checker or Checker()).claim(claim)
        vars(self)["_verified"] = True
        return self

    @property
    def _claim(self) -> Claim:
        claim: Any = self if "_verified" in vars(self) else self.verify()
        return claim

    @property
    def submodular_steps(self) -> int:
        """The length of the proof as a reader counts it. A non-Shannon step counts as one too."""
        return sum(isinstance(rule, SetInequality) for rule in rules_in(self._claim.proof))

    def to_dict(self) -> dict[str, Any]:
        """The certificate as JSON data."""
        return storage.write_claim(self._claim)

    def to_json(self) -> str:
        """The certificate in the stored format."""
        return storage.dumps(self.to_dict()) + "\n"

    def to_text(self, *, ascii: bool = False) -> str:
        """The statement and its proof, in plain text."""
        proof = text.to_text(self._claim)
        return text.to_ascii(proof) if ascii else proof

    def to_markdown(self) -> str:
        """The statement and its proof, in Markdown with math."""
        return markdown.to_markdown(self._claim)

    def to_latex(self, *, standalone: bool = False) -> str:
        """A theorem and its proof: a fragment that needs amsmath, or a whole document."""
        return latex.to_latex(self._claim, standalone)

    def to_python(self) -> str:
        """A script that holds the proof and checks it with the standard library alone."""
        return script.to_python(self._claim)

    def to_sympy(self) -> symbolic.SymbolicProof:
        """The numbered lines as SymPy relations."""
        return symbolic.to_sympy(outline(self._claim))

    def _repr_markdown_(self) -> str:
        return self.to_markdown()


@dataclass(frozen=True, repr=False)
class Certificate(BoundClaim, _Exports):
    """A proof of H(Y)/q ≥ bound, perhaps with a witness that no proof gives more. Immutable.

    Examples
    --------
    >>> from entrobound.steps import Decode, Size, Step, Total
    >>> proof = [Step(1, Size([], [1])), Step(1, Decode([1], [2])), Step(1, Total())]
    >>> Certificate("(1|2),(2|1)", 1, proof).verify()
    <Certificate H(Y)/q ≥ 1 for all codes, 3 steps>
    """

    def __post_init__(self) -> None:
        vars(self).update(problem=read(self.problem))
        super().__post_init__()

    @property
    def optimal(self) -> bool:
        """Whether the checker accepted evidence that no proof from the same inequalities gives more."""
        return bool(self._claim) and self.witness is not None

    @property
    def settled(self) -> bool:
        """Whether a code meets a bound that holds for all codes, so that the bound is the broadcast rate."""
        return self.optimal and self.holds_for == ALL_CODES and self.witness is not None and only_codes(self.witness)

    def __repr__(self) -> str:
        return f"<Certificate H(Y)/q ≥ {self.bound} for {self.holds_for}, {len(self.proof)} steps>"


class Facet(FacetClaim, _Exports):
    """A proof of Σ rates[i]·Rᵢ ≤ at_most for every achievable rate tuple R. Immutable."""

    def __post_init__(self) -> None:
        vars(self).update(problem=read(self.problem))
        super().__post_init__()

    def __str__(self) -> str:
        rates = ((message, self.rates[message]) for message in self.problem.messages if message in self.rates)
        return Notation(self.problem).inequality(rates, self.at_most)

    def __repr__(self) -> str:
        return f"<Facet {self}>"

"""Whether the codes of a witness work over one field, so that together they are a linear code."""

from collections.abc import Iterator
from dataclasses import replace

from entrobound.certificates.kernel.checker import Checker
from entrobound.certificates.kernel.claims import LINEAR_CODES, BoundClaim
from entrobound.certificates.kernel.errors import InvalidCertificate
from entrobound.certificates.kernel.linear import LinearCode
from entrobound.certificates.kernel.witnesses import Partition, Witness
from entrobound.entropy.problem import Problem


def is_best_linear_rate(claim: BoundClaim) -> bool:
    """Whether a checked bound for linear codes is met by a single linear code.

    Codes on the parts over different fields show that no such proof gives more, but they add up to no linear
    code. One modulus m is enough, since a code that decodes mod m decodes mod each prime factor of m.
    """
    if claim.holds_for != LINEAR_CODES or claim.witness is None:
        return False
    return is_over_one_field(claim.problem, claim.witness)


def is_over_one_field(whole: Problem, witness: Witness) -> bool:
    codes = list(codes_in(whole, witness))
    moduli = {code.modulus for _, code in codes} or {2}
    return any(all(_decodes(problem, code, modulus) for problem, code in codes) for modulus in moduli)


def codes_in(problem: Problem, witness: Witness) -> Iterator[tuple[Problem, LinearCode]]:
    if isinstance(witness, Partition):
        for block, (_, inner) in zip(witness.problems(problem), witness.parts):
            yield from codes_in(block, inner)
    elif isinstance(witness, LinearCode):
        yield problem, witness


def _decodes(problem: Problem, code: LinearCode, modulus: int) -> bool:
    if code.modulus != modulus:
        try:
            Checker().witness(problem, replace(code, modulus=modulus))
        except InvalidCertificate:
            return False
    return True

"""What several kinds of result say of their certificates."""

from fractions import Fraction
from typing import Any

from entrobound.certificates.certificate import Certificate
from entrobound.certificates.kernel.claims import ALL_CODES, LINEAR_CODES
from entrobound.certificates.kernel.statements import LINEAR_VARIABLES
from entrobound.certificates.statement import StatementCertificate
from entrobound.entropy.problem import Problem


def bound_of(certificate: Certificate | StatementCertificate) -> Fraction:
    assert certificate.bound is not None
    return certificate.bound


def problem_of(certificate: Certificate | StatementCertificate) -> Problem:
    assert certificate.problem is not None
    return certificate.problem


def auxiliaries_of(evidence: object) -> list[str]:
    return evidence.auxiliaries if isinstance(evidence, StatementCertificate) else []


def guessing_of(problem: Problem, rate: Fraction) -> Fraction:
    return problem.weight(problem.messages) - rate


def listed(auxiliaries: list[str]) -> list[str]:
    """Lines that a user can paste back as assumptions."""
    return ["Auxiliary variables:", *(f"  {line}" for line in auxiliaries)] if auxiliaries else []


def codes_of(certificate: Certificate | StatementCertificate) -> str:
    """The codes for which a bound on the broadcast holds."""
    return LINEAR_CODES if certificate.holds_for in (LINEAR_CODES, LINEAR_VARIABLES) else ALL_CODES


def scope(result: Any) -> str:
    """The words to add to a result that does not hold for all codes or variables."""
    return f", for {result.holds_for} only" if result.holds_for in (LINEAR_CODES, LINEAR_VARIABLES) else ""


def unmet(result: Any) -> list[str]:
    """A line on the value that ``prove`` was asked to reach, if its bound falls short of it."""
    if result.claim is None or result.value is None or result.proved:
        return []
    why = "These inequalities cannot prove" if result.optimal else "No proof was found of"
    return [f"{why} the value {result.claim} that was asked for. What follows is the best bound."]

"""A stored file's JSON data, read by its format and version."""

from entrobound.certificates.kernel.claims import BoundClaim
from entrobound.certificates.kernel.facets import FacetClaim
from entrobound.certificates.kernel.linear import LinearCode
from entrobound.certificates.kernel.reading import read_part, read_proof
from entrobound.certificates.kernel.statement_reading import read_statement
from entrobound.certificates.kernel.statements import StatementClaim
from entrobound.certificates.kernel.witnesses import CODE_KEYS, read_code, read_witness
from entrobound.entropy.errors import InputError, brief
from entrobound.entropy.numbers import stored_number
from entrobound.entropy.problem import Problem
from entrobound.entropy.strict_json import mapping, record

CERTIFICATE, FACET = "entrobound-certificate", "entrobound-facet"
CODE, STATEMENT = "entrobound-code", "entrobound-statement"
VERSION = 1


def read_document(data: object) -> BoundClaim | FacetClaim | StatementClaim | tuple[Problem, LinearCode]:
    """What a stored file holds, by its format and version."""
    name, version = mapping(data, "the document").get("format"), mapping(data, "the document").get("version")
    if name not in (CERTIFICATE, FACET, CODE, STATEMENT):
        raise InputError(f"unknown format {brief(name)} (the formats are {CERTIFICATE}, {FACET}, {CODE}, {STATEMENT})")
    if type(version) is not int or version != VERSION:
        raise InputError(f"unknown version {brief(version)} of {name} (this entrobound reads version {VERSION})")
    if name == STATEMENT:
        return read_statement(data)
    head = ("format", "version", "problem")
    if name == CODE:
        found = record(data, "code", (*head, *CODE_KEYS))
        return Problem.from_dict(found["problem"]), read_code(found, "code")
    if name == FACET:
        found = record(data, "facet", (*head, "rates", "at_most", "holds_for", "proof"))
        rates = {m: stored_number(c, "rates") for m, c in mapping(found["rates"], "rates").items()}
        problem, at_most = Problem.from_dict(found["problem"]), stored_number(found["at_most"], "at_most")
        return FacetClaim(problem, rates, at_most, read_proof(found["proof"], "", 0), found["holds_for"])
    found = record(data, "certificate", (*head, "bound", "holds_for", "proof"), ("witness",))
    part = read_part(found, "", 0)
    witness = read_witness(found["witness"], "witness") if "witness" in found else None
    return BoundClaim(part.problem, part.bound, part.proof, witness, found["holds_for"])

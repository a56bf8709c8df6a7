"""Claims from JSON data. Reading tests the shape, and the checker tests the content."""

from dataclasses import fields
from typing import Any

from entrobound.certificates.kernel.claims import BoundClaim
from entrobound.certificates.kernel.facets import FacetClaim
from entrobound.certificates.kernel.linear import LinearCode
from entrobound.certificates.kernel.rules import RULES, Part, Rule, Step
from entrobound.certificates.kernel.witnesses import CODE_KEYS, read_code, read_witness
from entrobound.entropy.errors import InputError, brief
from entrobound.entropy.numbers import stored_number
from entrobound.entropy.problem import Problem
from entrobound.entropy.strict_json import array, label_pairs, labels, mapping, nested, record

CERTIFICATE, FACET, CODE = "entrobound-certificate", "entrobound-facet", "entrobound-code"
VERSION = 1
_RULES = {rule.name: rule for rule in RULES}


def read_document(data: object) -> BoundClaim | FacetClaim | tuple[Problem, LinearCode]:
    """What a stored file holds, by its format and version."""
    name, version = mapping(data, "the document").get("format"), mapping(data, "the document").get("version")
    if name not in (CERTIFICATE, FACET, CODE):
        raise InputError(f"unknown format {brief(name)} (the formats are {CERTIFICATE}, {FACET} and {CODE})")
    if type(version) is not int or version != VERSION:
        raise InputError(f"unknown version {brief(version)} of {name} (this entrobound reads version {VERSION})")
    head = ("format", "version", "problem")
    if name == CODE:
        found = record(data, "code", (*head, *CODE_KEYS))
        return Problem.from_dict(found["problem"]), read_code(found, "code")
    if name == FACET:
        found = record(data, "facet", (*head, "rates", "at_most", "holds_for", "proof"))
        rates = {m: stored_number(c, "rates") for m, c in mapping(found["rates"], "rates").items()}
        problem, at_most = Problem.from_dict(found["problem"]), stored_number(found["at_most"], "at_most")
        return FacetClaim(problem, rates, at_most, _proof(found["proof"], "", 0), found["holds_for"])
    found = record(data, "certificate", (*head, "bound", "holds_for", "proof"), ("witness",))
    part = _part(found, "", 0)
    witness = read_witness(found["witness"], "witness") if "witness" in found else None
    return BoundClaim(part.problem, part.bound, part.proof, witness, found["holds_for"])


def stored_keys(rule: Rule | type[Rule]) -> list[str]:
    """The keys under which a file holds the rule's fields."""
    return ["set" if field.name == "given" else field.name for field in fields(rule)]


def _part(found: dict[str, Any], prefix: str, depth: int) -> Part:
    try:
        problem = Problem.from_dict(found["problem"])
    except InputError as error:
        raise InputError(f"{prefix}{error}") from None
    return Part(problem, stored_number(found["bound"], f"{prefix}bound"), _proof(found["proof"], prefix, depth))


def _proof(data: object, prefix: str, depth: int) -> tuple[Step, ...]:
    proof = []
    for number, item in enumerate(array(data, f"{prefix}proof"), 1):
        place = f"{prefix}step {number}"
        name = mapping(item, place).get("rule")
        if not isinstance(name, str) or name not in _RULES:
            raise InputError(f"{place}: unknown rule {brief(name)} (the rules are {', '.join(_RULES)})")
        keys, place = stored_keys(_RULES[name]), f"{place} ({name})"
        record(item, place, ("rule", "times", *keys))
        rule = _RULES[name](*(_field(key, item[key], place, depth) for key in keys))
        proof.append(Step(stored_number(item["times"], f"{place}: times"), rule))
    return tuple(proof)


def _field(key: str, data: object, place: str, depth: int) -> Any:
    if key == "map":
        return label_pairs(data, place)
    if key != "parts":
        return labels(data, f"{place}: {key}")
    return [
        _part(record(item, f"{place}: part {k}", ("problem", "bound", "proof")), f"{place}: part {k}: ", depth + 1)
        for k, item in enumerate(nested(data, place, depth), 1)
    ]

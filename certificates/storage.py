"""Certificates and codes as JSON, in and out. Reading tests the shape; the checker tests the content."""

import json
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from entrobound.certificates.kernel import rules
from entrobound.certificates.kernel.claims import BoundClaim, Claim, FacetClaim
from entrobound.certificates.kernel.errors import InvalidCertificate
from entrobound.certificates.kernel.linear import LinearCode
from entrobound.certificates.kernel.rules import Part, Parts, Step
from entrobound.certificates.kernel.witnesses import Partition, Polymatroid, Witness
from entrobound.entropy.errors import InputError, brief
from entrobound.entropy.numbers import stored_number
from entrobound.entropy.problem import Problem
from entrobound.entropy.strict_json import array, label, labels, mapping, record

CERTIFICATE, FACET, CODE = "entrobound-certificate", "entrobound-facet", "entrobound-code"
VERSION = 1
MAX_BYTES = 1 << 30
MAX_DEPTH = 100

_GROWTH, _FOUR = ("set", "adds"), ("a", "b", "c", "d")
_RULES: dict[str, tuple[Callable[..., rules.Rule], tuple[str, ...]]] = {
    "size": (rules.Size, _GROWTH),
    "decode": (rules.Decode, _GROWTH),
    "monotone": (rules.Monotone, _GROWTH),
    "submodular": (rules.Submodular, ("a", "b")),
    "total": (rules.Total, ()),
    "symmetry": (rules.Symmetry, ("set", "map")),
    "parts": (Parts, ("parts",)),
    "zhang-yeung": (rules.ZhangYeung, _FOUR),
    "ingleton": (rules.Ingleton, _FOUR),
}
_CODE_KEYS = ("modulus", "symbols", "rows")


def read_format(data: object) -> str:
    """The format that a document names, once its version is seen to be known."""
    name = mapping(data, "the document").get("format")
    if name not in (CERTIFICATE, FACET, CODE):
        raise InputError(f"unknown format {brief(name)} (the formats are {CERTIFICATE}, {FACET} and {CODE})")
    version = mapping(data, name).get("version")
    if type(version) is not int or version != VERSION:
        raise InputError(f"unknown version {brief(version)} of {name} (this entrobound reads version {VERSION})")
    return name


def read_bound(data: object) -> dict[str, Any]:
    """The fields of a BoundClaim."""
    found = record(data, "certificate", ("format", "version", "problem", "bound", "holds_for", "proof"), ("witness",))
    return {
        "problem": Problem.from_dict(found["problem"]),
        "bound": stored_number(found["bound"], "bound"),
        "proof": _read_proof(found["proof"], "", 0),
        "witness": _read_witness(found["witness"], "witness", 0) if "witness" in found else None,
        "holds_for": found["holds_for"],
    }


def read_facet(data: object) -> dict[str, Any]:
    """The fields of a FacetClaim."""
    found = record(data, "facet", ("format", "version", "problem", "rates", "at_most", "holds_for", "proof"))
    return {
        "problem": Problem.from_dict(found["problem"]),
        "rates": {m: stored_number(c, "rates") for m, c in mapping(found["rates"], "rates").items()},
        "at_most": stored_number(found["at_most"], "at_most"),
        "proof": _read_proof(found["proof"], "", 0),
        "holds_for": found["holds_for"],
    }


def read_code(data: object) -> dict[str, Any]:
    """The fields of a code in a file of its own."""
    found = record(data, "code", ("format", "version", "problem", *_CODE_KEYS))
    return {"problem": Problem.from_dict(found["problem"]), **_read_rows(found, "code")}


def _read_proof(data: object, prefix: str, depth: int) -> list[Step]:
    proof = []
    for number, item in enumerate(array(data, f"{prefix}proof"), 1):
        place = f"{prefix}step {number}"
        name = mapping(item, place).get("rule")
        if not isinstance(name, str) or name not in _RULES:
            raise InputError(f"{place}: unknown rule {brief(name)} (the rules are {', '.join(_RULES)})")
        build, keys = _RULES[name]
        place += f" ({name})"
        record(item, place, ("rule", "times", *keys))
        fields = [_read_field(key, item[key], place, depth) for key in keys]
        proof.append(Step(stored_number(item["times"], f"{place}: times"), build(*fields)))
    return proof


def _read_field(key: str, data: object, place: str, depth: int) -> Any:
    if key == "map":
        return _read_map(data, place)
    if key != "parts":
        return labels(data, f"{place}: {key}")
    parts = []
    for number, item in enumerate(_nested(data, place, depth), 1):
        prefix = f"{place}: part {number}: "
        found = record(item, prefix[:-2], ("problem", "bound", "proof"))
        try:
            problem = Problem.from_dict(found["problem"])
        except InputError as error:
            raise InputError(f"{prefix}{error}") from None
        proof = _read_proof(found["proof"], prefix, depth + 1)
        parts.append(Part(problem, stored_number(found["bound"], f"{prefix}bound"), tuple(proof)))
    return parts


def _nested(data: object, place: str, depth: int) -> list[Any]:
    if depth >= MAX_DEPTH:
        raise InputError(f"parts may be nested at most {MAX_DEPTH} deep")
    return array(data, place)


def _read_map(data: object, place: str) -> tuple[tuple[str, str], ...]:
    return tuple((label(old, place), label(new, place)) for old, new in mapping(data, f"{place}: map").items())


def _read_witness(data: object, place: str, depth: int) -> Witness:
    kind = mapping(data, place).get("kind")
    if kind == "code":
        try:
            return LinearCode(**_read_rows(record(data, place, ("kind", *_CODE_KEYS)), place))
        except InvalidCertificate as error:
            raise InputError(f"{place}: {error}") from None
    if kind == "polymatroid":
        found = record(data, place, ("kind", "values"), ("symmetries",))
        entries = [record(item, place, ("set", "value")) for item in array(found["values"], place)]
        return Polymatroid(
            tuple((frozenset(labels(e["set"], place)), stored_number(e["value"], place)) for e in entries),
            tuple(_read_map(item, place) for item in array(found.get("symmetries", []), place)),
        )
    if kind == "parts":
        parts = []
        for number, item in enumerate(_nested(record(data, place, ("kind", "parts"))["parts"], place, depth), 1):
            inner = f"{place}: part {number}"
            found = record(item, inner, ("messages", "witness"))
            parts.append(
                (frozenset(labels(found["messages"], inner)), _read_witness(found["witness"], inner, depth + 1))
            )
        return Partition(tuple(parts))
    raise InputError(f"{place}: unknown kind {brief(kind)} (the kinds are code, polymatroid and parts)")


def _read_rows(found: dict[str, Any], place: str) -> dict[str, Any]:
    for number, row in enumerate(array(found["rows"], f"{place}: rows"), 1):
        for term in array(row, f"{place}: row {number}"):
            for name in array(term, f"{place}: row {number}")[:1]:
                label(name, f"{place}: row {number}")
    return {key: found[key] for key in _CODE_KEYS}


def write_claim(claim: Claim) -> dict[str, Any]:
    """A certificate as JSON data."""
    problem = claim.problem
    if isinstance(claim, FacetClaim):
        rates = {message: str(claim.rates[message]) for message in problem.ordered(claim.rates)}
        data = _header(FACET, problem) | {"rates": rates, "at_most": str(claim.at_most)}
    else:
        data = _header(CERTIFICATE, problem) | {"bound": str(claim.bound)}
    data |= {"holds_for": claim.holds_for, "proof": _write_proof(problem, claim.proof)}
    if isinstance(claim, BoundClaim) and claim.witness is not None:
        data["witness"] = _write_witness(problem, claim.witness)
    return data


def write_code(problem: Problem, code: LinearCode) -> dict[str, Any]:
    """A code with its problem, as JSON data."""
    return _header(CODE, problem) | _write_rows(code)


def _header(name: str, problem: Problem) -> dict[str, Any]:
    return {"format": name, "version": VERSION, "problem": problem.to_dict()}


def _write_proof(problem: Problem, proof: Sequence[Step]) -> list[dict[str, Any]]:
    return [
        {"rule": step.rule.name, "times": str(step.times)}
        | {key: _write_field(problem, step.rule, key) for key in _RULES[step.rule.name][1]}
        for step in proof
    ]


def _write_field(problem: Problem, rule: rules.Rule, key: str) -> Any:
    value = getattr(rule, "given" if key == "set" else key)
    if key == "parts":
        return [
            {"problem": p.problem.to_dict(), "bound": str(p.bound), "proof": _write_proof(p.problem, p.proof)}
            for p in value
        ]
    return dict(value) if key == "map" else list(value) if key == "adds" else problem.ordered(value)


def _write_witness(problem: Problem, witness: Witness) -> dict[str, Any]:
    data: dict[str, Any] = {"kind": witness.kind}
    if isinstance(witness, LinearCode):
        data |= _write_rows(witness)
    elif isinstance(witness, Polymatroid):
        data["values"] = [{"set": problem.ordered(s), "value": str(value)} for s, value in witness.values]
        if witness.symmetries:
            data["symmetries"] = [dict(pairs) for pairs in witness.symmetries]
    else:
        data["parts"] = [
            {"messages": problem.ordered(s), "witness": _write_witness(problem, w)} for s, w in witness.parts
        ]
    return data


def _write_rows(code: LinearCode) -> dict[str, Any]:
    return {"modulus": code.modulus, "symbols": code.symbols, "rows": [list(map(list, row)) for row in code.rows]}


def dumps(data: Any, depth: int = 0) -> str:
    """JSON with one step, value or row on a line, so that a person can read it and a diff can show it."""
    flat = json.dumps(data)
    if depth > 2 or not isinstance(data, dict | list) or len(flat) + depth <= 100:
        return flat
    if isinstance(data, dict):
        return _block("{", (f"{json.dumps(k)}: {dumps(v, depth + 1)}" for k, v in data.items()), "}", depth)
    return _block("[", map(json.dumps, data), "]", depth) if isinstance(data[0], dict | list) else flat


def _block(opening: str, items: Iterable[str], closing: str, depth: int) -> str:
    indent = "\n" + " " * depth
    return opening + ",".join(f"{indent} {item}" for item in items) + indent + closing

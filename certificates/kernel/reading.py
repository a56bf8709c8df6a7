"""Proofs from JSON data. Reading tests the shape, and the checker tests the content."""

from collections.abc import Callable, Sequence
from dataclasses import fields
from typing import Any

from entrobound.certificates.kernel.rules import RULES, Part, Rule, Step
from entrobound.entropy.errors import InputError, brief
from entrobound.entropy.numbers import stored_number
from entrobound.entropy.problem import Problem
from entrobound.entropy.strict_json import array, label_pairs, labels, mapping, nested, record


def stored_keys(rule: Rule | type[Rule]) -> list[str]:
    """The keys under which a file holds the rule's fields."""
    return ["set" if field.name == "given" else field.name for field in fields(rule)]


def read_part(found: dict[str, Any], prefix: str, depth: int) -> Part:
    try:
        problem = Problem.from_dict(found["problem"])
    except InputError as error:
        raise InputError(f"{prefix}{error}") from None
    return Part(problem, stored_number(found["bound"], f"{prefix}bound"), read_proof(found["proof"], prefix, depth))


def read_proof(data: object, prefix: str, depth: int) -> tuple[Step, ...]:
    def field(key: str, data: object, place: str) -> Any:
        if key != "parts":
            return read_field(key, data, place)
        parts = [(f"{place}: part {k}", item) for k, item in enumerate(nested(data, place, depth), 1)]
        return [read_part(record(x, at, ("problem", "bound", "proof")), f"{at}: ", depth + 1) for at, x in parts]

    items = enumerate(array(data, f"{prefix}proof"), 1)
    return tuple(read_step(item, f"{prefix}step {number}", RULES, field) for number, item in items)


def read_step(data: object, place: str, rules: Sequence[type[Rule]], field: Callable[[str, object, str], Any]) -> Step:
    name = mapping(data, place).get("rule")
    if (rule := next((rule for rule in rules if rule.name == name), None)) is None:
        raise InputError(f"{place}: unknown rule {brief(name)} (the rules are {', '.join(r.name for r in rules)})")
    keys, place = stored_keys(rule), f"{place} ({name})"
    found = record(data, place, ("rule", "times", *keys))
    return Step(stored_number(found["times"], f"{place}: times"), rule(*(field(k, found[k], place) for k in keys)))


def read_field(key: str, data: object, place: str) -> Any:
    return label_pairs(data, place) if key == "map" else labels(data, f"{place}: {key}")

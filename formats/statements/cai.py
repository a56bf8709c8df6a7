"""Problem descriptions (.pd) of the CAI toolbox of Tian, Plank, Hurst and Zhou."""

import re
from fractions import Fraction
from typing import Any, NamedTuple

from entrobound.entropy import relations, strict_json
from entrobound.entropy.errors import InputError, brief
from entrobound.entropy.relations import AT_LEAST, Relation, Side, Term
from entrobound.entropy.setting import Map
from entrobound.entropy.strict_json import array, label, labels, record
from entrobound.formats.statements.language import MAX_VARIABLES, read_expression, read_statement

_START = re.compile(r"^[ \t]*PD\s*(?=\{)", re.MULTILINE)
_COMMENT = re.compile(r"^[ \t]*#.*", re.MULTILINE)
_COMMAND = re.compile(r"^[ \t]*(?:CMD|OPT)\s*\[[^\]]*\]", re.MULTILINE)
_REQUESTS = ("BP", "SE", "QU", "CMD", "OPT")  # what the toolbox is asked to print, which is no part of the problem


class Description(NamedTuple):
    variables: tuple[str, ...]
    relations: list[Relation]
    symmetries: tuple[Map, ...]
    objective: Side | None


def is_description(text: str) -> bool:
    return _START.search(_COMMENT.sub("", text)) is not None


def read_description(text: str) -> Description:
    """The problem in a file. Its unknowns are at least 0, as in the toolbox."""
    for pattern in (_COMMENT, _COMMAND, _START):
        text = pattern.sub(lambda match: "\n" * match[0].count("\n"), text)
    found = record(strict_json.loads(text), "PD", ("RV",), ("AL", "O", "D", "I", "BC", "S", *_REQUESTS))
    variables, unknowns = labels(found["RV"], "RV"), labels(found.get("AL", []), "AL")
    if len(variables) > MAX_VARIABLES:
        raise InputError(f"RV: there are {len(variables):,} variables; the limit is {MAX_VARIABLES}")

    def entries(key: str) -> list[tuple[Any, str]]:
        return [(item, f"entry {k} of {key}") for k, item in enumerate(array(found.get(key, []), key), 1)]

    def declared(side: Side, place: str) -> Side:
        for name in relations.variables_in(side):
            if name not in variables:
                raise InputError(f"{place}: {brief(name)} is not one of the variables in RV")
        for _, of in side:
            if isinstance(of, str) and of not in unknowns:
                raise InputError(f"{place}: {brief(of)} is not one of the unknowns in AL")
        return side

    stated = [(relation, place) for item, place in entries("D") for relation in _dependence(item, place)]
    stated += [(relation, place) for item, place in entries("I") for relation in _independence(item, place)]
    stated += [(r, place) for item, place in entries("BC") for r in read_statement(label(item, place), place)]
    assumed = [Relation(declared(r.left, place), r.sign, declared(r.right, place)) for r, place in stated]
    assumed += [Relation((Term(Fraction(1), name),), AT_LEAST) for name in unknowns]
    objective = declared(read_expression(label(found["O"], "O"), "O"), "O") if found.get("O") else None
    images = [_image(item, place, variables) for item, place in entries("S")]
    return Description(variables, assumed, _generators(images, variables), objective)


def _dependence(item: object, place: str) -> list[Relation]:
    found = record(item, place, ("dependent", "given"))
    dependent, given = labels(found["dependent"], place), labels(found["given"], place)
    return [relations.function_of(dependent, given)] if dependent else []


def _independence(item: object, place: str) -> list[Relation]:
    found = record(item, place, ("independent",), ("given",))
    groups = [(name,) for name in labels(found["independent"], place)]
    return [relations.independence(groups, labels(found.get("given", []), place))] if len(groups) > 1 else []


def _image(item: object, place: str, variables: tuple[str, ...]) -> list[int]:
    if sorted(names := labels(item, place)) != sorted(variables):
        raise InputError(f"{place}: a symmetry lists each variable of RV once")
    return [variables.index(name) for name in names]


def _generators(images: list[list[int]], variables: tuple[str, ...]) -> tuple[Map, ...]:
    """Those of the symmetries that the earlier ones do not generate. A file lists the whole group."""
    from sympy.combinatorics import Permutation, PermutationGroup

    kept: list[list[int]] = []
    group = PermutationGroup(Permutation(list(range(len(variables)))))
    for image in images:
        if not group.contains(Permutation(image)):
            kept.append(image)
            group = PermutationGroup([Permutation(other) for other in kept])
    return tuple(tuple((variables[i], variables[j]) for i, j in enumerate(image) if i != j) for image in kept)

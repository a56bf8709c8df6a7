"""Witnesses: evidence that no proof gives more. Each is a code, a polymatroid, or one for each block of a partition."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, ClassVar

from entrobound.certificates.kernel import values
from entrobound.certificates.kernel.errors import InvalidCertificate, within
from entrobound.certificates.kernel.linear import LinearCode
from entrobound.certificates.kernel.polymatroid import Polymatroid
from entrobound.certificates.kernel.values import Messages, Tick
from entrobound.entropy.errors import InputError, brief
from entrobound.entropy.numbers import stored_number
from entrobound.entropy.problem import Problem
from entrobound.entropy.strict_json import array, label, label_pairs, labels, mapping, nested, record

CODE_KEYS = ("modulus", "symbols", "rows")


@dataclass(frozen=True)
class Partition:
    """A witness for each block of a partition of the messages."""

    kind: ClassVar[str] = "parts"
    parts: tuple[tuple[Messages, Witness], ...]

    def __post_init__(self) -> None:
        vars(self).update(parts=tuple((values.messages(block), witness) for block, witness in self.parts))

    def problems(self, problem: Problem) -> list[Problem]:
        """Each block's own problem, once the blocks are seen to partition the messages."""
        uses = Counter(message for block, _ in self.parts for message in block)
        with within("the parts do not partition the messages"):
            values.require_messages(problem, uses)
            for message in problem.messages:
                if uses[message] != 1:
                    raise InvalidCertificate(f"{message!r} is in {uses[message]} of them")
        return [problem.induced(block) for block, _ in self.parts]


Witness = LinearCode | Polymatroid | Partition


def value_of(problem: Problem, witness: Witness, check: Callable[[Problem, Witness], Fraction], tick: Tick) -> Fraction:
    """The value of a valid witness. ``check`` gives that of a part."""
    if isinstance(witness, LinearCode | Polymatroid):
        return witness.value(problem, tick)
    if not isinstance(witness, Partition):
        raise InvalidCertificate(f"a witness is a LinearCode, a Polymatroid or a Partition, not {brief(witness)}")
    total = Fraction()
    for number, (block, (_, inner)) in enumerate(zip(witness.problems(problem), witness.parts), 1):
        with within(f"part {number}"):
            total += check(block, inner)
    return total


def only_codes(witness: Witness) -> bool:
    """Whether the witness is a code, or parts made only of codes."""
    if isinstance(witness, Partition):
        return all(only_codes(inner) for _, inner in witness.parts)
    return isinstance(witness, LinearCode)


def read_witness(data: object, place: str, depth: int = 0) -> Witness:
    """A witness from JSON data."""
    kind = mapping(data, place).get("kind")
    if kind == LinearCode.kind:
        return read_code(record(data, place, ("kind", *CODE_KEYS)), place)
    if kind == Polymatroid.kind:
        return read_polymatroid(record(data, place, ("kind", "values"), ("symmetries",)), place)
    if kind == Partition.kind:
        parts = []
        for number, item in enumerate(nested(record(data, place, ("kind", "parts"))["parts"], place, depth), 1):
            inner = f"{place}: part {number}"
            found = record(item, inner, ("messages", "witness"))
            block = frozenset(labels(found["messages"], inner))
            parts.append((block, read_witness(found["witness"], inner, depth + 1)))
        return Partition(tuple(parts))
    raise InputError(f"{place}: unknown kind {brief(kind)} (the kinds are code, polymatroid and parts)")


def read_polymatroid(found: dict[str, Any], place: str) -> Polymatroid:
    """A polymatroid from a JSON object that has its keys."""
    entries = [record(item, place, ("set", "value")) for item in array(found["values"], place)]
    return Polymatroid(
        tuple((frozenset(labels(e["set"], place)), stored_number(e["value"], place)) for e in entries),
        tuple(label_pairs(item, place) for item in array(found.get("symmetries", []), place)),
    )


def read_code(found: dict[str, Any], place: str) -> LinearCode:
    """A code from a JSON object that has its keys."""
    for number, row in enumerate(array(found["rows"], f"{place}: rows"), 1):
        for term in array(row, f"{place}: row {number}"):
            if array(term, f"{place}: row {number}"):
                label(term[0], f"{place}: row {number}")
    try:
        return LinearCode(found["modulus"], found["symbols"], found["rows"])
    except InvalidCertificate as error:
        raise InputError(f"{place}: {error}") from None

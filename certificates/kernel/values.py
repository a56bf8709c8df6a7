"""Turns what a person passes to a rule or a witness into immutable labels and exact numbers."""

import numbers
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import Any

from entrobound.certificates.kernel.errors import InvalidCertificate
from entrobound.entropy.errors import InputError, brief
from entrobound.entropy.numbers import exact_number, fits
from entrobound.entropy.problem import Problem, not_a_message
from entrobound.entropy.strict_json import first_repeat

Messages = frozenset[str]
Map = tuple[tuple[str, str], ...]
Tick = Callable[[], None]  # called often during a check, and may raise to stop it


def sequence(labels: Any) -> tuple[str, ...]:
    """Distinct labels in order. A string or an integer is one label."""
    found = tuple(map(str, labels if isinstance(labels, Iterable) and not isinstance(labels, str) else [labels]))
    if len(set(found)) < len(found):
        raise InvalidCertificate(f"the label {brief(first_repeat(found))} is repeated")
    return found


def messages(labels: Any) -> Messages:
    """A set of labels."""
    return frozenset(sequence(labels))


def label_map(moves: Any) -> Map:
    """A map of labels, as pairs."""
    pairs = list(moves.items() if isinstance(moves, Mapping) else moves)
    return tuple(zip(sequence([old for old, _ in pairs]), (str(new) for _, new in pairs)))


def exact(value: Any, name: str) -> Fraction:
    """A fraction. A float is refused, since it may not be the number that was meant."""
    if isinstance(value, numbers.Real) and not isinstance(value, numbers.Rational):
        raise InvalidCertificate(f'{name} is the floating-point number {value}; write it exactly, as in "1/2"')
    try:
        return exact_number(value, name)
    except InputError as error:
        raise InvalidCertificate(str(error)) from None


def integer(value: Any, name: str) -> int:
    """A whole number."""
    if type(value) is not int and (isinstance(value, bool) or not isinstance(value, numbers.Integral)):
        raise InvalidCertificate(f"{name} must be an integer, not {brief(value)}")
    return int(value if fits(int(value)) else exact(value, name))  # which refuses too many digits


def require_messages(problem: Problem, labels: Iterable[str]) -> None:
    """Refuse a label that is no message of the problem."""
    if strays := frozenset(labels) - problem.everything:
        raise InvalidCertificate(not_a_message(min(strays), problem.messages))

"""Reads sums of labelled variables as they are printed, such as ``2X1[0] - X_a + X_"a,b"``."""

import json
import re
from collections.abc import Iterator
from fractions import Fraction

from entrobound.entropy.errors import InputError, brief
from entrobound.entropy.numbers import exact_number

_QUOTED = r'"(?:[^"\\]|\\.)*"'
_NUMBER = r"[0-9./]+(?:e[-+]?[0-9]+)?"
_TERM = rf"\s*([-+−]?)\s*((?:{_NUMBER})?)\s*\*?\s*(?i:LETTER)(?:_({_QUOTED}|\w+)|(\w+))(?:\[([0-9]{{1,9}})\])?\s*"
_SIDE = rf'(?:{_QUOTED}|[^"<>=≤≥])*'
_RELATION = re.compile(rf"({_SIDE})(<=|≤|>=|≥|==?)({_SIDE})")
_SUMMAND = re.compile(rf'[-+−]?(?:{_QUOTED}|(?<=[0-9]e)[-+](?=[0-9])|[^-+−"])+|.')
_CONSTANT = re.compile(rf"([-+−]?)\s*({_NUMBER})\s*")

Inequality = tuple[list[tuple[str, Fraction]], Fraction]  # the sum of these multiples is at most this


def read_inequalities(text: str, letter: str, place: str) -> list[Inequality]:
    """A linear relation between labelled variables: one inequality, or two for an equation."""
    if (match := _RELATION.fullmatch(text)) is None or not match[1].strip() or not match[3].strip():
        raise InputError(f"cannot read {brief(text)} as an inequality such as '{letter}1 + 2{letter}2 <= 1'")
    terms, limit = [], Fraction()
    for side, sign in ((match[1], 1), (match[3], -1)):
        for summand in _SUMMAND.findall(side.strip()):
            if constant := _CONSTANT.fullmatch(summand):
                limit -= sign * exact_number(constant[2], place) * (1 if constant[1] in "+" else -1)
            else:
                terms += [(label, sign * c) for label, _, c in read_terms(summand, letter, place)]
    at_most, at_least = (terms, limit), ([(label, -c) for label, c in terms], -limit)
    return [at_most] if match[2] in ("<=", "≤") else [at_least] if match[2] in (">=", "≥") else [at_most, at_least]


def read_terms(text: str, letter: str, place: str) -> Iterator[tuple[str, int, Fraction]]:
    """The label, the index in brackets (0 if there is none) and the coefficient of each term."""
    pattern, position = re.compile(_TERM.replace("LETTER", letter)), 0
    while position < len(text) or not position:
        term = pattern.match(text, position)
        if term is None or (position and not term[1]):
            raise InputError(f"{place}: cannot read {brief(text[position:])} as a term such as + 2{letter}1")
        label = term[3] or term[4]
        try:
            label = json.loads(label) if label.startswith('"') else label
        except ValueError:
            raise InputError(f"{place}: {label} is not a well-quoted label") from None
        yield label, int(term[5] or 0), exact_number(term[2] or 1, place) * (1 if term[1] in "+" else -1)
        position = term.end()

"""Reads sums of labelled variables as they are printed, such as ``2X1[0] - X_a + X_"a,b"``."""

import json
import re
from collections.abc import Iterator
from fractions import Fraction

from entrobound.entropy.errors import InputError, brief
from entrobound.entropy.numbers import exact_number

_TERM = r'\s*([-+−]?)\s*([0-9./]*)\s*\*?\s*(?i:{})(?:_("(?:[^"\\]|\\.)*"|\w+)|(\w+))(?:\[([0-9]{{1,9}})\])?\s*'


def read_terms(text: str, letter: str, place: str) -> Iterator[tuple[str, int, Fraction]]:
    """The label, the index in brackets (0 if there is none) and the coefficient of each term."""
    pattern, position = re.compile(_TERM.format(letter)), 0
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

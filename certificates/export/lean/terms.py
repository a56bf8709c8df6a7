"""A side of a relation in Lean, once to be read and once as data. Lean must see that the two mean the same."""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

from entrobound.entropy.forms import Number
from entrobound.entropy.relations import AT_LEAST, AT_MOST, EQUALS, Quantity, Relation, Side, Term

_SIGNS = {AT_MOST: "≤", AT_LEAST: "≥", EQUALS: "="}
# Lean's keywords are lower-case words, apart from the first four here. The rest have a meaning in the statement.
_TAKEN = {"Type", "Prop", "Sort", "StateRefT", "H", "I", "Shannon", "CopyLemma", "CommonInformation", "Alike", "False"}
_TAKEN |= {"conditional", "information", "independence", "encoding"}
_BARE = re.compile(r"[A-Z][A-Za-z0-9_]*|[a-z][0-9]*")
_WORD = re.compile(r"[a-z][A-Za-z0-9]*")


def _expanded(side: Side) -> list[Term]:
    """The terms, with each I(A;B;C;…) in joint entropies."""
    terms = []
    for times, of in side:
        if isinstance(of, Quantity) and len(of.parts) > 2:
            terms += [Term(times * sign, Quantity((tuple(sorted(names)),))) for sign, names in of.entropies() if names]
        else:
            terms.append(Term(times, of))
    return terms or [Term(Fraction(), None)]


class Readable:
    """Relations in the user's names. A name that Lean cannot take gets a stand-in, with a line in ``legend``."""

    def __init__(self, variables: Sequence[str], unknowns: Sequence[str]) -> None:
        self.legend: list[str] = []
        self.variables = {name: self._identifier(name, name in _TAKEN) for name in variables}
        self.unknowns = {name: self._identifier(name, name in _TAKEN or name in self.variables) for name in unknowns}

    def _identifier(self, name: str, taken: bool) -> str:
        if not taken and _BARE.fullmatch(name):
            return name
        if not taken and _WORD.fullmatch(name):
            return f"«{name}»"
        stand_in = f"v{len(self.legend) + 1}'"
        # For a line comment. JSON in ASCII holds no line break, which alone ends one.
        self.legend.append(f"{stand_in} stands for {json.dumps(name)}.")
        return stand_in

    def group(self, names: Iterable[str]) -> str:
        return ", ".join(self.variables[name] for name in names)

    def relation(self, relation: Relation) -> str:
        left, sign, right = relation
        typed = any(of is not None for _, of in left + right)
        return f"{self._side(left) if typed else f'({self._side(left)} : 𝕂)'} {_SIGNS[sign]} {self._side(right)}"

    def _side(self, side: Side) -> str:
        first, *rest = _expanded(side)
        start = f"-({self._size(first)})" if first.times < 0 else self._size(first)
        return " ".join([start, *(f"{'-' if term.times < 0 else '+'} {self._size(term)}" for term in rest)])

    def _size(self, term: Term) -> str:
        times, of = abs(term.times), term.of
        if of is None:
            return str(times)
        if isinstance(of, str):
            atom = self.unknowns[of]
        else:
            given = f" | {self.group(of.given)}" if of.given else ""
            atom = f"{'H' if len(of.parts) == 1 else 'I'}({' ; '.join(map(self.group, of.parts))}{given})"
        return atom if times == 1 else f"{times} * {atom}"


def listed(items: Iterable[object]) -> str:
    return f"[{', '.join(map(str, items))}]"


def number(value: Number) -> str:
    """A ``Num``."""
    return f"(.whole {value})" if value.denominator == 1 else f"(.ratio {value.numerator} {value.denominator})"


class Numbered:
    """Sets and sides as Lean data, in which variables and unknowns are their numbers."""

    def __init__(self, variables: Mapping[str, int], unknowns: Sequence[str]) -> None:
        self.variables, self.unknowns = variables, {name: i for i, name in enumerate(unknowns)}

    def group(self, names: Iterable[str]) -> str:
        """A sequence keeps its order, and a set is sorted."""
        numbers = [self.variables[name] for name in names]
        return listed(sorted(numbers) if isinstance(names, frozenset) else numbers)

    def difference(self, large: Side, small: Side) -> str:
        return f".sub {self.side(large)} {self.side(small)}"

    def side(self, side: Side) -> str:
        first, *rest = _expanded(side)
        total = f"(.neg {self._size(first)})" if first.times < 0 else self._size(first)
        for term in rest:
            total = f"({'.sub' if term.times < 0 else '.add'} {total} {self._size(term)})"
        return total

    def _size(self, term: Term) -> str:
        times, of = abs(term.times), term.of
        if of is None:
            return f"(.const {number(times)})"
        if isinstance(of, str):
            atom = f"(.unknown {self.unknowns[of]})"
        elif len(of.parts) == 1 and not of.given:
            atom = f"(.H {self.group(of.parts[0])})"
        else:
            atom = f"({'.cond' if len(of.parts) == 1 else '.info'} {' '.join(map(self.group, (*of.parts, of.given)))})"
        return atom if times == 1 else f"(.times {number(times)} {atom})"

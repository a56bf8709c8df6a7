"""A proof as a reader meets it: lemmas and a theorem, each with numbered lines that add up to its claim."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from entrobound.certificates.kernel.checker import Claim
from entrobound.certificates.kernel.facets import FacetClaim
from entrobound.certificates.kernel.rules import NOTHING, Decode, Monotone, Parts, Rule, Size, Step, Symmetry, Total
from entrobound.certificates.kernel.values import Messages
from entrobound.entropy.numbers import common_denominator
from entrobound.entropy.problem import Problem

# A term is a multiple of H(Y, X_S) for a set S, of qᵢ for a label i, or of q for None.
Term = tuple[Fraction, Messages | str | None]
Side = tuple[Term, ...]


class Line(NamedTuple):
    """sides[0] ≥ sides[1] ≥ …, where ``equal`` marks the links that are equations and ``rules`` justify them."""

    number: int
    multiple: int
    sides: tuple[Side, ...]
    equal: tuple[bool, ...]
    rules: tuple[Rule, ...]
    lemmas: tuple[Outline, ...] = ()


@dataclass(frozen=True)
class Outline:
    """The lines' multiples add up to scale·H(Y) ≥ ``total``, and that implies H(Y) ≥ ``bound``."""

    problem: Problem
    lines: tuple[Line, ...]
    scale: int
    total: Side
    bound: Side
    number: int  # of a lemma; 0 for the theorem

    def sections(self) -> list[Outline]:
        """Every lemma in reading order, then this."""
        return [section for line in self.lines for lemma in line.lemmas for section in lemma.sections()] + [self]


def outline(claim: Claim) -> Outline:
    """Lay out a checked claim. A facet keeps each message's size as a symbol."""
    if isinstance(claim, FacetClaim):
        bound = tuple((claim.rates[m] / claim.at_most, m) for m in claim.problem.ordered(claim.rates) if claim.rates[m])
        return _Writer(symbolic=True).section(claim.problem, bound, claim.proof, lemma=False)
    return _Writer(symbolic=False).section(claim.problem, ((claim.bound, None),), claim.proof, lemma=False)


def chains(problem: Problem, proof: Sequence[Step]) -> list[list[Step]]:
    """Group the steps into lines: a step joins one with the same multiple that ends at the set where it starts."""
    found: list[list[Step]] = []
    open_ends: dict[tuple[Fraction, Messages | None], list[list[Step]]] = defaultdict(list)
    for step in proof:
        ends = _ends(problem, step.rule)
        if ends and ends[0] == ends[1]:
            continue
        waiting = open_ends[step.times, ends[0]] if ends else []
        # A second size step would make a line hard to follow, so each one starts its own.
        if waiting and not isinstance(step.rule, Size):
            chain = waiting.pop()
        else:
            found.append(chain := [])
        chain.append(step)
        if ends:
            open_ends[step.times, ends[1]].append(chain)
    return found


def _ends(problem: Problem, rule: Rule) -> tuple[Messages, Messages | None] | None:
    """The sets at the larger and the smaller end of a step that compares one entropy with another, or with w(V)."""
    if isinstance(rule, Total):
        return problem.everything, None
    if isinstance(rule, Size | Decode | Monotone | Symmetry):
        (_, larger), (_, smaller) = rule.expression(problem).entropies
        return larger, smaller
    return None


class _Writer:
    """Numbers lines and lemmas in the order in which they are read."""

    def __init__(self, symbolic: bool) -> None:
        self.symbolic, self.lines, self.lemmas = symbolic, 0, 0

    def section(self, problem: Problem, bound: Side, proof: Sequence[Step], lemma: bool) -> Outline:
        grouped = chains(problem, proof)
        lemmas = [self._lemmas(chain[0].rule) for chain in grouped]
        scale = common_denominator([chain[0].times for chain in grouped])
        lines = []
        total: dict[Messages | str | None, Fraction] = defaultdict(Fraction)
        for chain, cited in zip(grouped, lemmas):
            self.lines += 1
            rules = tuple(step.rule for step in chain)
            sides = self._sides(problem, rules)
            equal = tuple(isinstance(rule, Decode | Symmetry) for rule in rules)
            lines.append(Line(self.lines, int(chain[0].times * scale), sides, equal, rules, cited))
            for sign, side in ((-1, sides[0]), (1, sides[-1])):
                for c, x in side:
                    total[x] += sign * c * lines[-1].multiple
        self.lemmas += lemma
        right = tuple((total[x], x) for x in (problem.messages if self.symbolic else [None]) if total[x])
        return Outline(problem, tuple(lines), scale, right, bound, self.lemmas if lemma else 0)

    def _lemmas(self, rule: Rule) -> tuple[Outline, ...]:
        parts = rule.parts if isinstance(rule, Parts) else ()
        return tuple(self.section(part.problem, ((part.bound, None),), part.proof, lemma=True) for part in parts)

    def _sides(self, problem: Problem, rules: Sequence[Rule]) -> tuple[Side, ...]:
        first, one = rules[0], Fraction(1)
        if isinstance(first, Parts):
            return ((one, NOTHING),), tuple((part.bound, None) for part in first.parts)
        if (ends := _ends(problem, first)) is None:
            terms: Counter[Messages] = Counter()
            for c, messages in first.expression(problem).entropies:
                terms[messages] += c
            return tuple(tuple((one * abs(c), s) for s, c in terms.items() if c * sign > 0) for sign in (1, -1))
        sides = [((one, ends[0]), *self._size(problem, first.adds if isinstance(first, Size) else ()))]
        for rule in rules:
            _, end = _ends(problem, rule) or (None, None)
            sides.append(self._size(problem, problem.messages) if end is None else ((one, end),))
        return tuple(sides)

    def _size(self, problem: Problem, messages: Sequence[str]) -> Side:
        if self.symbolic:
            return tuple((Fraction(1), message) for message in problem.ordered(messages))
        weight = problem.weight(messages)
        return ((weight, None),) if weight else ()

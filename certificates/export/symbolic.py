"""A proof as SymPy objects, to add up or alter."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import sympy

from entrobound.certificates.export.outline import Outline, Side
from entrobound.certificates.kernel import values
from entrobound.entropy.problem import Problem, quoted


@dataclass(frozen=True, repr=False)
class SymbolicProof:
    """The numbered lines as relations, each from its first side to its last, and the multiple of each.

    A line that cites lemmas takes their bounds as given; ``lemmas`` holds their proofs.
    """

    problem: Problem
    lines: tuple[sympy.Rel, ...]
    multiples: tuple[int, ...]
    claim: sympy.Rel
    lemmas: tuple[SymbolicProof, ...]

    @property
    def q(self) -> sympy.Symbol:
        """The size of a message of weight 1."""
        return _size(None)

    def H(self, *messages: object) -> sympy.Symbol:
        """The symbol for H(Y, X_S), given the labels of S."""
        labels = values.messages(messages)
        values.require_messages(self.problem, labels)
        return _entropy(self.problem, labels)

    def total(self) -> sympy.Expr:
        """Σ multiple × (left − right), which the lines show to be at least 0."""
        return sympy.Add(*(k * (line.lhs - line.rhs) for k, line in zip(self.multiples, self.lines)))

    def __repr__(self) -> str:
        lines = [f"{k} × ({line.lhs} {line.rel_op} {line.rhs})" for k, line in zip(self.multiples, self.lines)]
        return "\n".join([*lines, f"prove {self.claim}"])


def to_sympy(section: Outline) -> SymbolicProof:
    """The proof of one section, with its lemmas."""
    problem = section.problem

    def expression(side: Side) -> sympy.Expr:
        symbols = (_entropy(problem, x) if isinstance(x, frozenset) else _size(x) for _, x in side)
        return sympy.Add(*(sympy.Rational(c.numerator, c.denominator) * x for (c, _), x in zip(side, symbols)))

    lines = tuple(
        (sympy.Eq if all(line.equal) else sympy.Ge)(
            expression(line.sides[0]), expression(line.sides[-1]), evaluate=False
        )
        for line in section.lines
    )
    claim = sympy.Ge(_entropy(problem, ()), expression(section.bound), evaluate=False)
    lemmas = tuple(to_sympy(lemma) for line in section.lines for lemma in line.lemmas)
    return SymbolicProof(problem, lines, tuple(line.multiple for line in section.lines), claim, lemmas)


def _index(label: str) -> str:
    """Quoting keeps the names of the labels a, b and "a,b" apart."""
    return label if label.isdecimal() else f"[{quoted(label)}]"


def _entropy(problem: Problem, messages: Iterable[str]) -> sympy.Symbol:
    return sympy.Symbol(f"H({','.join(['Y', *('X' + _index(m) for m in problem.ordered(messages))])})", real=True)


def _size(label: str | None) -> sympy.Symbol:
    return sympy.Symbol("q" if label is None else "q" + _index(label), positive=True)

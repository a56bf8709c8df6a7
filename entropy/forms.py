"""Linear forms in entropies and unknown numbers."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from functools import cached_property

# A set of variables stands for its joint entropy, a name for an unknown number, and None for the constant 1.
Symbol = frozenset[str] | str | None
Number = Fraction | int


class LinearForm(Mapping[Symbol, Fraction]):
    """An immutable sum of multiples of symbols, without zero terms or H(∅). ``text`` and ``label`` are comments."""

    def __init__(
        self, terms: Iterable[tuple[Number, Symbol]] = (), text: str | None = None, label: str | None = None
    ) -> None:
        total: dict[Symbol, Number] = {}
        for c, symbol in terms:
            total[symbol] = total[symbol] + c if symbol in total else c
        total.pop(frozenset(), None)
        self._terms = {symbol: c if isinstance(c, Fraction) else Fraction(c) for symbol, c in total.items() if c}
        self._text, self._label = text, label

    @property
    def text(self) -> str | None:
        return self._text

    @property
    def label(self) -> str | None:
        return self._label

    @property
    def terms(self) -> list[tuple[Fraction, Symbol]]:
        return [(c, symbol) for symbol, c in self._terms.items()]

    @property
    def entropies(self) -> dict[frozenset[str], Fraction]:
        return {symbol: c for symbol, c in self._terms.items() if isinstance(symbol, frozenset)}

    @property
    def unknowns(self) -> dict[str, Fraction]:
        return {symbol: c for symbol, c in self._terms.items() if isinstance(symbol, str)}

    @property
    def constant(self) -> Fraction:
        return self._terms.get(None, Fraction())

    @property
    def is_absurd(self) -> bool:
        """Whether it is a negative constant, so that to prove it at least 0 is to prove a contradiction."""
        return list(self._terms) == [None] and self.constant < 0

    @cached_property
    def dependency(self) -> tuple[frozenset[str], frozenset[str]] | None:
        """K and L, if this is exactly H(K) − H(L) with K ⊂ L. Where it is at least 0, L is a function of K."""
        by_sign = {c: symbol for symbol, c in self.entropies.items()}
        if len(by_sign) != len(self) or by_sign.keys() not in ({-1}, {1, -1}):
            return None
        given, larger = by_sign.get(Fraction(1), frozenset()), by_sign[Fraction(-1)]
        return (given, larger) if given < larger else None

    def moved(self, moves: Mapping[str, str]) -> LinearForm:
        """The form with its variables renamed. Those that the map omits stay."""
        return LinearForm(
            (c, frozenset(moves.get(v, v) for v in x) if isinstance(x, frozenset) else x) for c, x in self.terms
        )

    def with_text(self, text: str | None, label: str | None = None) -> LinearForm:
        other = LinearForm((), text, label)
        other._terms = self._terms
        return other

    def __add__(self, other: LinearForm | Number) -> LinearForm:
        return LinearForm([*self.terms, *(other.terms if isinstance(other, LinearForm) else [(other, None)])])

    def __sub__(self, other: LinearForm | Number) -> LinearForm:
        return self + other * -1

    def __neg__(self) -> LinearForm:
        other = LinearForm()
        other._terms = {symbol: -c for symbol, c in self._terms.items()}
        return other

    def __mul__(self, times: Number) -> LinearForm:
        return LinearForm((c * times, symbol) for c, symbol in self.terms)

    def __getitem__(self, symbol: Symbol) -> Fraction:
        return self._terms[symbol]

    def __iter__(self) -> Iterator[Symbol]:
        return iter(self._terms)

    def __len__(self) -> int:
        return len(self._terms)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, LinearForm) and self._terms == other._terms

    def __hash__(self) -> int:
        return hash(frozenset(self._terms.items()))

    def __repr__(self) -> str:
        return f"<LinearForm {self._text or self._terms}>"


def combination(multiples: Iterable[tuple[Number, LinearForm]]) -> LinearForm:
    """The sum of some multiples of forms."""
    return LinearForm((times * c, symbol) for times, form in multiples for c, symbol in form.terms)


def entropy(of: Iterable[str], given: Iterable[str] = ()) -> LinearForm:
    """H(of | given)."""
    known = frozenset(given)
    return LinearForm([(1, known.union(of)), (-1, known)])


CONTRADICTION = LinearForm([(-1, None)])

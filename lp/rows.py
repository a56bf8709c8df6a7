"""The rows of the linear programs: instances of the kernel's rules, on sets as bit masks."""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

from entrobound.certificates.kernel.rules import Rule, SetInequality, Size, Submodular


class Row(NamedTuple):
    """A rule and its sets. A size row is F(start) + w(end∖start) − F(end), for any two sets.

    An assumption's row has its index in place of sets.
    """

    rule: type[Rule]
    sets: tuple[int, ...]

    @property
    def is_size(self) -> bool:
        return self.rule is Size

    def terms(self) -> list[tuple[int, int]]:
        """The (coefficient, set) pairs of a size row or a SetInequality."""
        if not issubclass(self.rule, SetInequality):
            start, end = self.sets
            return [(1, start), (-1, end)]
        terms = self.rule.terms(*self.sets)
        if self.rule.shannon:
            return terms
        # The longer inequalities have terms that cancel, and those need no column.
        total: Counter[int] = Counter()
        for c, mask in terms:
            total[mask] += c
        return [(c, mask) for mask, c in total.items() if c]


def size_row(start: int, end: int) -> Row:
    return Row(Size, (start, end))


def submodular_row(a: int, b: int) -> Row:
    return Row(Submodular, (a, b))

"""A proof in the few terms that the Lean library knows. Both kinds of certificate are put into these."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from entrobound.certificates.kernel.rules import Monotone, Submodular
from entrobound.certificates.kernel.statement_rules import Independent, Swap
from entrobound.entropy.forms import LinearForm, Number
from entrobound.entropy.relations import AT_LEAST, AT_MOST, Relation, Side
from entrobound.entropy.setting import Map, Setting

Variables = frozenset[str]


class Inequality(NamedTuple):
    """large ≥ small, with its terms as they are written."""

    large: Side
    small: Side

    @property
    def form(self) -> LinearForm:
        return Relation(self.large, AT_LEAST, self.small).forms()[0]


def inequalities(relation: Relation) -> list[Inequality]:
    """One inequality, or for an equation ≥ and then ≤."""
    left, sign, right = relation
    both = [Inequality(left, right), Inequality(right, left)]
    return both[:1] if sign == AT_LEAST else both[1:] if sign == AT_MOST else both


class Information(NamedTuple):
    """I(a; b | given) ≥ 0."""

    a: Variables
    b: Variables
    given: Variables = frozenset()


def as_information(rule: Monotone | Submodular) -> Information:
    if isinstance(rule, Monotone):
        return Information(frozenset(rule.adds), frozenset(rule.adds), rule.given)
    return Information(rule.a - rule.b, rule.b - rule.a, rule.a & rule.b)


# Why something is at least 0: by Shannon's laws, as a form that is known by then, or as the number 1.
Reason = Information | LinearForm | None
Sum = list[tuple[Number, Reason]]


class Use(NamedTuple):
    """A lemma with a set for each of its variables, and a sum for each form that it assumes."""

    lemma: Lemma
    sets: Mapping[str, Variables]
    sums: Mapping[LinearForm, Sum]

    @property
    def form(self) -> LinearForm:
        return LinearForm(
            (c, frozenset().union(*(self.sets[v] for v in x)) if isinstance(x, frozenset) else x)
            for c, x in self.lemma.claim.form.terms
        )


@dataclass(eq=False)
class Lemma:
    """The claim is the sum of the ``steps`` and of c·(H(S) − H(πS)) for each (c, S) in ``moves[π]``.

    A step may rest on one of the ``assumptions``, on a form that ``copy_facts`` has under a copy's index, on the
    definition of a common information, or on one of the ``uses``. ``setting`` gives only the variables and auxiliaries.
    """

    title: str
    setting: Setting
    assumptions: list[Inequality]
    claim: Inequality
    steps: Sum = field(default_factory=list)
    moves: dict[Map, list[tuple[Fraction, Variables]]] = field(default_factory=lambda: defaultdict(list))
    copy_facts: dict[int, dict[LinearForm, Swap | Independent]] = field(default_factory=lambda: defaultdict(dict))
    uses: list[Use] = field(default_factory=list)

    def add(self, times: Number, reasons: Iterable[Reason]) -> None:
        self.steps += [(times, reason) for reason in reasons]

    def use(self, times: Number, use: Use) -> None:
        self.uses.append(use)
        self.add(times, [use.form])

    def move(self, times: Fraction, given: Variables, pairs: Iterable[tuple[str, str]]) -> None:
        self.moves[tuple(sorted((old, new) for old, new in pairs if old != new))].append((times, given))

    @property
    def sums(self) -> list[Sum]:
        return [self.steps, *(steps for use in self.uses for steps in use.sums.values())]

    def drop_unused(self) -> None:
        """Keep only the assumptions that a sum names, and their images under the symmetries."""
        assumed = {inequality.form: inequality for inequality in self.assumptions}
        used = {reason for steps in self.sums for _, reason in steps if reason in assumed}
        maps, waiting = [dict(pairs) for pairs in self.moves], [form for form in assumed if form in used]
        for form in waiting:
            images = {form.moved(moves) for moves in maps} - used
            used |= images
            waiting += images
        self.assumptions = [inequality for form, inequality in assumed.items() if form in used]

    def with_earlier(self) -> list[Lemma]:
        """Each lemma on which it rests, after those that it uses, and last itself."""
        used = dict.fromkeys(use.lemma for use in self.uses)
        return [*dict.fromkeys(earlier for lemma in used for earlier in lemma.with_earlier()), self]


class Theorem(NamedTuple):
    """What a reader is told, and the lemma that proves it. With no ``conclusion``, the hypotheses contradict."""

    comments: list[str]
    hypotheses: dict[str, Relation]
    conclusion: Relation | None
    lemma: Lemma
    # For each assumption of the lemma that an assumed symmetry gives: that symmetry's index.
    by_symmetry: Mapping[Inequality, int] = {}

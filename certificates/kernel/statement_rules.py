"""The rules of a statement's proof, beside those of ``rules`` that hold for any variables. H(∅) is 0."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from entrobound.certificates.kernel import values
from entrobound.certificates.kernel.errors import InvalidCertificate
from entrobound.certificates.kernel.rules import RULES, Monotone, Rule, SetInequality
from entrobound.entropy.errors import brief
from entrobound.entropy.forms import LinearForm
from entrobound.entropy.setting import Map, Setting

T = TypeVar("T")
Variables = frozenset[str]


class Context:
    """What a step may draw on: the setting, and the claim that the proof is for."""

    def __init__(self, setting: Setting, claim: LinearForm) -> None:
        self.setting, self.claim = setting, claim
        self.assumed = [self.permutation(pairs) for pairs in setting.symmetries]
        self._assumptions = frozenset(setting.assumptions)
        self._automorphisms: set[Map] = set()

    def require_variables(self, names: Iterable[str]) -> None:
        if strays := frozenset(names).difference(self.setting.index):
            raise InvalidCertificate(f"{brief(min(strays))} is not one of the variables")

    def permutation(self, pairs: Map) -> dict[str, str]:
        """The map without the variables that it fixes, once it is seen to permute them."""
        moves = dict(pairs)
        self.require_variables([*moves, *moves.values()])
        if set(moves) != set(moves.values()):
            raise InvalidCertificate("the map is not a permutation of the variables")
        return {old: new for old, new in moves.items() if old != new}

    def automorphism(self, pairs: Map) -> dict[str, str]:
        """The map, once it is seen to keep the claim and the set of assumptions."""
        moves = self.permutation(pairs)
        if pairs not in self._automorphisms:
            if self.claim.moved(moves) != self.claim:
                raise InvalidCertificate("the map changes the claim")
            for index, assumption in enumerate(self.setting.assumptions):
                if assumption.moved(moves) not in self._assumptions:
                    raise InvalidCertificate(f"the map takes assumption {index} to one that is not assumed")
            self._automorphisms.add(pairs)
        return moves

    def expression(self, rule: Rule) -> LinearForm:
        """A rule's expression, once its condition is seen to hold."""
        if isinstance(rule, Monotone | SetInequality):
            terms = rule.expression(None).entropies
            self.require_variables(name for _, names in terms for name in names)
            return LinearForm(terms)
        if not isinstance(rule, StatementRule):
            raise InvalidCertificate("this is no rule of a statement")
        return rule.form(self)


def _entry(items: Sequence[T], index: int, what: str) -> T:
    if not 0 <= values.integer(index, "an index") < len(items):
        raise InvalidCertificate(f"there is no {what} {index} (there are {len(items)}, counted from 0)")
    return items[index]


def _moved(context: Context, given: Variables, *maps: dict[str, str]) -> LinearForm:
    """H(S) − H(πS), where π applies the maps in order."""
    context.require_variables(given)
    image = given
    for moves in maps:
        image = frozenset(moves.get(name, name) for name in image)
    return LinearForm([(1, given), (-1, image)])


class StatementRule(Rule):
    def __post_init__(self) -> None:
        """The fields are made by the reader or the solver, and not by hand."""

    def form(self, context: Context) -> LinearForm:
        raise NotImplementedError


@dataclass(frozen=True)
class Assume(StatementRule):
    """One of the assumptions."""

    name, title = "assume", "hypothesis"
    index: int

    def form(self, context: Context) -> LinearForm:
        return _entry(context.setting.assumptions, self.index, "assumption")


@dataclass(frozen=True)
class Function(StatementRule):
    """H(S∪K) − H(S∪L) ≥ 0, where an assumption says that L is a function of its subset K."""

    name, title = "function", "hypothesis"
    index: int
    given: Variables

    def form(self, context: Context) -> LinearForm:
        context.require_variables(self.given)
        dependency = _entry(context.setting.assumptions, self.index, "assumption").dependency
        if dependency is None:
            raise InvalidCertificate(f"assumption {self.index} is not exactly H(K) - H(L), with K a subset of L")
        return LinearForm([(1, self.given | dependency[0]), (-1, self.given | dependency[1])])


class Slack(StatementRule):
    """1 ≥ 0."""

    name, title = "slack", "slack"

    def form(self, context: Context) -> LinearForm:
        return LinearForm([(1, None)])


@dataclass(frozen=True)
class Symmetric(StatementRule):
    """H(S) − H(πS) ≥ 0. It holds for H averaged over all such π, which keeps the claim's value and every assumption."""

    name, title = "symmetry", "symmetry"
    given: Variables
    map: Map

    def form(self, context: Context) -> LinearForm:
        if context.assumed:  # averaging could break them
            raise InvalidCertificate("this rule cannot stand beside assumed symmetries")
        return _moved(context, self.given, context.automorphism(self.map))


@dataclass(frozen=True)
class Permute(StatementRule):
    """H(S) − H(πS) ≥ 0, where π applies some of the assumed symmetries in order."""

    name, title = "permute", "assumed symmetry"
    given: Variables
    by: tuple[int, ...]

    def form(self, context: Context) -> LinearForm:
        return _moved(context, self.given, *(_entry(context.assumed, index, "symmetry") for index in self.by))


_SHARED = [rule for rule in RULES if issubclass(rule, Monotone | SetInequality)]
STATEMENT_RULES: tuple[type[Rule], ...] = (Assume, Function, Slack, Symmetric, Permute, *_SHARED)

"""A statement's proof as a reader meets it: numbered hypotheses, and numbered lines that add up to the claim."""

import math
from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from entrobound.certificates.kernel.rules import Monotone, Rule, Step, Submodular
from entrobound.certificates.kernel.statement_rules import Assume, Context, Function, Permute, Symmetric
from entrobound.certificates.kernel.statements import StatementClaim
from entrobound.entropy.forms import LinearForm
from entrobound.entropy.numbers import common_denominator
from entrobound.entropy.relations import AT_MOST, EQUALS, Quantity, Relation, Side, alone
from entrobound.entropy.setting import Setting
from entrobound.formats.statements.spelling import as_assumed, as_relation

Variables = frozenset[str]


class Hypothesis(NamedTuple):
    number: int
    relation: Relation


class Line(NamedTuple):
    """sides[0] ≥ sides[1] ≥ …, where ``equal`` marks the links that are equations and ``rules`` justify them."""

    multiple: int
    sides: tuple[Side, ...]
    equal: tuple[bool, ...]
    rules: tuple[Rule, ...]


def hypotheses(setting: Setting) -> dict[int, Hypothesis]:
    """The hypothesis behind each assumption that is not a problem's own. An equation's two forms share one."""
    found: dict[int, Hypothesis] = {}
    forms, count = setting.assumptions, 0
    for index in range(len(forms) - len(setting.hypotheses), len(forms)):
        if index not in found:
            count += 1
            found[index] = Hypothesis(count, as_assumed(forms[index], setting))
            if forms[index + 1 : index + 2] == (forms[index] * -1,):
                found[index] = found[index + 1] = Hypothesis(count, found[index].relation._replace(sign=EQUALS))
    return found


def groups(setting: Setting, proof: Sequence[Step]) -> list[list[Step]]:
    """Group the steps into lines: a step joins one with the same multiple that ends at the set where it starts."""
    context, found = Context(setting, LinearForm()), []
    open_ends: dict[tuple[Fraction, Variables | None], list[list[Step]]] = defaultdict(list)
    for step in proof:
        ends = _ends(context, step.rule)
        if ends and ends[0] == ends[1]:
            continue
        if _is_size(setting, step.rule):
            ends = None, None
        waiting = open_ends[step.times, ends[0]] if ends else []
        # Variables are added only at the start of a line, where their entropies stand.
        if waiting and (not isinstance(step.rule, Submodular) or isinstance(waiting[-1][-1].rule, Submodular)):
            group = waiting.pop()
        else:
            found.append(group := list[Step]())
        group.append(step)
        if ends:
            open_ends[step.times, ends[1]].append(group)
    return found


def _is_size(setting: Setting, rule: Rule) -> bool:
    """Whether the rule bounds a message by its weight. Such rules share a line."""
    return isinstance(rule, Assume) and setting.coding is not None and rule.index < len(setting.coding.problem.messages)


def _ends(context: Context, rule: Rule) -> tuple[Variables | None, Variables | None] | None:
    """The sets at which a step starts and ends, if it leads from one entropy to another."""
    if isinstance(rule, Monotone):
        return rule.union, rule.given
    if isinstance(rule, Submodular) and rule.a and len(rule.b) == 1 and not rule.a & rule.b:
        return rule.a, rule.a | rule.b
    if isinstance(rule, Function) and (dependency := context.setting.assumptions[rule.index].dependency):
        return rule.given | dependency[0], rule.given | dependency[1]
    if isinstance(rule, Symmetric | Permute):
        image = rule.given
        for moves in [dict(rule.map)] if isinstance(rule, Symmetric) else [context.assumed[k] for k in rule.by]:
            image = frozenset(moves.get(name, name) for name in image)
        return rule.given, image
    return None


def lines(statement: StatementClaim) -> tuple[list[Line], Fraction]:
    """The lines of a checked proof, and the multiple of the claim that they add up to."""
    grouped = groups(statement.setting, statement.proof or ())
    multiples, writer = [group[0].times for group in grouped], _Writer(statement)
    scale = Fraction(common_denominator(multiples), math.gcd(*(times.numerator for times in multiples)) or 1)
    return [writer.line(int(group[0].times * scale), [step.rule for step in group]) for group in grouped], scale


class _Writer:
    """Where the claim is about mutual information, the basic inequalities are written in that notation too."""

    def __init__(self, statement: StatementClaim) -> None:
        self.setting, self.context = statement.setting, Context(statement.setting, statement.claim)
        self.hypotheses = hypotheses(self.setting)
        left, _, right = as_relation(statement.claim, self.setting)
        self.by_information = any(isinstance(of, Quantity) and len(of.parts) > 1 for _, of in left + right)

    def line(self, multiple: int, rules: list[Rule]) -> Line:
        first = rules[0]
        if len(rules) == 1 and self.by_information and (quantity := self._as_quantity(first)):
            return Line(multiple, (quantity, ()), (False,), tuple(rules))
        if _ends(self.context, first):
            return self._chain(multiple, rules)
        if isinstance(first, Submodular):
            sides = self._entropies(first.a, first.b), self._entropies(first.a | first.b, first.a & first.b)
            return Line(multiple, sides, (False,), tuple(rules))
        form = self.context.expression(first)
        for rule in rules[1:]:
            form += self.context.expression(rule)
        left, sign, right = as_relation(form, self.setting)
        known = self.hypotheses.get(first.index) if isinstance(first, Assume) else None
        equal = known is not None and known.relation.sign == EQUALS
        return Line(multiple, (right, left) if sign == AT_MOST else (left, right), (equal,), tuple(rules))

    def _as_quantity(self, rule: Rule) -> Side | None:
        ordered = self.setting.ordered
        if isinstance(rule, Monotone):
            return alone(ordered(rule.union - rule.given), given=ordered(rule.given))
        if isinstance(rule, Submodular) and rule.a - rule.b and rule.b - rule.a:
            parts = sorted([ordered(rule.a - rule.b), ordered(rule.b - rule.a)], key=lambda p: self.setting.index[p[0]])
            return alone(*parts, given=ordered(rule.a & rule.b))
        return None

    def _chain(self, multiple: int, rules: list[Rule]) -> Line:
        ends = [_ends(self.context, rule) or (None, None) for rule in rules]
        added = [rule.b for rule in rules if isinstance(rule, Submodular)]
        kinds = [*map(type, rules), None]
        links = [k for k in range(len(rules)) if kinds[k] is not kinds[k + 1]]  # a run of one rule is one link
        sides = self._entropies(ends[0][0], *added), *(self._entropies(ends[k][1]) for k in links)
        equal = tuple(isinstance(rules[k], Function | Symmetric | Permute) for k in links)
        return Line(multiple, sides, equal, tuple(rules))

    def _entropies(self, *sets: Variables | None) -> Side:
        return tuple(term for names in sets if names for term in alone(self.setting.ordered(names)))

"""The chain of a proof, checked link by link against the steps that each cites."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from entrobound.certificates.export.chains import order
from entrobound.certificates.export.chains.lemmas import cut
from entrobound.certificates.export.chains.moves import Reason, joined, moves_of, with_one_renaming
from entrobound.certificates.export.chains.order import Rewrite, after
from entrobound.certificates.export.chains.scheduling import lines_of, scheduled
from entrobound.certificates.export.chains.terms import Names, Sum, by_sign, joint_sides, plus, size, written_out
from entrobound.certificates.export.links import Links, StatementLinks
from entrobound.certificates.kernel.errors import InvalidCertificate
from entrobound.certificates.kernel.rules import Step
from entrobound.entropy.forms import LinearForm, combination
from entrobound.entropy.numbers import common_denominator
from entrobound.entropy.relations import AT_LEAST, EQUALS, Relation, Side, Term, form_of, scaled

_LONG = 14, 70  # links, or short terms in all, past which lemmas are tried
_LINK = 2.5  # short terms that are as much to read as one more link
_WORTH_IT = 1.1  # times as much to read, up to which several short chains are better than a long one
_DEEPEST = 3  # lemmas within lemmas


class Use(NamedTuple):
    """A multiple of a lemma, counted from 0, with some of its variables renamed."""

    lemma: int
    times: Fraction
    renaming: tuple[tuple[str, str], ...]


class Link(NamedTuple):
    """The line before it, less ``side``, is exactly the sum of its steps."""

    sign: str
    side: Side
    reason: Reason
    steps: tuple[Step, ...]
    uses: tuple[Use, ...] = ()


class Chain(NamedTuple):
    first: Side
    links: tuple[Link, ...]

    @property
    def relation(self) -> Relation:
        """Between its ends."""
        sign = EQUALS if all(link.sign == EQUALS for link in self.links) else AT_LEAST
        return Relation(self.first, sign, self.links[-1].side if self.links else self.first)

    @property
    def net(self) -> Relation:
        """The same, without what stands at both ends."""
        first, sign, last = self.relation
        return Relation(_less(first, last), sign, _less(last, first))


def _less(side: Side, other: Side) -> Side:
    taken = {of: times for times, of in other}
    return tuple(Term(times - taken.get(of, 0), of) for times, of in side if times > taken.get(of, 0))


class Argument(NamedTuple):
    """The ends of the ``main`` chain differ by a positive multiple of the claim. ``whole`` cites no lemma."""

    main: Chain
    lemmas: tuple[Chain, ...]
    whole: Chain

    @property
    def chains(self) -> list[Chain]:
        return [*self.lemmas, self.main]


def argument(links: Links, claim: Relation, proof: Sequence[Step]) -> Argument:
    """Of a checked proof."""
    names, scale = Names(links.variables), common_denominator([step.times for step in proof])
    larger, smaller = (claim.left, claim.right) if claim.sign == AT_LEAST else (claim.right, claim.left)
    if not isinstance(links, StatementLinks):  # a bound that was weakened to the claim has no step for that
        total = combination([(step.times, links.form(step.rule)) for step in proof])
        smaller = tuple(Term(-c, symbol) for c, symbol in total.terms if not isinstance(symbol, frozenset))
    start, end = by_sign(names.sum(scaled(larger, Fraction(scale)) + scaled(smaller, Fraction(-scale))))
    moves = moves_of(proof, scale, links, names)
    is_a_statement = isinstance(links, StatementLinks)
    moves = joined(moves) if is_a_statement else moves

    joint, _ = joint_sides(written_out(plus(start, end, -1)))
    runs = [_Run.of(joint, order.in_joint_entropies(joint, moves))]
    if is_a_statement and len(moves) <= order.MOST_MOVES:
        found = order.with_conditioning(start, end, with_one_renaming(moves))
        runs += [_Run.of(start, order.with_data_processing(rewrites)) for rewrites in found]
    run = min(runs, key=lambda run: run.length + 2 * _LINK * (run.lines[0] != start or run.lines[-1] != end))
    main, lemmas = _with_lemmas(run) if is_a_statement else (run, [])

    result = Argument(main.chain(names), tuple(lemma.chain(names) for lemma in lemmas), run.chain(names))
    _require_exact(result, links, form_of(larger) - form_of(smaller))
    return result


class _Run(NamedTuple):
    """Some rewrites, their links, and the lines around those. The first line has all that is borrowed."""

    start: Sum
    rewrites: Sequence[Rewrite]
    links: list[list[Rewrite]]
    lines: list[Sum]

    @classmethod
    def of(cls, start: Sum, rewrites: Sequence[Rewrite]) -> _Run:
        first = plus(start, after(start, rewrites)[1])
        links = scheduled(first, rewrites)
        return cls(start, rewrites, links, lines_of(first, links))

    @property
    def length(self) -> float:
        """How much there is to read."""
        return _LINK * len(self.links) + sum(map(size, self.lines))

    def chain(self, names: Names) -> Chain:
        first, *sides = (names.side(_numbers_last(line)) for line in self.lines)
        return Chain(first, tuple(_link(rewrites, side, names) for rewrites, side in zip(self.links, sides)))


def _numbers_last(line: Sum) -> Sum:
    return dict(sorted(line.items(), key=lambda term: term[0] is None))


def _link(rewrites: Sequence[Rewrite], side: Side, names: Names) -> Link:
    sign = EQUALS if all(rewrite.is_equation for rewrite in rewrites) else AT_LEAST
    steps = tuple(Step(Fraction(times), rule) for rewrite in rewrites for times, rule in rewrite.steps)
    uses = tuple(
        Use(number, times, tuple((names.variables[old], names.variables[new]) for old, new in renaming))
        for number, times, renaming in filter(None, (rewrite.citation for rewrite in rewrites))
    )
    reasons = [rewrite.reason for rewrite in rewrites]
    reason = next((reason for reason in (Reason.SYMMETRY, Reason.FUNCTION) if reason in reasons), reasons[0])
    return Link(sign, side, reason, steps, uses)


def _with_lemmas(run: _Run) -> tuple[_Run, list[_Run]]:
    stretches: list[list[Rewrite]] = []
    for _ in range(_DEEPEST):
        if len(run.links) <= _LONG[0] and sum(map(size, run.lines)) <= _LONG[1]:
            break
        more = list(stretches)
        shorter = _Run.of(run.start, cut(run.lines[0], run.rewrites, more))
        added = [_Run.of({}, stretch) for stretch in more[len(stretches) :]]
        length = shorter.length + sum(lemma.length + 2 * _LINK for lemma in added)
        if len(shorter.rewrites) < 2 or length >= _WORTH_IT * run.length:
            break
        run, stretches = shorter, more
    return run, [_Run.of({}, stretch) for stretch in stretches]


def _require_exact(found: Argument, links: Links, claim: LinearForm) -> None:
    """By the kernel's own expressions, and with nothing of the search that made the chain."""
    lemmas = [_drop(lemma.relation) for lemma in found.lemmas]
    for chain in (*found.chains, found.whole):
        for before, link in zip([chain.first, *(link.side for link in chain.links)], chain.links):
            drop = _drop(Relation(before, link.sign, link.side))
            if drop != combination([(step.times, links.form(step.rule)) for step in link.steps]):
                raise InvalidCertificate("a link of the chain is not the sum of the steps that it cites")
            if link.uses and drop != combination([(c, lemmas[k].moved(dict(moves))) for k, c, moves in link.uses]):
                raise InvalidCertificate("a link of the chain is not the sum of the lemmas that it cites")
    for chain in (found.main, found.whole):
        drop = _drop(chain.relation)
        ratio = next((drop.get(symbol, Fraction()) / c for symbol, c in claim.items()), Fraction(1))
        if ratio <= 0 or drop != claim * ratio:
            raise InvalidCertificate("the ends of the chain do not differ by the claim")


def _drop(relation: Relation) -> LinearForm:
    return form_of(relation.left) - form_of(relation.right)

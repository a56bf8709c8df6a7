"""Whether one linear inequality on the rates follows from Shannon's, with a proof or a tuple that breaks it."""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from entrobound.certificates.certificate import Facet
from entrobound.certificates.export.tex_notation import Markdown
from entrobound.certificates.kernel.rules import Rule, Size, Step
from entrobound.entropy.errors import InputError, brief, warn_incomplete
from entrobound.entropy.numbers import exact_number
from entrobound.entropy.problem import Problem, not_a_message, quoted
from entrobound.formats import GraphLike, read
from entrobound.formats.terms import read_terms
from entrobound.regions.rate_tuples import RateTuple, achieve, acyclic_facet, separate
from entrobound.runtime.interrupts import running
from entrobound.runtime.limits import DEFAULT_LIMIT
from entrobound.search.search import Search
from entrobound.solvers.clock import Clock, attempt
from entrobound.solvers.exact import ExactProgram

_SIDES = re.compile(r"(.*?)(?:<=|≤)\s*([-+0-9./]+)\s*", re.DOTALL)


@dataclass(frozen=True, repr=False)
class Verdict:
    """``holds`` is True with a ``certificate``; False with a ``counterexample``; or None if time ran out.

    A counterexample obeys every Shannon bound. If a code achieves it, the inequality is false outright.
    """

    problem: Problem
    holds: bool | None
    certificate: Facet | None = None
    counterexample: RateTuple | None = None
    interrupted: bool = False

    def __bool__(self) -> bool:
        return bool(self.holds)

    def to_dict(self) -> dict[str, Any]:
        """The result as JSON data."""
        data: dict[str, Any] = {"holds": self.holds}
        if self.certificate:
            data["certificate"] = self.certificate.to_dict()
        if found := self.counterexample:
            rates = {message: str(rate) for message, rate in found.rates.items()}
            data["counterexample"] = {"rates": rates, "code": found.code and found.code.to_dict()}
        return data

    def _sentence(self) -> str:
        if not self.counterexample:
            return "The inequality holds." if self.holds else "Neither a proof nor a counterexample was found in time."
        if self.counterexample.achieved:
            return f"The inequality is false: a code achieves the rates {self.counterexample}."
        return f"Shannon inequalities cannot prove it: they allow the rates {self.counterexample}."

    def __str__(self) -> str:
        lines = [self.problem.summary(), self._sentence()]
        if self.certificate:
            lines += ["", self.certificate.to_text().rstrip()]
        if self.counterexample:
            lines.append(f"The rates are those of {', '.join(map(quoted, self.problem.messages))}.")
        return "\n".join(lines)

    def __repr__(self) -> str:
        return f"<Verdict: {self._sentence()[:-1]}>"

    def _repr_markdown_(self) -> str:
        if not self.counterexample:
            return f"**{self._sentence()}**\n\n{self.certificate.to_markdown() if self.certificate else ''}"
        notation = Markdown(self.problem)
        rates = ", ".join(f"${notation.variable('R', m)} = {r}$" for m, r in self.counterexample.rates.items())
        return f"**{self._sentence()}**\n\nThat is, {rates}. {notation.legend()}"


def holds(
    graph: GraphLike, inequality: str | Mapping[Any, Any], at_most: Any = 1, *, time_limit: float | None = DEFAULT_LIMIT
) -> Verdict:
    """Test Σ cᵢRᵢ ≤ b, given as text or as coefficients by label with ``at_most``.

    Examples
    --------
    >>> holds("C5", "R1 + R2 + R3 + R4 + R5 <= 2").holds
    True
    >>> holds("C5", {1: 1, 2: 1}, at_most=1)
    <Verdict: The inequality is false: a code achieves the rates (1, 1, 0, 0, 0)>
    """
    problem = read(graph).with_weights(None)
    terms, right = _parse(inequality) if isinstance(inequality, str) else (list(inequality.items()), at_most)
    rates: dict[str, Fraction] = defaultdict(Fraction)
    for label, c in terms:
        if str(label) not in problem.everything:
            raise InputError(f"the inequality: {not_a_message(label, problem.messages)}")
        rates[str(label)] += exact_number(c, "a coefficient")
    if (limit := exact_number(right, "the right side")) <= 0:
        raise InputError(f"the right side of the inequality must be positive, not {limit}")
    with running(time_limit) as clock, attempt():
        return _decide(problem, dict(rates), limit, clock)
    warn_incomplete(f"{clock.reason}: the inequality is neither proved nor refuted")
    return Verdict(problem, None, interrupted=clock.interrupted)


def _parse(text: str) -> tuple[list[tuple[Any, Any]], str]:
    sides = _SIDES.fullmatch(text)
    if not sides:
        raise InputError(f"cannot read {brief(text)} as an inequality such as 'R1 + 2R2 <= 1'")
    return [(label, c) for label, _, c in read_terms(sides[1], "R", "the inequality")], sides[2]


def _decide(problem: Problem, rates: dict[str, Fraction], limit: Fraction, clock: Clock) -> Verdict:
    """Maximise the left side over the inequalities known so far, and test the maximum against the program."""
    rising = [message for message, c in rates.items() if c > 0]  # the other rates are best left at 0
    zero = dict.fromkeys(problem.messages, Fraction())
    for message in rising:
        if not problem.side_information[message]:
            search = Search(problem.with_weights(zero | {message: limit // rates[message] + 1}), clock)
            return Verdict(problem, False, counterexample=achieve(search, clock))
    if not rising:
        return Verdict(problem, True, _combined(problem, [(Fraction(1), acyclic_facet(problem, []))], rates, limit))
    program, known = ExactProgram(), list[Facet]()
    program.add_columns([0] * len(rising), [2] * len(rising))
    program.set_costs([-rates[message] for message in rising])
    fresh = [acyclic_facet(problem, [message]) for message in rising]
    while True:
        rows = [{j: -int(facet.rates[m]) for j, m in enumerate(rising) if m in facet.rates} for facet in fresh]
        program.add_rows(rows, [-facet.at_most for facet in fresh])
        known += fresh
        program.highs.optimise(clock)
        point = dict(zip(rising, program.vertex(clock)))
        if (most := sum(rates[message] * rate for message, rate in point.items())) <= limit:
            shares = [(y * known[k].at_most / most, known[k]) for k, y in program.duals(clock).items()]
            return Verdict(problem, True, _combined(problem, shares, rates, limit))
        found = separate(problem, zero | point, clock)
        if isinstance(found, Search):
            return Verdict(problem, False, counterexample=achieve(found, clock), interrupted=clock.interrupted)
        fresh = [found]


def _combined(
    problem: Problem, shares: list[tuple[Fraction, Facet]], rates: dict[str, Fraction], limit: Fraction
) -> Facet:
    """An average of proved inequalities, weakened to the one that was asked for."""
    proof: dict[Rule, Fraction] = defaultdict(Fraction)
    for share, facet in shares:
        for step in facet.proof:
            proof[step.rule] += share * step.times
    for message in problem.messages:
        proved = sum(share * facet.rates.get(message, 0) / facet.at_most for share, facet in shares)
        if spare := proved - rates.get(message, 0) / limit:
            proof[Size(frozenset([message]), (message,))] += spare
    return Facet(problem, rates, limit, tuple(Step(times, rule) for rule, times in proof.items())).verify()

"""Index-coding bounds under a user's own assumptions: the work of ``lower_bound`` and ``prove``, and their result."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from entrobound.calls.statement_results import printed
from entrobound.calls.tables import number
from entrobound.certificates.kernel.claims import ALL_CODES
from entrobound.certificates.kernel.rules import Monotone, Step
from entrobound.certificates.statement import StatementCertificate
from entrobound.entropy.problem import Problem, first_few
from entrobound.entropy.setting import Coding, Setting
from entrobound.formats.statements.spelling import as_relation, spell_side
from entrobound.lp.rows import Row, size_row
from entrobound.lp.shorten import rows_of, without_symmetry
from entrobound.search import strategy
from entrobound.search.search import Search
from entrobound.search.standing import Standing
from entrobound.search.statement_search import StatementSearch, asking
from entrobound.solvers.clock import attempt


@dataclass(frozen=True, repr=False)
class ConditionalBound:
    """A proved lower bound on the broadcast's length over q, for the codes that meet some further assumptions.

    Attributes
    ----------
    certificate
        The checked statement: the bound, or a contradiction if no code can meet the assumptions.
    claim
        The value that ``prove`` was asked to reach, if any.
    """

    certificate: StatementCertificate
    coding: Coding
    interrupted: bool = False
    claim: Fraction | None = None

    method = "growing family"
    inequalities = "shannon"
    holds_for = ALL_CODES
    settled = False  # no code is sought

    @property
    def problem(self) -> Problem:
        return self.coding.problem

    @property
    def hypotheses(self) -> list[str]:
        return self.certificate.hypotheses

    @property
    def value(self) -> Fraction | None:
        """The bound, or None if the assumptions are ``contradictory``."""
        return self.certificate.bound

    @property
    def contradictory(self) -> bool:
        return self.certificate.contradiction

    @property
    def optimal(self) -> bool:
        """Whether the checker accepted evidence that no proof from Shannon's inequalities gives more."""
        return self.certificate.optimal

    @property
    def at_most(self) -> Fraction | None:
        """The bound, if it is optimal."""
        return self.value if self.optimal else None

    @property
    def proved(self) -> bool:
        """Whether there is a bound, and it reaches the claim if there was one."""
        return self.value is not None and self.value >= (self.claim or 0)

    def to_dict(self) -> dict[str, Any]:
        """The result as JSON data."""
        bound = None if self.value is None else str(self.value)
        facts = {"bound": bound, "optimal": self.optimal, "holds_for": self.holds_for, "method": self.method}
        facts["at_most"] = bound if self.optimal else None
        return facts | {"hypotheses": self.hypotheses, "certificate": self.certificate.to_dict()}

    def _finding(self) -> str:
        if self.value is None:
            return "No code meets the assumptions: they contradict the problem or one another."
        length = spell_side(as_relation(self.coding.length, self.certificate.setting).left)
        return f"{length if len(self.coding.broadcasts) == 1 else f'({length})'}/q ≥ {number(self.value)}"

    def _status(self) -> str:
        if self.optimal:
            return "Optimal for Shannon inequalities: no such proof gives more."
        if self.contradictory or (self.claim is not None and self.proved):
            return "Proved."
        return "Proved, but not shown to be the most that Shannon inequalities give."

    def __str__(self) -> str:
        lines = [self.problem.summary()]
        if self.coding.senders is not None:
            lines.append(f"The senders hold {first_few([self.problem.spell(s) for s in self.coding.senders], 20)}.")
        if self.hypotheses:
            lines.append(f"Assuming {first_few(self.hypotheses, 20)}:")
        return "\n".join([*lines, self._finding(), f"{self._status()} The certificate passed the checker."])

    def __repr__(self) -> str:
        if self.value is None:
            return "<ConditionalBound: no code meets the assumptions>"
        return f"<ConditionalBound {self._finding()}, {'optimal' if self.optimal else 'not shown optimal'}>"

    def _repr_markdown_(self) -> str:
        return f"**{self._finding()}** {self._status()}\n\n{printed(self.certificate, markdown=True)}"


def conditional_bound(
    setting: Setting, time_limit: float | None, claim: Fraction | None = None, **options: bool
) -> ConditionalBound:
    """The least length of the broadcast in a setting that is about index coding."""
    coding = setting.coding
    assert coding is not None
    with asking(setting, time_limit, **options) as search:
        search.seeds += _plain_rows(search, coding)
        found = search.least(coding.length, claim)
    certificate = found.contradiction or found.bound or _bound_of_nothing(setting, coding)
    result = ConditionalBound(certificate, coding, search.clock.interrupted, claim)
    complete = result.optimal or result.contradictory or (claim is not None and result.proved)
    search.warn_unless(complete, "the bound is proved, but a higher one may be too")
    return result


def _plain_rows(search: StatementSearch, coding: Coding) -> list[Row]:
    """The rows of a proof that needs no assumption, so that the first round proves that much."""
    plain, clock = Search(coding.problem, search.clock), search.clock.share(0.3, at_most=5)
    plain.run(strategy.BOUND, clock)

    def mask(messages: Iterable[str]) -> int:
        return search.structure.mask([*coding.broadcasts, *coding.of_messages(messages)])

    rows, earlier = [size_row(0, mask(coding.problem.everything.difference(plain.acyclic)))], 0
    for s in plain.order:
        with attempt():
            if isinstance(s, Standing) and s.proof:
                for _, row in rows_of(s.space, without_symmetry(s.space, s.proof, search.clock.share(0.1))):
                    rows.append(Row(row.rule, tuple(earlier | mask(s.masks.labels(part)) for part in row.sets)))
        rows.append(size_row(earlier, earlier := earlier | mask(s if isinstance(s, tuple) else s.problem.messages)))
    return [size_row(0, mask([])), *rows]


def _bound_of_nothing(setting: Setting, coding: Coding) -> StatementCertificate:
    steps = tuple(Step(Fraction(1), Monotone(frozenset(), (sent,))) for sent in coding.broadcasts)
    return StatementCertificate(setting, coding.length, steps).verify()

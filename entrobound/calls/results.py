"""What ``lower_bound``, ``prove`` and ``rate`` return."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from entrobound.calls.statement_results import codes_of, listed, scope, unmet
from entrobound.calls.tables import markdown_table, number, text_table
from entrobound.certificates.certificate import Certificate
from entrobound.certificates.code import Code
from entrobound.certificates.export import latex, markdown, sums, text
from entrobound.certificates.export.layout import Request, series
from entrobound.certificates.fields import codes_in, is_over_one_field
from entrobound.certificates.kernel.claims import LINEAR_CODES
from entrobound.certificates.kernel.witnesses import Witness, only_codes
from entrobound.certificates.statement import StatementCertificate
from entrobound.certificates.storage import write_witness
from entrobound.entropy.problem import Problem
from entrobound.search.inequalities import CHOICES, SHANNON, Inequalities, named
from entrobound.search.schemes import SCHEMES


class TableRow(NamedTuple):
    """One bound in the table of ``rate``. ``below`` says that it bounds the rate from below."""

    key: str
    title: str
    below: bool
    linear_only: bool = False


def _row_of(choice: Inequalities) -> TableRow:
    title = f"{choice.row} (linear codes only)" if choice.linear_only else choice.row
    return TableRow(choice.key, title, True, choice.linear_only)


MAIS_KEY, VECTOR_CODE_KEY = "mais", "vector_code"
BOUNDS = (
    TableRow(MAIS_KEY, "MAIS", below=True),
    *map(_row_of, CHOICES),
    TableRow(VECTOR_CODE_KEY, "best code found", below=False),
    *(TableRow(scheme.key, scheme.title, below=False) for scheme in SCHEMES),
)


def _bound_of(certificate: Certificate | StatementCertificate) -> Fraction:
    assert certificate.bound is not None
    return certificate.bound


def _problem_of(certificate: Certificate | StatementCertificate) -> Problem:
    assert certificate.problem is not None
    return certificate.problem


def _auxiliaries_of(evidence: object) -> list[str]:
    return evidence.auxiliaries if isinstance(evidence, StatementCertificate) else []


def _guessing(problem: Problem, rate: Fraction) -> Fraction:
    return problem.weight(problem.messages) - rate


@dataclass(frozen=True, repr=False)
class Bound:
    """A proved lower bound on H(Y)/q.

    Attributes
    ----------
    certificate
        The checked proof, with a witness if the bound is optimal. With auxiliary variables it is a statement, which
        holds no code, so one that meets the bound is the ``ceiling``.
    method
        What had the last word: "acyclic set", "growing family", "code search", ….
    inequalities
        Those that were asked for.
    interrupted
        Whether Ctrl-C ended the search.
    claim
        The value that ``prove`` was asked to reach, if any.
    """

    certificate: Certificate | StatementCertificate
    method: str
    inequalities: str = "shannon"
    interrupted: bool = False
    claim: Fraction | None = None
    _ceiling: tuple[Fraction, Witness] | None = None

    @property
    def problem(self) -> Problem:
        return _problem_of(self.certificate)

    @property
    def value(self) -> Fraction:
        return _bound_of(self.certificate)

    @property
    def optimal(self) -> bool:
        """Whether the checker accepted evidence that no proof from the same inequalities gives more."""
        return self.certificate.optimal or (bool(self.auxiliaries) and self.at_most == self.value)

    @property
    def at_most(self) -> Fraction | None:
        """A value that no proof from the same inequalities can pass: the bound if it is optimal."""
        return self._ceiling[0] if self._ceiling else self.value if self.certificate.optimal else None

    @property
    def ceiling(self) -> Witness | None:
        """The checked witness of ``at_most``, if the bound is not optimal."""
        return self._ceiling[1] if self._ceiling else None

    @property
    def settled(self) -> bool:
        """Whether that evidence is a code, so that the bound is the broadcast rate. ``rate`` looks harder for one."""
        if isinstance(self.certificate, Certificate):
            return self.certificate.settled
        return self.optimal and self.holds_for != LINEAR_CODES

    @property
    def holds_for(self) -> str:
        return codes_of(self.certificate)

    @property
    def auxiliaries(self) -> list[str]:
        """Those of the proof, as statements for ``assume``, to repeat or extend the search."""
        return _auxiliaries_of(self.certificate)

    @property
    def proved(self) -> bool:
        """Whether the claim, if there was one, is proved."""
        return self.claim is None or self.value >= self.claim

    @property
    def guessing_number(self) -> Fraction:
        """The upper bound on the guessing number: the total weight less the bound."""
        return _guessing(self.problem, self.value)

    @property
    def strategy(self) -> str | None:
        """How the players of the guessing game reach ``guessing_number``, if codes meet the bound."""
        if self._witness is None or not self.optimal or not only_codes(self._witness):
            return None
        return sums.strategy(list(codes_in(self.problem, self._witness)))

    @property
    def _witness(self) -> Witness | None:
        return (self.certificate.witness if isinstance(self.certificate, Certificate) else None) or self.ceiling

    def to_dict(self) -> dict[str, Any]:
        """The result as JSON data."""
        facts: dict[str, Any] = {
            "bound": str(self.value),
            "optimal": self.optimal,
            "holds_for": self.holds_for,
            "method": self.method,
        }
        facts |= {"at_most": None if self.at_most is None else str(self.at_most)}
        ceiling = {"ceiling": write_witness(self.problem, self.ceiling)} if self.ceiling else {}
        facts |= {"auxiliaries": self.auxiliaries} if named(self.inequalities).auxiliary else {}
        return facts | {"certificate": self.certificate.to_dict()} | ceiling

    def _status(self) -> str:
        used = f"{named(self.inequalities).title} inequalities"
        if self.settled:
            return f"Optimal for {used}: a code meets it, so it is the broadcast rate."
        codes = self._witness
        if self.optimal and self.holds_for == LINEAR_CODES and codes and is_over_one_field(self.problem, codes):
            return f"Optimal for {used}: a code meets it, so it is the best linear rate."
        if self.optimal and self.holds_for == LINEAR_CODES:
            return f"Optimal for {used}: codes over different fields meet it on the parts, but one field may need more."
        if self.optimal:
            return f"Optimal for {used}: no such proof gives more."
        if self.claim is not None and self.proved:
            return "Proved as claimed."
        status = f"Proved, but not shown to be the most that {used} give"
        if self.at_most is None:
            return f"{status}."
        theirs = "the Shannon bound" if named(self.inequalities) == SHANNON else "their bound"
        return f"{status}: {theirs} lies between {self.value} and {self.at_most}."

    def __str__(self) -> str:
        lines = [self.problem.summary(), *unmet(self), f"H(Y)/q ≥ {number(self.value)}{scope(self)}", self._status()]
        lines.append(f"The certificate passed the checker. Method: {self.method}.")
        return "\n".join([*lines, *listed(self.auxiliaries)])

    def __repr__(self) -> str:
        status = ("optimal" if self.optimal else "not shown optimal") + (
            "" if self.proved else f"; {self.claim} is not proved"
        )
        return f"<Bound H(Y)/q ≥ {self.value}{scope(self)}, {status}>"

    def _repr_markdown_(self) -> str:
        headline = "".join(f"**{line}** " for line in unmet(self))
        headline += f"$H(Y)/q \\ge {self.value}${scope(self)}. {self._status()}"
        if self.certificate.submodular_steps > 8 or len(self.problem.messages) > 30:
            more = " Its auxiliary variables are in `.auxiliaries`." if self.auxiliaries else ""
            return f"{headline}\n\n{self.problem.summary(source=False)} The proof is in `.certificate`.{more}"
        return f"{headline}\n\n{self.certificate.to_markdown()}"


@dataclass(frozen=True, repr=False)
class Report:
    """The interval that holds the broadcast rate, with a certificate for its lower end and a code for its upper.

    Attributes
    ----------
    bounds
        Each classic bound by name, or None where it was not computed to the end.
    evidence
        The checked certificate or code behind each number in ``bounds``.
    """

    certificate: Certificate | StatementCertificate
    code: Code
    evidence: Mapping[str, Certificate | StatementCertificate | Code | None]
    interrupted: bool = False
    _by_field: tuple[Code, ...] = ()

    @property
    def problem(self) -> Problem:
        return _problem_of(self.certificate)

    @property
    def lower(self) -> Fraction:
        return _bound_of(self.certificate)

    @property
    def upper(self) -> Fraction:
        return self.code.rate

    @property
    def settled(self) -> bool:
        return self.lower == self.upper

    @property
    def codes(self) -> tuple[Code, ...]:
        """The best code; or where parts of the problem meet the bound only over different fields, one for each."""
        return self._by_field or (self.code,)

    @property
    def _best_rate(self) -> Fraction:
        return sum((code.rate for code in self.codes), Fraction())

    @property
    def value(self) -> Fraction | None:
        """The broadcast rate, if the ``codes`` together meet the bound."""
        return self.lower if self._best_rate == self.lower else None

    @property
    def strategy(self) -> str:
        """How the players of the guessing game reach the lower end of ``guessing_number``."""
        return sums.strategy([(code.problem, code.witness) for code in self.codes])

    @property
    def bounds(self) -> dict[str, Fraction | None]:
        return {
            name: None if found is None else found.rate if isinstance(found, Code) else _bound_of(found)
            for name, found in self.evidence.items()
        }

    @property
    def auxiliaries(self) -> list[str]:
        """Those of the strongest lower bound in the table, as statements for ``assume``."""
        return [line for found in self.evidence.values() for line in _auxiliaries_of(found)]

    @property
    def guessing_number(self) -> tuple[Fraction, Fraction]:
        """The interval that holds the guessing number: the total weight less the rate."""
        return _guessing(self.problem, self._best_rate), _guessing(self.problem, self.lower)

    def to_dict(self) -> dict[str, Any]:
        """The result as JSON data."""
        further = {"auxiliaries": self.auxiliaries, "codes": [code.to_dict() for code in self._by_field]}
        return {
            "lower": str(self.lower),
            "upper": str(self.upper),
            "settled": self.settled,
            "value": None if self.value is None else str(self.value),
            "bounds": {name: None if value is None else str(value) for name, value in self.bounds.items()},
            "certificate": self.certificate.to_dict(),
            "code": self.code.to_dict(),
        } | {key: items for key, items in further.items() if items}

    def to_text(self, *, guessing: bool = False) -> str:
        """The whole theorem: the converse, the code, and how each receiver decodes."""
        theorem = text.to_text(self.certificate.verify(), self._request(guessing))
        return f"{theorem}\n{self.strategy}\n" if guessing else theorem

    def to_markdown(self, *, guessing: bool = False) -> str:
        """The same, in Markdown with math."""
        return markdown.to_markdown(self.certificate.verify(), self._request(guessing))

    def to_latex(
        self, *, standalone: bool = False, name: str | None = None, notation: bool = True, guessing: bool = False
    ) -> str:
        """The same in LaTeX, with the options of a certificate's ``to_latex``."""
        request = self._request(guessing)._replace(name=name, notation=notation)
        return latex.to_latex(self.certificate.verify(), standalone, request)

    def _request(self, guessing: bool) -> Request:
        return Request(guessing=guessing, codes=[(code.problem, code.verify().witness) for code in self.codes])

    def _verdict(self) -> str:
        if self.settled:
            return f"Settled: the broadcast rate is {number(self.lower)}."
        if self.value is not None:
            moduli = series([str(code.modulus) for code in self.codes])
            return (
                f"Known: the broadcast rate is {number(self.lower)}. Codes modulo {moduli} meet it, each on its own "
                f"messages. The best code found with one modulus has the rate {number(self.upper)}."
            )
        verdict = f"Open: the broadcast rate is between {number(self.lower)} and {number(self.upper)}."
        linear_bounds = [self.bounds.get(row.key) for row in BOUNDS if row.linear_only]
        return f"{verdict} No linear code does better." if self.upper in linear_bounds else verdict

    def _rows(self) -> list[list[str]]:
        bounds = self.bounds
        return [
            ["lower" if below else "upper", title, "-" if (value := bounds[key]) is None else number(value)]
            for key, title, below, _ in BOUNDS
            if key in bounds
        ]

    def __str__(self) -> str:
        table = text_table(self._rows())
        if None in self.bounds.values():
            table += "\n  (-: not computed)"
        code = "\n\n".join(str(c) if len(c.rows) <= 40 else f"The code has {len(c.rows)} rows." for c in self.codes)
        return "\n".join([self.problem.summary(), self._verdict(), "", table, *listed(self.auxiliaries), "", code])

    def __repr__(self) -> str:
        if self._by_field:
            return f"<Report: known to be {self.lower}, by codes over {len(self.codes)} fields>"
        return f"<Report: settled at {self.lower}>" if self.settled else f"<Report: open, {self.lower} to {self.upper}>"

    def _repr_markdown_(self) -> str:
        table = markdown_table(["side", "bound", "value"], [row for row in self._rows() if row[2] != "-"])
        return f"**{self._verdict()}**\n\n{self.problem.summary(source=False)}\n\n{table}"

"""The words of an index-coding proof, written once for every notation."""

from fractions import Fraction

from entrobound.certificates.export import subject
from entrobound.certificates.export.cited import inequalities_in
from entrobound.certificates.export.consequences import consequences
from entrobound.certificates.export.layout import PLAIN, Document, Formula, Request, Section, adding, cycles, series
from entrobound.certificates.export.notation import Notation
from entrobound.certificates.export.outline import Line, Outline, outline
from entrobound.certificates.export.statement_document import statement_document
from entrobound.certificates.fields import is_best_linear_rate
from entrobound.certificates.kernel.checker import Claim
from entrobound.certificates.kernel.claims import LINEAR_CODES, BoundClaim
from entrobound.certificates.kernel.facets import FacetClaim
from entrobound.certificates.kernel.rules import (
    NOTHING,
    Decode,
    Parts,
    Rule,
    SetInequality,
    Size,
    Symmetry,
    Total,
)
from entrobound.certificates.kernel.statements import StatementClaim
from entrobound.certificates.kernel.witnesses import only_codes
from entrobound.entropy.problem import plural


def document(claim: Claim | StatementClaim, notation: type[Notation], request: Request = PLAIN) -> Document:
    """The proof of a checked claim, in words and formulas."""
    if isinstance(claim, StatementClaim):
        return statement_document(claim, notation, request)
    n = notation(claim.problem)
    sections = [_section(claim, section, n, request) for section in outline(claim).sections()]
    setting = _setting(claim, n) if request.notation else ""
    return Document(setting, n.legend(), sections, "" if request.codes else _remark(claim))


def _subject(section: Outline, n: Notation, request: Request) -> str:
    problem = section.problem
    if request.is_brief:
        name = None if section.number else request.name or subject.own_name(problem)
        used = problem.receivers if request.codes and not section.number and not name else subject.used_in(section)
        return subject.in_brief(problem, used, n, name, images=subject.uses_symmetry(section))
    unwanted = [n.math(n.variable("X", x)) for x in problem.messages if not problem.side_information[x]]
    return subject.in_full(problem, n) + (f", in which nobody wants {series(unwanted)}," if unwanted else "")


def _setting(claim: Claim, n: Notation) -> str:
    problem, m = claim.problem, n.math
    sizes = f"each message {m(n.subscript('X', 'i'))} holds {m('q')} bits"
    if isinstance(claim, FacetClaim):
        q_i = n.subscript("q", "i")
        sizes = f"message {m(n.subscript('X', 'i'))} holds {m(q_i)} bits and has the rate "
        sizes += m(f"{n.subscript('R', 'i')} = {q_i}/H(Y)")
    elif problem.is_weighted:
        held = [m(f"H({n.variable('X', x)}) = {n.side(((w, None),))}") for x, w in problem.weights.items()]
        sizes = f"the messages' sizes in bits are {series(held)}"
    return (
        f"A receiver {m(f'(i{n.BAR}j,k)')} wants message {m('i')} and knows messages {m('j')} and {m('k')}: an arc "
        f"{m(f'i{n.TO}j')} means that receiver {m('i')} knows message {m('j')}. {m('Y')} is the broadcast, {m('V')} "
        f"is the set of all messages, which are independent, and {sizes}."
    )


def _section(claim: Claim, section: Outline, n: Notation, request: Request) -> Section:
    n.enter(section.problem)
    m, problem = n.math, section.problem
    goal = f"H(Y) {n.AT_LEAST} {n.side(section.bound)}"
    stated = goal
    if isinstance(claim, FacetClaim):
        stated = n.inequality(((x, claim.rates[x]) for x in problem.ordered(claim.rates)), claim.at_most)
    is_linear = claim.holds_for == LINEAR_CODES
    statement = f"Every {'linear ' if is_linear else ''}index code for {_subject(section, n, request)} has {m(stated)}."
    if isinstance(claim, BoundClaim) and not section.number:
        statement = " ".join([statement, *consequences(problem, claim.bound, is_linear, request, n)])

    formulas = [Formula(line.number, _pieces(line, n), _reason(line, n)) for line in section.lines]
    opening = [f"Let {series([m(n.definition(s)) for s in n.names])}."] if n.names else []
    rules = [rule for line in section.lines for rule in line.rules]
    kinds = set(map(type, rules))
    if Total in kinds:
        opening.append(
            "A message adds at most its size to an entropy, and all of them together, being independent, hold the "
            "sum of their sizes."
        )
    if Symmetry in kinds:
        keep = " that keep the inequality" if isinstance(claim, FacetClaim) else ""
        opening.append(
            f"Average every entropy over the problem's automorphisms{keep}. That keeps {m('H(Y)')} and every "
            "inequality used below, and gives symmetric sets equal entropies."
        )
    opening += inequalities_in(rules, n, "Y")
    if Parts in kinds:
        opening.append(
            "Once the messages of earlier lemmas and of no lemma are given, and those of later lemmas are ignored, "
            f"{m('Y')} is a code for a lemma's problem. By the chain rule the lemmas' bounds add."
        )
    return Section(section.number, statement, " ".join(opening), formulas, _closing(section, n, goal, stated))


def _closing(section: Outline, n: Notation, goal: str, stated: str) -> str:
    m = n.math
    total = f"{n.side(((Fraction(section.scale), NOTHING),))} {n.AT_LEAST} {n.side(section.total)}"
    start = adding([(line.number, line.multiple) for line in section.lines], n)
    rest = [m(formula) for formula in dict.fromkeys([total, stated]) if formula != total]
    return f"{start} {m(total)}{''.join(', so ' + formula for formula in rest)}."


def _pieces(line: Line, n: Notation) -> list[str]:
    pieces = n.pieces(line.sides[0])
    for side, equal in zip(line.sides[1:], line.equal):
        first, *rest = n.pieces(side)
        pieces += [f"{'=' if equal else n.AT_LEAST} {first}", *rest]
    return pieces


def _reason(line: Line, n: Notation) -> str:
    if line.lemmas or isinstance(line.rules[0], Parts):
        numbers = [n.lemma(lemma.number) for lemma in line.lemmas]
        return f"chain rule, with {plural('Lemma', len(numbers))} {series(numbers)}" if numbers else "entropy"
    # A size step and the final total show in the formula itself, so they are named only where they stand alone.
    telling = [rule for rule in line.rules if not isinstance(rule, Size | Total)]
    return "; ".join(_because(rule, n) for rule in telling or line.rules)


def _because(rule: Rule, n: Notation) -> str:
    m = n.math
    if isinstance(rule, Decode):
        return _decoders(rule, n)
    if isinstance(rule, Symmetry):
        moves = dict(rule.map)
        return f"symmetry {' '.join(map(m, cycles(n.problem.ordered(moves), moves, n.label, n.TO)))}"
    if isinstance(rule, SetInequality) and not rule.shannon:
        sets = [m(f"{name.upper()} = {n.set(s)}") for name, s in vars(rule).items()]
        return f"{rule.title} with {series(sets)}"
    return rule.title


def _decoders(rule: Decode, n: Notation) -> str:
    names = [n.math(n.receiver_name(receiver)) for receiver in subject.decoders(rule, n.problem)]
    if len(names) == 1:
        return f"receiver {names[0]} decodes {n.math(n.variable('X', rule.adds[0]))}"
    return f"receivers {series(names)} decode in turn"


def _remark(claim: Claim) -> str:
    if not isinstance(claim, BoundClaim) or claim.witness is None:
        return ""
    if not only_codes(claim.witness):
        return "No proof from Shannon inequalities gives more: a polymatroid meets the bound."
    if claim.holds_for == LINEAR_CODES and not is_best_linear_rate(claim):
        return "No proof from these inequalities gives more: codes over different fields meet the bound on the parts."
    if claim.holds_for == LINEAR_CODES:
        return "A code meets the bound, which is therefore the best rate of a linear code."
    return "The rate is settled: a code meets the bound, which is therefore the broadcast rate."

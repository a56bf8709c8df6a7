"""A certificate or a facet of index coding as a theorem for Lean, on the variables Y and X1, X2, ….

With F(S) = H(Y, X_S), every rule but ``total`` and ``parts`` is unchanged if a constant is added to F. So the steps of
a valid proof, without ``total``, add up to F(∅) − F(V) + w(V) − bound, which needs no independence of the messages.
That is a part's lemma. The chain rule uses it with Y standing for Y and all that is known before that part.
"""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

from entrobound.certificates.export.lean import non_shannon
from entrobound.certificates.export.lean.lemma import (
    Inequality,
    Information,
    Lemma,
    Reason,
    Sum,
    Theorem,
    Use,
    Variables,
    as_information,
    inequalities,
)
from entrobound.certificates.kernel.claims import BoundClaim
from entrobound.certificates.kernel.facets import FacetClaim
from entrobound.certificates.kernel.rules import (
    Decode,
    Ingleton,
    Monotone,
    Part,
    Parts,
    Rule,
    Size,
    Step,
    Submodular,
    Symmetry,
    Total,
    ZhangYeung,
)
from entrobound.entropy.forms import LinearForm, entropy
from entrobound.entropy.problem import Problem, Receiver
from entrobound.entropy.relations import AT_LEAST, AT_MOST, EQUALS, Relation, Side, Term, alone, function_of
from entrobound.entropy.setting import Coding, Setting

X = Coding.of_messages
Y = frozenset(["Y"])
_VARIABLES = "Index coding: X and a label is a message, and Y is the broadcast."


def theorem_of_bound(claim: BoundClaim) -> Theorem:
    problem = claim.problem
    sizes = _sizes(problem)
    independence = Relation(alone(X(problem.messages)), AT_LEAST, _bits(problem.weight(problem.messages)))
    conclusion = Relation(alone(["Y"]), AT_LEAST, _bits(claim.bound))
    comment = "A message of weight w holds w * q bits, and together the messages hold the sum of their sizes."
    return _theorem(problem, sizes, independence, conclusion, claim.proof, comment)


def theorem_of_facet(claim: FacetClaim) -> Theorem:
    """Each message's own entropy stands for its weight."""
    problem = claim.problem
    independence = Relation(
        alone(X(problem.messages)), EQUALS, _entropies(dict.fromkeys(problem.messages, Fraction(1)))
    )
    rates = _entropies({message: claim.rates[message] for message in problem.ordered(claim.rates)})
    conclusion = Relation(rates, AT_MOST, (alone(["Y"])[0]._replace(times=claim.at_most),))
    proof = [Step(step.times * claim.at_most, step.rule) for step in claim.proof]
    comment = "A message's rate is its entropy over the broadcast's length, which is at least H(Y)."
    return _theorem(problem, {}, independence, conclusion, proof, comment)


def _theorem(
    problem: Problem,
    sizes: Mapping[str, Relation],
    independence: Relation,
    conclusion: Relation,
    proof: Sequence[Step],
    comment: str,
) -> Theorem:
    messages = X(problem.messages)
    stated = {f"size_{k}": size for k, size in enumerate(sizes.values(), 1)}
    stated |= {"independence": independence, "encoding": function_of(["Y"], messages)}
    stated |= {f"decoding_{k}": _decoding(problem, receiver) for k, receiver in enumerate(problem.receivers, 1)}
    lemma = _lemma("The certificate", problem, stated.values(), *inequalities(conclusion))
    _Translator(problem, sizes, lemma).add_all(proof)
    totals = sum((step.times for step in proof if isinstance(step.rule, Total | Parts)), Fraction())
    lemma.add(totals, [independence.forms()[0], Information(Y, Y, frozenset(messages))])
    lemma.drop_unused()
    return Theorem([_VARIABLES, comment], stated, conclusion, lemma)


def _lemma_of_part(part: Part) -> Lemma:
    problem = part.problem
    sizes, slack = _sizes(problem), _bits(problem.weight(problem.messages) - part.bound)
    claim = Inequality(slack, alone(X(problem.messages), given=["Y"]))
    conditions = [*sizes.values(), *(_decoding(problem, receiver) for receiver in problem.receivers)]
    lemma = _lemma("A part", problem, conditions, claim)
    _Translator(problem, sizes, lemma).add_all(part.proof)
    lemma.drop_unused()
    return lemma


def _lemma(title: str, problem: Problem, conditions: Iterable[Relation], claim: Inequality) -> Lemma:
    assumptions = [inequality for relation in conditions for inequality in inequalities(relation)]
    return Lemma(title, Setting(Coding(problem).variables), assumptions, claim)


def _bits(weight: Fraction) -> Side:
    return (Term(weight, "q"),) if weight else ()


def _entropies(multiples: Mapping[str, Fraction]) -> Side:
    return tuple(alone(X([message]))[0]._replace(times=c) for message, c in multiples.items() if c)


def _sizes(problem: Problem) -> dict[str, Relation]:
    return {m: Relation(alone(X([m])), AT_MOST, _bits(weight)) for m, weight in problem.weights.items()}


def _decoding(problem: Problem, receiver: Receiver) -> Relation:
    return function_of(X([receiver.wants]), ["Y", *X(problem.ordered(receiver.knows))])


def _decoded(wants: str, knows: Iterable[str]) -> LinearForm:
    return entropy(X([wants]), Y | _set(knows)) * -1


def _set(messages: Iterable[str]) -> Variables:
    return frozenset(X(messages))


class _Translator:
    def __init__(self, problem: Problem, sizes: Mapping[str, Relation], lemma: Lemma) -> None:
        self.problem, self.lemma = problem, lemma
        self.sizes = {message: size.forms()[0] for message, size in sizes.items()}

    def add_all(self, proof: Sequence[Step]) -> None:
        for step in proof:
            self._add(step.times, step.rule)

    def _add(self, times: Fraction, rule: Rule) -> None:
        lemma = self.lemma
        match rule:
            case Size():
                lemma.add(times, self._size(rule.given, rule.adds))
            case Decode():
                for k, message in enumerate(rule.adds):
                    lemma.add(times, self._decode(message, rule.given.union(rule.adds[:k])))
            case Monotone() | Submodular():
                a, b, given = map(_set, as_information(rule))
                lemma.add(times, [Information(a, b, Y | given)])
            case ZhangYeung() | Ingleton():
                lemma.use(times, non_shannon.instance(rule, map(_set, rule.sets), Y))
            case Symmetry():
                lemma.move(times, Y | _set(rule.given), ((f"X{old}", f"X{new}") for old, new in rule.map))
            case Parts():
                self._chain(times, rule.parts)

    def _size(self, given: frozenset[str], adds: Sequence[str]) -> list[Reason]:
        apart = [Information(_set([m]), Y | _set([*given, *adds[:k]])) for k, m in enumerate(adds)]
        return [*apart, *(self.sizes[message] for message in adds if message in self.sizes)]

    def _decode(self, message: str, known: frozenset[str]) -> list[Reason]:
        knows = next(knows for knows in self.problem.side_information[message] if knows <= known)
        return [_decoded(message, knows), Information(_set([message]), _set(known - knows), Y | _set(knows))]

    def _chain(self, times: Fraction, parts: Sequence[Part]) -> None:
        known = self.problem.everything.difference(*(part.problem.messages for part in parts))
        self.lemma.add(times, self._size(frozenset(), self.problem.ordered(known)))
        for part in parts:
            self.lemma.use(times, self._use(part, known))
            known |= part.problem.everything

    def _use(self, part: Part, known: frozenset[str]) -> Use:
        lemma = _lemma_of_part(part)
        sets = {name: frozenset([name]) for name in X(part.problem.messages)} | {"Y": Y | _set(known)}
        reasons: dict[LinearForm, list[Reason]] = {self.sizes[m]: [self.sizes[m]] for m in part.problem.messages}
        for wants, knows in part.problem.receivers:
            reasons[_decoded(wants, knows)] = self._decode(wants, known | knows)
        needs = (inequality.form for inequality in lemma.assumptions)
        sums: dict[LinearForm, Sum] = {form: [(1, reason) for reason in reasons[form]] for form in needs}
        return Use(lemma, sets, sums)

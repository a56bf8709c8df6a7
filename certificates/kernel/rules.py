"""The proof rules. Each tests its condition and gives an expression that is at least 0.

F(S) = H(Y, X_S)/q, and w(S) is the total weight of S. A rule's class is its only description:
the checker, the stored format, the solver's rows and the printed proofs all read it.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, ClassVar, NamedTuple, TypeVar

from entrobound.certificates.kernel import values
from entrobound.certificates.kernel.errors import InvalidCertificate
from entrobound.certificates.kernel.values import Map, Messages
from entrobound.entropy.problem import Problem, Receiver, quoted

NOTHING: Messages = frozenset()
S = TypeVar("S", Messages, int)  # a set of labels, or a solver's bit mask
_NOT_SETS: dict[str, Callable[[Any], Any]] = {"adds": values.sequence, "map": values.label_map, "parts": tuple}


class Expression(NamedTuple):
    """Σ c·F(S) over ``entropies``, plus Σ c·w(S) over ``weights``, plus a constant."""

    entropies: Sequence[tuple[int, Messages]]
    weights: Sequence[tuple[int, Messages]] = ()
    constant: Fraction | int = 0


@dataclass(frozen=True)
class Rule:
    """``name`` stands in a file, and ``title`` in a printed proof. A field is a set, unless ``_NOT_SETS`` has it."""

    name: ClassVar[str]
    title: ClassVar[str]
    shannon: ClassVar[bool] = True
    linear_only: ClassVar[bool] = False

    def __post_init__(self) -> None:
        vars(self).update({field: _NOT_SETS.get(field, values.messages)(x) for field, x in vars(self).items()})

    def expression(self, problem: Problem) -> Expression:
        raise InvalidCertificate("this is no rule of index coding")


@dataclass(frozen=True)
class _Growth(Rule):
    """A rule about a set S, ``given``, and further messages T, ``adds``."""

    given: Messages
    adds: tuple[str, ...]

    @property
    def union(self) -> Messages:
        return self.given.union(self.adds)


class Size(_Growth):
    """F(S) + w(T) − F(S∪T) ≥ 0: the messages of T hold at most their size."""

    name, title = "size", "message size"

    def expression(self, problem: Problem) -> Expression:
        return Expression([(1, self.given), (-1, self.union)], [(1, frozenset(self.adds))])


class Decode(_Growth):
    """F(S) − F(S∪T) ≥ 0: Y and X_S determine the messages of T, in order."""

    name, title = "decode", "decoding"

    def expression(self, problem: Problem) -> Expression:
        values.require_messages(problem, self.union)
        known = set(self.given)
        for message in self.adds:
            if not problem.can_decode(message, known):
                lacks = min((knows - known for knows in problem.side_information[message]), key=len, default=None)
                why = f"receiver {quoted(message)} also needs {problem.spell(lacks)}" if lacks else "nobody wants it"
                raise InvalidCertificate(f"no receiver decodes {message!r} from {problem.spell(known)}; {why}")
            known.add(message)
        return Expression([(1, self.given), (-1, self.union)])


class Monotone(_Growth):
    """F(S∪T) − F(S) ≥ 0."""

    name, title = "monotone", "monotonicity"

    def expression(self, problem: object) -> Expression:
        return Expression([(1, self.union), (-1, self.given)])


class Total(Rule):
    """F(V) − w(V) ≥ 0: the messages are independent and uniform."""

    name, title = "total", "independence"

    def expression(self, problem: Problem) -> Expression:
        return Expression([(1, problem.everything)], [(-1, problem.everything)])


@dataclass(frozen=True)
class Symmetry(Rule):
    """F(S) − F(πS) ≥ 0 for an automorphism π. It holds for F averaged over all automorphisms, which keeps F(∅)."""

    name, title = "symmetry", "symmetry"
    given: Messages
    map: Map

    def expression(self, problem: Problem) -> Expression:
        moves = automorphism(problem, self.map)
        return Expression([(1, self.given), (-1, frozenset(moves.get(m, m) for m in self.given))])


def automorphism(problem: Problem, pairs: Map) -> dict[str, str]:
    """The map as a dict, once it is seen to permute the messages and keep the weights and the receivers."""
    moves = dict(pairs)
    values.require_messages(problem, [*moves, *moves.values()])
    if set(moves) != set(moves.values()):
        raise InvalidCertificate("the map is not a permutation of the messages")
    for old, new in moves.items():
        if problem.weights[old] != problem.weights[new]:
            raise InvalidCertificate(f"the map is no automorphism: {old!r} and {new!r} differ in weight")
    for receiver in problem.receivers:
        wants, knows = moves.get(receiver.wants, receiver.wants), frozenset(moves.get(m, m) for m in receiver.knows)
        if knows not in problem.side_information[wants]:
            raise InvalidCertificate(
                f"the map is no automorphism: it takes receiver {problem.receiver_name(receiver)} to one that wants "
                f"{wants!r} and knows {problem.spell(knows)}, and there is none"
            )
    return moves


class SetInequality(Rule):
    """A rule with no condition. Its fields are any sets, and ``terms`` gives its expression from them."""

    terms: ClassVar[Callable[..., list[tuple[int, Any]]]]

    @property
    def sets(self) -> tuple[Messages, ...]:
        return tuple(vars(self).values())

    def expression(self, problem: object) -> Expression:
        return Expression(type(self).terms(*self.sets))


@dataclass(frozen=True)
class Submodular(SetInequality):
    """F(A) + F(B) − F(A∪B) − F(A∩B) ≥ 0."""

    name, title = "submodular", "submodularity"
    a: Messages
    b: Messages

    @staticmethod
    def terms(a: S, b: S) -> list[tuple[int, S]]:
        return [(1, a), (1, b), (-1, a | b), (-1, a & b)]


def _I(times: int, a: S, b: S, given: S) -> list[tuple[int, S]]:
    """A multiple of I(A;B|C), conditioned on Y."""
    return [(times, a | given), (times, b | given), (-times, a | b | given), (-times, given)]


@dataclass(frozen=True)
class _FourSets(SetInequality):
    shannon = False
    a: Messages
    b: Messages
    c: Messages
    d: Messages


class ZhangYeung(_FourSets):
    """I(A;B) + I(A;C,D) + 3I(C;D|A) + I(C;D|B) − 2I(C;D) ≥ 0."""

    name, title = "zhang-yeung", "Zhang-Yeung"

    @staticmethod
    def terms(a: S, b: S, c: S, d: S) -> list[tuple[int, S]]:
        empty = a ^ a
        return _I(1, a, b, empty) + _I(1, a, c | d, empty) + _I(3, c, d, a) + _I(1, c, d, b) + _I(-2, c, d, empty)


class Ingleton(_FourSets):
    """I(A;B) + I(C;D|A) + I(C;D|B) − I(C;D) ≥ 0, for linear codes only."""

    name, title = "ingleton", "Ingleton"
    linear_only = True

    @staticmethod
    def terms(a: S, b: S, c: S, d: S) -> list[tuple[int, S]]:
        empty = a ^ a
        return _I(1, a, b, empty) + _I(1, c, d, a) + _I(1, c, d, b) + _I(-1, c, d, empty)


@dataclass(frozen=True)
class Part:
    """A problem with a proof of a bound on it."""

    problem: Problem
    bound: Fraction
    proof: tuple[Step, ...]

    def __post_init__(self) -> None:
        vars(self).update(bound=values.exact(self.bound, "bound"), proof=steps(self.proof))


@dataclass(frozen=True)
class Parts(Rule):
    """F(∅) − Σ bounds ≥ 0: the chain rule. The checker proves each part's own bound separately."""

    name, title = "parts", "chain rule"
    parts: tuple[Part, ...]

    def expression(self, problem: Problem) -> Expression:
        home: dict[str, int] = {}
        for number, part in enumerate(self.parts, 1):
            values.require_messages(problem, part.problem.messages)
            for message in part.problem.messages:
                if home.setdefault(message, number) != number:
                    raise InvalidCertificate(f"parts {home[message]} and {number} overlap in {message!r}")
                if part.problem.weights[message] != problem.weights[message]:
                    raise InvalidCertificate(f"part {number} changes the weight of {message!r}")
        for number, part in enumerate(self.parts, 1):
            for wants, knows in part.problem.receivers:
                extras = [{m for m in k - knows if home.get(m, 0) >= number} for k in problem.side_information[wants]]
                if all(extras):
                    name = part.problem.receiver_name(Receiver(wants, knows))
                    why = "nobody wants that message in the whole"
                    if extras:
                        why = f"in the whole it also knows {problem.spell(extras[0])}, of this part or a later one"
                    raise InvalidCertificate(f"part {number}, receiver {name}: {why}")
        return Expression([(1, NOTHING)], constant=-sum(part.bound for part in self.parts))


RULES: tuple[type[Rule], ...] = (Size, Decode, Monotone, Submodular, Total, Symmetry, Parts, ZhangYeung, Ingleton)


@dataclass(frozen=True)
class Step:
    """A positive multiple of a rule's expression."""

    times: Fraction
    rule: Rule

    def __post_init__(self) -> None:
        vars(self).update(times=values.exact(self.times, "times"))
        if not isinstance(self.rule, Rule):
            raise InvalidCertificate(f"a step needs a rule such as Size(given, adds), not {self.rule!r}")


def steps(proof: Sequence[Step]) -> tuple[Step, ...]:
    """A proof as a tuple of steps."""
    found = tuple(proof)
    for number, step in enumerate(found, 1):
        if not isinstance(step, Step):
            raise InvalidCertificate(f"step {number} is not a Step(times, rule)")
    return found


def rules_in(proof: Sequence[Step]) -> list[Rule]:
    """The rule of every step, at any depth."""
    found = [step.rule for step in proof]
    for rule in found:
        if isinstance(rule, Parts):
            found += [step.rule for part in rule.parts for step in part.proof]
    return found

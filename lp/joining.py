"""Proofs on a whole problem from acyclic sets and from proofs on its parts."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import groupby

from entrobound.certificates.kernel.rules import Decode, Part, Parts, Size, Step, Total
from entrobound.entropy.problem import Problem

# A component's contribution: a proof, or an acyclic set in decoding order.
Piece = Part | tuple[str, ...]


def acyclic_proof(problem: Problem, order: Iterable[str]) -> Part:
    """The proof in three steps that an acyclic set gives, from its decoding order."""
    decoded = tuple(order)
    given = problem.everything.difference(decoded)
    moves = [Size(frozenset(), tuple(problem.ordered(given))), Decode(given, decoded)]
    rules = [*(rule for rule in moves if rule.adds), Total()]
    return Part(problem, problem.weight(decoded), tuple(Step(Fraction(1), rule) for rule in rules))


def joined(problem: Problem, pieces: Sequence[Piece]) -> Part:
    """The sum of pieces in which no receiver knows a message of a later one. Each run of acyclic sets becomes one."""
    proofs = [piece for piece in pieces if isinstance(piece, Part)]
    if not proofs:
        return acyclic_proof(problem, (message for piece in pieces if isinstance(piece, tuple) for message in piece))
    if len(pieces) == 1 and proofs[0].problem is problem:
        return proofs[0]
    parts: list[Part] = []
    for _, group in groupby(pieces, key=type):
        run = list(group)
        parts += [piece for piece in run if isinstance(piece, Part)]
        if order := [message for piece in run if isinstance(piece, tuple) for message in piece]:
            parts.append(acyclic_proof(problem.induced(order), order))
    return Part(problem, sum((part.bound for part in parts), Fraction()), (Step(Fraction(1), Parts(tuple(parts))),))

"""What a statement is about: random variables, and what is assumed of them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from entrobound.entropy.forms import LinearForm, entropy
from entrobound.entropy.problem import Problem

Map = tuple[tuple[str, str], ...]


class Copy(NamedTuple):
    """New variables that are a copy of some earlier ones over a set: given it, independent of all earlier variables."""

    new: tuple[str, ...]
    of: tuple[str, ...]
    over: frozenset[str]


class Common(NamedTuple):
    """One new variable: the common information of two sets, which subspaces have in their intersection."""

    new: tuple[str, ...]
    a: frozenset[str]
    b: frozenset[str]


Auxiliary = Copy | Common


@dataclass(frozen=True)
class Setting:
    """Each assumption is a form that is at least 0, and each of the ``symmetries`` is assumed to keep every entropy.

    If the statement is about index coding, the assumptions begin with those of ``coding``.
    """

    variables: tuple[str, ...]
    assumptions: tuple[LinearForm, ...] = ()
    symmetries: tuple[Map, ...] = ()
    coding: Coding | None = None
    auxiliaries: tuple[Auxiliary, ...] = ()

    @property
    def names(self) -> list[str]:
        """The variables, and then the auxiliary ones."""
        return [*self.variables, *(name for auxiliary in self.auxiliaries for name in auxiliary.new)]

    @cached_property
    def index(self) -> dict[str, int]:
        return {name: i for i, name in enumerate(self.names)}

    def ordered(self, variables: Iterable[str]) -> list[str]:
        return sorted(variables, key=self.index.__getitem__)

    @property
    def hypotheses(self) -> tuple[LinearForm, ...]:
        """The assumptions that are not an index-coding problem's own."""
        return self.assumptions[len(self.coding.assumptions) :] if self.coding else self.assumptions


@dataclass(frozen=True)
class Coding:
    """An index-coding problem as random variables, with q = 1. Each of the ``senders`` holds a set of messages."""

    problem: Problem
    senders: tuple[frozenset[str], ...] | None = None

    @staticmethod
    def of_messages(labels: Iterable[str]) -> list[str]:
        return [f"X{label}" for label in labels]

    @cached_property
    def broadcasts(self) -> dict[str, frozenset[str]]:
        """Each variable that is sent, with the messages of which it is a function."""
        if self.senders is None:
            return {"Y": self.problem.everything}
        return {f"Y{k}": held for k, held in enumerate(self.senders, 1)}

    @property
    def variables(self) -> tuple[str, ...]:
        return *self.broadcasts, *self.of_messages(self.problem.messages)

    @property
    def length(self) -> LinearForm:
        """H(Y), or H(Y1) + H(Y2) + …."""
        return LinearForm((1, frozenset([sent])) for sent in self.broadcasts)

    @cached_property
    def assumptions(self) -> tuple[LinearForm, ...]:
        """The messages' sizes, their independence, the encoding and the decoding, in that order."""
        problem, X = self.problem, self.of_messages
        sizes = [entropy(X([message])) * -1 + weight for message, weight in problem.weights.items()]
        independence = entropy(X(problem.messages)) - problem.weight(problem.messages)
        encoding = [entropy([sent], X(held)) * -1 for sent, held in self.broadcasts.items()]
        decoding = [entropy(X([wants]), [*self.broadcasts, *X(knows)]) * -1 for wants, knows in problem.receivers]
        return *sizes, independence, *encoding, *decoding

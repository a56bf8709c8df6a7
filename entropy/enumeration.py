"""All graphs and digraphs on n vertices up to isomorphism, each found once by extending a smaller canonical one."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations

import numpy as np
from sympy.utilities.iterables import partitions

from entrobound.entropy.errors import InputError, brief
from entrobound.entropy.problem import Problem
from entrobound.entropy.sets import Array, members

MOST_DIRECTED, MOST_UNDIRECTED = 7, 10
_CANDIDATES = 1 << 18  # tested at once


def check_order(n: int, undirected: bool) -> None:
    """Refuse a number of vertices whose graphs cannot be listed."""
    most = MOST_UNDIRECTED if undirected else MOST_DIRECTED
    if isinstance(n, bool) or not isinstance(n, int | np.integer) or not 0 <= n <= most:
        raise InputError(f"the number of vertices must be a whole number from 0 to {most}, not {brief(n)}")


def pieces(n: int, undirected: bool, ancestors: Array | None = None) -> Iterator[Array]:
    """All the graphs, in arrays with a row of masks for each; or those that begin with one of some smaller ones."""
    from entrobound.entropy.canonical import extensions

    if ancestors is None:
        ancestors = np.zeros((1, 0), np.uint16)
    k = ancestors.shape[1]
    if k == n:
        yield ancestors
        return
    size = _CANDIDATES >> (k if undirected else 2 * k)
    for start in range(0, len(ancestors), size):
        if len(children := extensions(ancestors[start : start + size], undirected)):
            yield from pieces(n, undirected, children)


def count(n: int, undirected: bool) -> int:
    """How many graphs there are, by Burnside's lemma over the cycle types of the permutations."""
    total = Fraction()
    for cycle_type in partitions(n):
        lengths = [length for length, times in cycle_type.items() for _ in range(times)]
        between = sum(math.gcd(a, b) for a, b in combinations(lengths, 2))
        orbits = between + sum(k // 2 for k in lengths) if undirected else 2 * between + n - len(lengths)
        total += Fraction(2**orbits, math.prod(k**times * math.factorial(times) for k, times in cycle_type.items()))
    return int(total)


def as_problem(knows: Sequence[int]) -> Problem:
    """The problem of one row, with the labels 1 to n."""
    labels = [str(i + 1) for i in range(len(knows))]
    return Problem(labels, [(label, [labels[j] for j in members(int(k))]) for label, k in zip(labels, knows)])


def digraphs(n: int, *, undirected: bool = False) -> Iterator[Problem]:
    """Every digraph on n vertices, once for each isomorphism class.

    Examples
    --------
    >>> [sum(1 for _ in digraphs(n)) for n in range(5)]
    [1, 1, 3, 16, 218]
    """
    check_order(n, undirected)
    return (as_problem(row) for piece in pieces(n, undirected) for row in piece.tolist())

"""MAIS and binary minrank for whole arrays of small digraphs, each backed by evidence that the checker accepted.

A graph is a row of masks, one for each vertex: bit j of ``graph[i]`` says that receiver i knows message j.
The proof of an acyclic order is checked once, on the graph with the most arcs that allow it. A code is checked
once for each receiver, with each side information that it meets.
"""

from collections import defaultdict
from functools import cache
from typing import NamedTuple

import numpy as np

from entrobound.certificates.kernel.checker import Checker
from entrobound.certificates.kernel.linear import LinearCode
from entrobound.entropy.enumeration import as_problem
from entrobound.entropy.masks import Masks
from entrobound.entropy.problem import Problem
from entrobound.entropy.sets import Array, mask_of, members
from entrobound.lp.joining import acyclic_proof

MOST_VERTICES = 7

# A decoding order is packed into one number. Vertex i is the digit i + 1, and the first vertex is the lowest digit.
# No digit is 0, so a longer order is always a larger number.
_ORDER_BASE = MOST_VERTICES + 1
_EMPTY_ORDER, _NO_ORDER = 0, -1

Basis = tuple[int, ...]  # the sums that a binary code sends, each as the mask of its messages


class _Proved(NamedTuple):
    """The bound that a decoding order proves, and the graph on which the checker accepted that."""

    bound: int
    graph: list[int]


def mais(graphs: Array) -> Array:
    """The size of each graph's largest acyclic set."""
    n = graphs.shape[1]
    orders, order_of_graph = np.unique(_longest_orders(graphs), return_inverse=True)
    proved = [_check_order(n, packed) for packed in orders.tolist()]
    # A proof still holds when arcs are removed, so each graph need only lie within the one that was checked.
    allowed_arcs = np.array([entry.graph for entry in proved], graphs.dtype).reshape(len(orders), n)
    if (graphs & ~allowed_arcs[order_of_graph]).any():
        raise AssertionError("a graph has an arc that its acyclic order does not allow")
    return np.array([entry.bound for entry in proved])[order_of_graph]


def _longest_orders(graphs: Array) -> Array:
    """Each graph's longest decoding order, packed. A set has one if some vertex can go before an order of the rest."""
    count, n = graphs.shape
    orders = np.full((1 << n, count), _NO_ORDER, np.int32)  # by set and graph
    orders[0] = _EMPTY_ORDER
    for subset in range(1, 1 << n):
        for first in members(subset):
            rest = orders[subset ^ (1 << first)]
            knows_none_of_the_rest = (graphs[:, first] & subset) == 0
            longer = rest * _ORDER_BASE + (first + 1)
            np.copyto(orders[subset], longer, where=(rest != _NO_ORDER) & knows_none_of_the_rest)
    longest: Array = orders.max(axis=0)
    return longest


def _unpack_order(packed: int) -> list[int]:
    order = []
    while packed != _EMPTY_ORDER:
        packed, digit = divmod(packed, _ORDER_BASE)
        order.append(digit - 1)
    return order


@cache
def _check_order(n: int, packed: int) -> _Proved:
    """Check an order's proof on the graph with every arc, except those from a vertex of the order to a later one."""
    order, everything = _unpack_order(packed), mask_of(range(n))
    knows = [everything & ~(1 << i) for i in range(n)]
    for place, i in enumerate(order):
        knows[i] &= ~mask_of(order[place:])
    problem = as_problem(knows)
    proof = acyclic_proof(problem, [problem.messages[i] for i in order])
    Checker().proof(proof)
    return _Proved(int(proof.bound), Masks(problem).common)


class BinaryCodes:
    """Every scalar binary code on n messages, numbered shortest first, with the receivers that each serves."""

    def __init__(self, n: int) -> None:
        self.n = n
        self.bases = sorted(_subspaces(n), key=lambda basis: (len(basis), sum(row.bit_count() for row in basis)))
        self.lengths = np.array([len(basis) for basis in self.bases])
        self._serves = np.packbits(_service_table(n, self.bases), axis=2)  # eight codes to a byte
        # A use is a code's number, a receiver and its side information, packed as an index into this shape.
        self._use_shape = (len(self.bases), n, 1 << n)
        self._checked_uses: set[int] = set()

    def shortest(self, graphs: Array) -> Array:
        """The number of each graph's shortest code, which the checker has accepted."""
        serves_all = np.full((len(graphs), self._serves.shape[2]), 0xFF, np.uint8)
        for receiver in range(self.n):
            serves_all &= self._serves[receiver, graphs[:, receiver]]
        numbers = _first_set_bits(serves_all)
        self._check_new_uses(numbers, graphs)
        return numbers

    def code(self, number: int) -> LinearCode:
        rows = tuple(tuple((_label(i), 0, 1) for i in members(row)) for row in self.bases[number])
        return LinearCode(modulus=2, symbols=1, rows=rows)

    def _check_new_uses(self, numbers: Array, graphs: Array) -> None:
        """Check each code on one problem, made of the receivers that it has not met before."""
        uses = np.ravel_multi_index((numbers[:, None], np.arange(self.n), graphs), self._use_shape)
        new_uses = set(np.unique(uses).tolist()) - self._checked_uses
        receivers_of = defaultdict(list)
        for use in new_uses:
            number, receiver, knows = map(int, np.unravel_index(use, self._use_shape))
            receivers_of[number].append((_label(receiver), [_label(j) for j in members(knows)]))
        messages = [_label(i) for i in range(self.n)]
        for number, receivers in receivers_of.items():
            Checker().witness(Problem(messages, receivers), self.code(number))
        self._checked_uses |= new_uses


@cache
def binary_codes(n: int) -> BinaryCodes:
    """This process's table for graphs of one size."""
    return BinaryCodes(n)


def _label(vertex: int) -> str:
    return str(vertex + 1)


def _subspaces(n: int) -> list[Basis]:
    """Every subspace of GF(2)^n once, in reduced echelon form. A row's pivot is its highest bit."""
    bases: list[Basis] = [()]
    for pivot in range(n):
        for basis in list(bases):
            earlier_pivots = mask_of(row.bit_length() - 1 for row in basis)
            new_rows = [(1 << pivot) | low for low in range(1 << pivot) if not low & earlier_pivots]
            bases += [(*basis, row) for row in new_rows]
    return bases


def _span(basis: Basis) -> list[int]:
    span = [0]
    for row in basis:
        span += [vector ^ row for vector in span]
    return span


def _service_table(n: int, bases: list[Basis]) -> Array:
    """Whether a receiver decodes, by receiver, side information and code.

    It does when the code spans a useful vector: one in which its own message is the only unknown.
    """
    spans = np.zeros((1 << n, len(bases)), np.float32)  # by vector and code; floats multiply fastest
    for number, basis in enumerate(bases):
        spans[_span(basis), number] = 1
    masks = np.arange(1 << n)
    unknown_part = masks[None, :] & ~masks[:, None]  # by side information and vector
    own_message = (1 << np.arange(n))[:, None, None]
    useful = unknown_part == own_message  # by receiver, side information and vector
    table: Array = (useful.astype(np.float32) @ spans) > 0
    return table


def _first_set_bits(packed: Array) -> Array:
    """The position of the first 1 in each row of what ``np.packbits`` gave."""
    byte_position = (packed != 0).argmax(axis=1)
    byte = packed[np.arange(len(packed)), byte_position]
    bit_position = np.unpackbits(byte[:, None], axis=1).argmax(axis=1)
    positions: Array = 8 * byte_position + bit_position
    return positions

"""Scalar codes from fitting matrices that are constant on the orbits of arcs.

A fitting matrix has no 0 on its diagonal, and is 0 where a receiver does not know a message. A basis of its rows is a
code. With few orbits, every such matrix over a small field can be tried.
"""

from collections.abc import Iterator, Sequence
from itertools import product
from random import Random

import numpy as np

from entrobound.certificates.kernel.linear import LinearCode
from entrobound.codes.blocks import as_code
from entrobound.codes.elimination import row_basis
from entrobound.entropy.masks import Masks
from entrobound.entropy.sets import Array, Permutation, members
from entrobound.entropy.symmetry import random_element
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import TooLarge

_PRIMES = (2, 3, 5, 7, 11, 13)
_MOST_MESSAGES = 1200
_MOST_MATRICES = 130  # for one group and one field
_SUBGROUPS = 12


def plain_codes(masks: Masks, clock: Clock) -> Iterator[LinearCode]:
    """From I + cA, where A has every arc. That needs no automorphism."""
    yield from _shorter_codes(masks, [_arcs(masks).astype(int) - 1], masks.n + 1, clock)


def invariant_codes(masks: Masks, generators: Sequence[Permutation], beat: int, clock: Clock) -> Iterator[LinearCode]:
    """Ever shorter codes of fewer rows than given, from the whole group and from some subgroups drawn at random."""
    random, groups = Random(0), [generators] if generators else []
    for k in range(_SUBGROUPS if generators else 0):
        groups.append([random_element(generators, random) for _ in range(1 + k % 2)])
    partitions = {labels.tobytes(): labels for labels in (_orbits(masks, group, clock) for group in groups)}
    yield from _shorter_codes(masks, sorted(partitions.values(), key=np.max), beat, clock)


def _arcs(masks: Masks) -> Array:
    if masks.n > _MOST_MESSAGES or len(set(masks.weights)) > 1:
        raise TooLarge
    arcs = np.zeros((masks.n, masks.n), bool)
    for i, knows in enumerate(masks.common):
        arcs[i, list(members(knows))] = True
    return arcs


def _orbits(masks: Masks, group: Sequence[Permutation], clock: Clock) -> Array:
    """The number of each arc's orbit, and −1 where there is no arc."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components

    tails, heads = np.nonzero(_arcs(masks))
    clock.tick(500 + masks.sweep_work + masks.n**2 / 50 + len(tails) * len(group) / 10)
    labels = np.full((masks.n, masks.n), -1)
    labels[tails, heads] = own = np.arange(len(tails))
    images = np.concatenate([labels[np.take(g, tails), np.take(g, heads)] for g in group])
    graph = csr_array((np.ones(len(images)), (np.resize(own, len(images)), images)), (len(own), len(own)))
    labels[tails, heads] = connected_components(graph, directed=False)[1]
    return labels


def _shorter_codes(masks: Masks, partitions: Sequence[Array], beat: int, clock: Clock) -> Iterator[LinearCode]:
    for labels, prime in product(partitions, _PRIMES):
        count = int(labels.max()) + 1
        for values in product(range(prime), repeat=count) if prime**count <= _MOST_MATRICES else ():
            matrix = np.array([*values, 0], np.int16)[labels] + np.eye(masks.n, dtype=np.int16)
            if (rows := row_basis(matrix, prime, clock, fewer_than=beat)) is not None:
                beat, symbols = len(rows), range(masks.weights[0])
                sums = ([(i, s, c) for i, c in enumerate(matrix[r].tolist()) if c] for r in rows for s in symbols)
                yield as_code(masks, prime, masks.unit, sums)

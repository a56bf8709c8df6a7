"""Maximum-distance-separable codes: sums from which any few unknowns can be solved for."""

from collections.abc import Sequence
from functools import partial
from itertools import islice, product

import numpy as np
from sympy import ZZ, nextprime
from sympy.polys.galoistools import gf_irreducible_p

from entrobound.codes.blocks import Block, Sum
from entrobound.entropy.masks import Masks
from entrobound.entropy.sets import members


def partial_clique_block(masks: Masks, mask: int, length: int | None = None) -> Block:
    """As many sums as the most of these messages that a receiver of one lacks."""
    if length is None:
        length = max(((mask & ~knows).bit_count() for i, knows in masks.receivers if mask >> i & 1), default=1)
    return Block(mask, length, partial(mds_sums, [[(i, 0)] for i in members(mask)], length, 2))


def roomy_prime(count: int) -> int:
    """The least prime modulo which ``mds_sums`` of so many groups needs only one symbol."""
    return int(nextprime(max(count - 2, 1)))


def mds_sums(groups: Sequence[Sequence[tuple[int, int]]], length: int, prime: int) -> tuple[int, list[Sum]]:
    """k, and sums that give any ``length`` of the groups' totals to one who knows the other totals.

    A group lists (position, piece). This is an extended Reed-Solomon code over GF(prime^k), written
    over the prime field, so each piece is k symbols.
    """
    if length == len(groups):
        return 1, [[(i, piece, 1) for i, piece in group] for group in groups]
    if length in (1, len(groups) - 1):  # one sum of all, or each group less the last
        first = [[(i, piece, 1) for i, piece in group] for group in groups]
        return 1, [[t for row in first for t in row]] if length == 1 else [row + first[-1] for row in first[:-1]]
    k = next(k for k in range(1, len(groups)) if prime**k + 1 >= len(groups))
    one = np.eye(k, dtype=int)
    powers = [
        [np.linalg.matrix_power(x.astype(object), e) % prime for e in range(length)]
        for x in _field(prime, k, len(groups) - 1)
    ]
    powers.append([one if e == length - 1 else 0 * one for e in range(length)])
    return k, [
        [
            (i, piece * k + s, int(matrices[e][r, s]))
            for group, matrices in zip(groups, powers)
            for i, piece in group
            for s in range(k)
            if matrices[e][r, s]
        ]
        for e in range(length)
        for r in range(k)
    ]


def _field(prime: int, k: int, count: int) -> list[np.ndarray]:
    """Some elements of GF(prime^k), as matrices: polynomials in the companion matrix of an irreducible one."""
    tail = next(c for c in product(range(prime), repeat=k) if gf_irreducible_p([1, *c], prime, ZZ))
    companion = np.eye(k, k=-1, dtype=int)
    companion[:, -1] = [-c % prime for c in reversed(tail)]
    basis = np.array([np.linalg.matrix_power(companion, e) % prime for e in range(k)])
    return [np.tensordot(c, basis, 1) % prime for c in islice(product(range(prime), repeat=k), count)]

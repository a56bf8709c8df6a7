"""Gaussian elimination modulo a prime."""

from collections.abc import Iterable

from entrobound.entropy.sets import Array
from entrobound.solvers.clock import Clock


def row_basis(matrix: Array, prime: int, clock: Clock, fewer_than: int) -> list[int] | None:
    """The numbers of some rows that span the others, unless that takes too many. The entries' type must hold prime²."""
    left, basis = matrix % prime, list[int]()
    for number, row in enumerate(left):
        if row.any():
            if len(basis) + 1 >= fewer_than:
                return None
            basis.append(number)
            pivot, below = row.argmax(), left[number + 1 :]
            clock.tick(20 + below.size / 150)
            below -= below[:, pivot, None] * (row * pow(int(row[pivot]), -1, prime) % prime)
            below %= prime
    return basis


def echelon(rows: Iterable[dict[int, int]], prime: int, clock: Clock) -> dict[int, dict[int, int]]:
    """A basis of some sparse rows, by the last column of each, which is that of no other."""
    basis: dict[int, dict[int, int]] = {}
    for given in rows:
        row = {column: c % prime for column, c in given.items() if c % prime}
        while row and (other := basis.get(last := max(row))):
            clock.tick(2 + (len(row) + len(other)) / 3)
            times = row[last] * pow(other[last], -1, prime)
            row = {k: c for k in row.keys() | other.keys() if (c := (row.get(k, 0) - times * other.get(k, 0)) % prime)}
        if row:
            basis[max(row)] = row
    return basis

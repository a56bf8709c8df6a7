"""The index-coding problem of a matroid, after Blasiak, Kleinberg and Lubetzky."""

from collections.abc import Collection, Iterable
from itertools import combinations

from entrobound.entropy.problem import Problem


def of_circuits(circuits: Iterable[Collection[str]], elements: Iterable[str], source: str | None = None) -> Problem:
    """Each element of each circuit is wanted by a receiver who knows the rest of that circuit."""
    receivers = [(wants, set(circuit) - {wants}) for circuit in circuits for wants in circuit]
    return Problem(elements, receivers, source=source)


def paving(elements: str, rank: int, dependent: str) -> list[Collection[str]]:
    """The circuits of a matroid whose only dependent sets of at most its rank are these words."""
    small = dependent.split()
    large = (some for some in combinations(elements, rank + 1) if not any(set(word) <= set(some) for word in small))
    return [*small, *large]

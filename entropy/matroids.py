"""The index-coding problem of a matroid, after Blasiak, Kleinberg and Lubetzky."""

from collections.abc import Collection, Iterable, Sequence
from itertools import combinations

import numpy as np

from entrobound.entropy.errors import InputError
from entrobound.entropy.problem import Problem
from entrobound.entropy.sets import mask_of, members, pack

MAX_ELEMENTS, MAX_CIRCUITS = 64, 1000


def of_circuits(circuits: Iterable[Collection[str]], elements: Iterable[str], source: str | None = None) -> Problem:
    """Each element of each circuit is wanted by a receiver who knows the rest of that circuit."""
    receivers = [(wants, set(circuit) - {wants}) for circuit in circuits for wants in circuit]
    return Problem(elements, receivers, source=source)


def require_circuits(circuits: Sequence[Collection[str]], elements: Sequence[str]) -> None:
    """Refuse sets that are not all the circuits of a matroid, since their problem would silently be another."""
    if len(elements) > MAX_ELEMENTS or len(circuits) > MAX_CIRCUITS:
        raise InputError(f"too large: the limits are {MAX_ELEMENTS} elements and {MAX_CIRCUITS:,} circuits")
    names, masks = Problem(elements, []), pack((mask_of(map(elements.index, c)) for c in circuits), MAX_ELEMENTS)

    def spelt(mask: int) -> str:
        return names.spell(elements[i] for i in members(int(mask)))

    for small, large in np.argwhere((masks[:, None] & ~masks == 0) & (masks[:, None] != masks))[:1]:
        raise InputError(f"the circuit {spelt(masks[large])} holds the circuit {spelt(masks[small])}")
    for i, element in enumerate(elements):
        through, others = (np.unique(masks[(masks >> i & 1) == has]) for has in (1, 0))
        for k, circuit in enumerate(through):
            unions = through[k + 1 :] | circuit
            distinct, first = np.unique(unions, return_index=True)
            for lacking in first[~(others & ~distinct[:, None] == 0).any(1)][:1]:
                raise InputError(
                    f"the circuits {spelt(circuit)} and {spelt(through[k + 1 + lacking])} share {element}, so a "
                    "matroid has a circuit in their union without it, but none is listed; list every circuit"
                )


def paving(elements: str, rank: int, dependent: str) -> list[Collection[str]]:
    """The circuits of a matroid whose only dependent sets of at most its rank are these words."""
    small = dependent.split()
    large = (some for some in combinations(elements, rank + 1) if not any(set(word) <= set(some) for word in small))
    return [*small, *large]

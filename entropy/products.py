"""Products of problems. The message of a pair (a, b) has the label a_b, and the product of their weights."""

import json
from itertools import product

from entrobound.entropy.catalogue import check_size
from entrobound.entropy.problem import Problem


def product_of(outer: Problem, inner: Problem, *, lexicographic: bool) -> Problem:
    """Each pair of receivers, of a and of b, is a receiver of (a, b).

    It knows (a, b') for each b' that the second knows. For each a' that the first knows, it knows (a', b) in the
    Cartesian product, and every (a', b') in the lexicographic one.
    """
    arcs = [sum(len(knows) for _, knows in factor.receivers) for factor in (outer, inner)]
    across = arcs[0] * len(inner.receivers) * (len(inner.messages) if lexicographic else 1)
    vertices = max(len(outer.messages) * len(inner.messages), len(outer.receivers) * len(inner.receivers))
    check_size(vertices, across + arcs[1] * len(outer.receivers))
    label = {(a, b): f"{a}_{b}" for a, b in product(outer.messages, inner.messages)}
    if len(set(label.values())) < len(label):
        label = {pair: json.dumps(pair, ensure_ascii=False) for pair in label}
    receivers = []
    for (a, first), (b, second) in product(outer.receivers, inner.receivers):
        pairs = [*product(first, inner.messages if lexicographic else [b]), *product([a], second)]
        receivers.append((label[a, b], map(label.__getitem__, pairs)))
    weights = {name: outer.weights[a] * inner.weights[b] for (a, b), name in label.items()}
    source = f"a {'lexicographic' if lexicographic else 'Cartesian'} product"
    return Problem(label.values(), receivers, weights, source=source, notes=dict.fromkeys(outer.notes + inner.notes))

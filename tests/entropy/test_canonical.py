"""The compiled canonical forms, against a trial of every relabelling and against Burnside's count."""

import random
from itertools import permutations

import numpy as np
import pytest

from entrobound.entropy import canonical, enumeration


def largest_number(arcs, n):
    """By the definition: a block for each vertex, with its arcs from and to each earlier one."""

    def number(order):
        pairs = (
            (a, b) for k, later in enumerate(order) for first in order[:k] for a, b in [(first, later), (later, first)]
        )
        return int("0" + "".join(str(int(pair in arcs)) for pair in pairs), 2)

    return max(map(number, permutations(range(n))))


@pytest.mark.parametrize(("n", "count"), [(1, 1), (2, 10), (4, 50), (6, 40), (7, 10)])
def test_the_canonical_number_is_the_largest_of_any_labelling(n, count):
    rng = random.Random(n)
    sample = [{arc for arc in permutations(range(n), 2) if rng.random() < p} for p in np.linspace(0, 1, count)]
    sample.append({(i, (i + step) % n) for i in range(n) for step in (1, 3) if step < n})
    graphs = np.array([[sum(1 << j for k, j in arcs if k == i) for i in range(n)] for arcs in sample], np.uint16)
    numbers = canonical.numbers_of(graphs)
    assert (canonical.graphs_of(numbers, n) == graphs).all()
    canonical.make_canonical(numbers, canonical.arc_values(n), canonical.scratch(n))
    assert numbers.tolist() == [largest_number(arcs, n) for arcs in sample]


@pytest.mark.parametrize(("n", "undirected", "count"), [(5, False, 9608), (7, True, 1044), (8, True, 12346)])
def test_each_graph_is_listed_once_in_its_canonical_labelling(n, undirected, count):
    listed = canonical.numbers_of(np.concatenate(list(enumeration.pieces(n, undirected))))
    canonical.make_canonical(numbers := listed.copy(), canonical.arc_values(n), canonical.scratch(n))
    assert (numbers == listed).all()
    assert len(set(listed.tolist())) == len(listed) == enumeration.count(n, undirected) == count

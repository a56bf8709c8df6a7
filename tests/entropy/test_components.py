import graphs
import networkx as nx
import pytest

import entrobound
from entrobound.entropy.components import components


@pytest.mark.parametrize("seed", range(40))
def test_the_components_are_those_of_networkx_and_nobody_knows_a_later_one(seed):
    problem = entrobound.read(graphs.random_digraph(5 + seed, 1.6 / (5 + seed), seed))
    found = components(problem)
    assert sorted(map(sorted, found)) == sorted(map(sorted, nx.strongly_connected_components(problem.to_networkx())))
    place = {message: k for k, block in enumerate(found) for message in block}
    assert all(place[j] <= place[i] for i, j in problem.arcs)

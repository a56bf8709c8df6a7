"""Seeded graphs for benchmarks and tests, each a bare dict of side information under a random relabelling."""

import functools
import random

Graph = dict[int, list[int]]
DENSITIES = (0.3, 0.5, 0.7)
HARD_TWENTY = "&S?WxpUqGNtmgjgqDc}WrlBUL{ZGJGTCOAPCMR~xZlPKAq]`\\zIMgjWwglSr[o`PjNbjO"  # its bound is 43/6


def random_digraph(n: int, p: float, seed: int) -> Graph:
    """Each arc with probability p."""
    rng = random.Random(f"{n} {p} {seed}")
    return {i: [j for j in range(n) if j != i and rng.random() < p] for i in range(n)}


def thinned_digraph(n: int, p: float, seed: int) -> Graph:
    """A random digraph whose arcs are then removed, in random order, for as long as MAIS stays the same."""
    graph = random_digraph(n, p, seed)
    arcs = [(i, j) for i in graph for j in graph[i]]
    random.Random(seed).shuffle(arcs)
    before = mais(graph)
    for i, j in arcs:
        thinner = {**graph, i: [k for k in graph[i] if k != j]}
        if mais(thinner) == before:
            graph = thinner
    return graph


def mais(graph: Graph) -> int:
    """The size of the largest acyclic set, by plain recursion on its first vertex."""
    place = {label: k for k, label in enumerate(graph)}
    blocked = [sum(1 << place[j] for j in (i, *knows)) for i, knows in graph.items()]

    @functools.cache
    def largest(left: int) -> int:
        return max((1 + largest(left & ~mask) for k, mask in enumerate(blocked) if left >> k & 1), default=0)

    return largest((1 << len(graph)) - 1)


def cycle(n: int, chords: int = 0, seed: int = 0) -> Graph:
    """The undirected cycle, with some random chords."""
    edges = {frozenset((i, (i + 1) % n)) for i in range(n)}
    rng = random.Random(f"{n} {chords} {seed}")
    while len(edges) < n + chords:
        edges.add(frozenset(rng.sample(range(n), 2)))
    return {i: [j for j in range(n) if frozenset((i, j)) in edges] for i in range(n)}


def ring_of(n: int, other: Graph) -> Graph:
    """The Cartesian product of a cycle and a graph."""
    m = len(other)
    return {
        i * m + j: [k * m + j for k in ring] + [i * m + k for k in other[j]]
        for i, ring in cycle(n).items()
        for j in other
    }


def path(n: int) -> Graph:
    return {i: [j for j in (i - 1, i + 1) if 0 <= j < n] for i in range(n)}


def complement(graph: Graph) -> Graph:
    return {i: [j for j in graph if j != i and j not in knows] for i, knows in graph.items()}


def chained_components(n: int, seed: int) -> Graph:
    """About n vertices in strongly connected components of up to 8, with arcs to earlier components."""
    rng, graph = random.Random(seed), Graph()
    while (start := len(graph)) < n:
        size = rng.randint(3, 8)
        block = cycle(size) if rng.random() < 0.3 else random_digraph(size, 0.5, rng.randrange(10**9))
        for i, knows in block.items():
            graph[start + i] = [start + j for j in knows] + rng.sample(range(start), min(start, 1))
    return graph


def relabelled(graph: Graph, seed: int) -> Graph:
    """The same graph with other labels, in another order."""
    labels = list(range(1, len(graph) + 1))
    random.Random(seed).shuffle(labels)
    new = dict(zip(graph, labels))
    return dict(sorted((new[i], sorted(new[j] for j in knows)) for i, knows in graph.items()))

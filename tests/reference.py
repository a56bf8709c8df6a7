"""Slow and obvious versions of what the product computes, written from the definitions and sharing no code with it."""

import random
from fractions import Fraction
from itertools import chain, combinations, permutations, product

import networkx as nx
from scipy.optimize import linprog

from entrobound import Problem


def subsets(items):
    items = list(items)
    return [frozenset(s) for s in chain.from_iterable(combinations(items, k) for k in range(len(items) + 1))]


def partitions(items):
    if not items:
        yield []
        return
    first, *rest = items
    for others in subsets(rest):
        for more in partitions([x for x in rest if x not in others]):
            yield [others | {first}, *more]


def knows(problem):
    return dict(problem.receivers)


def random_problem(seed, most=6):
    """Weighted groupcast, with zero weights and unwanted messages among them."""
    rng = random.Random(seed)
    labels = [f"m{i}" for i in range(rng.randint(2, most))]
    wanted = [m for m in labels if rng.random() < 0.92] + rng.choices(labels, k=rng.randint(0, 2))
    receivers = [(m, [k for k in labels if k != m and rng.random() < 0.6]) for m in wanted]
    return Problem(labels, receivers, {m: rng.choice([0, 1, 1, 1, 2, "1/2", "2/3"]) for m in labels})


def mais(problem):
    graph = problem.to_networkx()
    return max(len(s) for s in subsets(graph) if nx.is_directed_acyclic_graph(graph.subgraph(s)))


def is_clique(problem, block):
    return all(block - {i} <= knows(problem)[i] for i in block)


def _best_partition(problem, length):
    return min(sum(map(length, blocks)) for blocks in partitions(list(problem.messages)))


def clique_cover(problem):
    return _best_partition(problem, lambda block: 1 if is_clique(problem, block) else len(block))


def cycle_cover(problem):
    graph = problem.to_networkx()
    return _best_partition(
        problem, lambda block: len(block) - (not nx.is_directed_acyclic_graph(graph.subgraph(block)))
    )


def local_chromatic(problem):
    colourings = [p for p in partitions(list(problem.messages)) if all(is_clique(problem, block) for block in p)]
    return min(max(sum(not block <= known for block in p) for known in knows(problem).values()) for p in colourings)


def _best_sharing(problem, lengths):
    rows = [[-(m in block) for block in lengths] for m in problem.messages]
    return Fraction(linprog(list(lengths.values()), rows, [-1] * len(rows)).fun).limit_denominator(100)


def fractional_clique_cover(problem):
    return _best_sharing(problem, {s: 1 for s in subsets(problem.messages)[1:] if is_clique(problem, s)})


def fractional_partial_clique_cover(problem):
    return _best_sharing(
        problem, {s: max(len(s - knows(problem)[i]) for i in s) for s in subsets(problem.messages)[1:]}
    )


def interlinked_cycle_cover(problem):
    """Try every inner set, every grouping of the rest into super vertices, and every choice of arcs."""
    known = knows(problem)

    def is_interlinked(graph, inner):
        for i, j in permutations(inner, 2):
            if len(list(nx.all_simple_paths(graph.subgraph(set(graph) - inner | {i, j}), i, j))) != 1:
                return False
        return all(len(inner.intersection(cycle)) != 1 for cycle in nx.simple_cycles(graph))

    def length(block):
        best = len(block)
        for inner in (s for s in subsets(block) if len(s) > 1):
            for groups in partitions(sorted(block - inner)):
                if 1 + len(groups) < best and all(is_clique(problem, group) for group in groups):
                    singles = {frozenset([i]) for i in inner}
                    nodes = [*singles, *groups]
                    arcs = [(u, v) for u, v in permutations(nodes, 2) if all(v <= known[i] for i in u)]
                    choices = subsets(arcs) if groups else [arcs]
                    graphs = (nx.DiGraph({u: [v for w, v in chosen if w == u] for u in nodes}) for chosen in choices)
                    if any(is_interlinked(graph, singles) for graph in graphs):
                        best = 1 + len(groups)
        return best

    return _best_partition(problem, length)


def rank(rows, p):
    rows, count = [list(row) for row in rows], 0
    while rows:
        row = rows.pop()
        if pivot := next(((j, x) for j, x in enumerate(row) if x % p), None):
            count += 1
            rows = [[(a * pivot[1] - b * other[pivot[0]]) % p for a, b in zip(other, row)] for other in rows]
    return count


def minrank(problem, p):
    known = knows(problem)
    rows = [list(product(*(range(p) if j in known[i] else [int(i == j)] for j in known))) for i in known]
    return min(rank(matrix, p) for matrix in product(*rows))


def decodes(problem, modulus, rows):
    """Whether no two message tuples with one broadcast confuse a receiver of a scalar code."""
    silent = [
        dict(zip(problem.messages, x))
        for x in product(range(modulus), repeat=len(problem.messages))
        if all(sum(c * x[problem.index[m]] for m, _, c in row) % modulus == 0 for row in rows)
    ]
    return not any(x[wants] and not any(x[m] for m in known) for x in silent for wants, known in problem.receivers)


def fractional_local_chromatic(problem):
    """By one linear program on every clique."""
    cliques = [set(block) for block in subsets(problem.messages) if block and is_clique(problem, block)]
    covers = [[-(m in clique) for clique in cliques] + [0] for m in problem.messages]
    hears = [[int(not clique <= known) for clique in cliques] + [-1] for _, known in problem.receivers]
    limits = [-float(problem.weights[m]) for m in problem.messages] + [0] * len(hears)
    return linprog([0] * len(cliques) + [1], covers + hears, limits).fun

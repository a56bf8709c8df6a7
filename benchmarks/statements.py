"""Statements for benchmarks and tests, each as a claim or an objective with its assumptions."""

import random
from itertools import combinations

Question = tuple[str, list[str]]


def names(n: int) -> list[str]:
    return [f"X{i}" for i in range(1, n + 1)]


def data_processing(n: int, true: bool = True) -> Question:
    """The ends of a Markov chain share no more than two links in its middle."""
    x, sign = names(n), "<=" if true else ">="
    return f"I({x[0]};{x[-1]}) {sign} I({x[n // 2 - 1]};{x[n // 2]})", ["/".join(x)]


def markov_gaps(n: int, true: bool = True) -> Question:
    """Given every other link of a Markov chain, the rest are independent; but not given just the first."""
    x = names(n)
    gaps = range(1, n - 1, 2)
    apart = " + ".join(f"H({x[k]}|{x[k - 1]},{x[k + 1]})" if true else f"H({x[k]}|{x[0]})" for k in gaps)
    return f"H({','.join(x[k] for k in gaps)}|{','.join(x[::2])}) >= {apart}", ["/".join(x)]


def han(n: int, true: bool = True) -> Question:
    """Han's inequality, or the same with one joint entropy too many."""
    x = names(n)
    left_out = " + ".join(f"H({','.join(part)})" for part in combinations(x, n - 1))
    return f"{left_out} >= {n - 1 if true else n} H({','.join(x)})", []


def shearer(n: int, true: bool = True) -> Question:
    """Windows of three round a cycle cover each variable three times, and not four."""
    x = names(n)
    windows = " + ".join(f"H({x[i - 2]},{x[i - 1]},{x[i]})" for i in range(n))
    return f"{windows} >= {3 if true else 4} H({','.join(x)})", []


def sum_of_basic(n: int, seed: int, true: bool = True) -> Question:
    """Random conditional informations, written out in entropies; in the false one, with one of them subtracted."""
    rng, x, terms = random.Random(f"{n} {seed}"), names(n), []
    for k in range(6):
        order, (i, j, m) = rng.sample(x, n), sorted(rng.sample(range(1, n + 1), 3))
        a, b, c = order[:i], order[i:j], order[j:m]
        plus, minus = ("+", "-") if true or k else ("-", "+")
        signed = (plus, a + c), (plus, b + c), (minus, a + b + c), (minus, c)
        terms += [f"{sign} H({','.join(part)})" for sign, part in signed]
    return f"{' '.join(terms)} >= 0", []


def secret_sharing(edges: list[tuple[int, int]]) -> Question:
    """The largest share, where each edge recovers a secret of one unit and each independent set learns nothing."""
    vertices = sorted({v for edge in edges for v in edge})
    sets = [s for k in range(1, len(vertices)) for s in combinations(vertices, k)]
    independent = [set(s) for s in sets if not any(u in s and v in s for u, v in edges)]
    maximal = [s for s in independent if not any(s < other for other in independent)]
    given = ["H(S) = 1", *(f"H(P{v}) <= M" for v in vertices), *(f"S:P{u},P{v}" for u, v in edges)]
    return "M", given + [f"S.{','.join(f'P{v}' for v in sorted(s))}" for s in maximal]


def distributed(receivers: dict[int, list[int]]) -> Question:
    """The sum rate of index coding with a server of capacity 1 for each set of messages."""
    servers = [s for k in range(1, len(receivers) + 1) for s in combinations(receivers, k)]
    sent = {f"Y{''.join(map(str, s))}": ",".join(f"X{i}" for i in s) for s in servers}
    given = [".".join(f"X{i}" for i in receivers), *(f"R{i} <= H(X{i})" for i in receivers)]
    given += [line for y, held in sent.items() for line in (f"H({y}) <= 1", f"{y}:{held}")]
    given += [f"X{i}:{','.join([*sent, *(f'X{j}' for j in knows)])}" for i, knows in receivers.items()]
    return " + ".join(f"R{i}" for i in receivers), given

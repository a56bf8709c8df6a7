"""Graphs by name: those of Ong's paper on five receivers, other known instances, and families. Messages are 1 to n."""

import itertools
import re
from collections.abc import Callable, Iterable
from functools import cache
from math import isqrt

from entrobound.entropy.errors import InputError, brief
from entrobound.entropy.matroids import of_circuits, paving
from entrobound.entropy.problem import Problem

MAX_VERTICES = 100_000
MAX_ARCS = 2_000_000

Arcs = set[tuple[int, int]]
Graph = tuple[int, Arcs]


def _arcs(text: str) -> Arcs:
    """Arcs from words such as 3>1,4 (3 knows 1 and 4) and 3-1,4 (and they know 3)."""
    arcs = set()
    for tail, sign, heads in re.findall(r"(\d+)([->])([\d,]+)", text):
        for head in heads.split(","):
            arcs.add((int(tail), int(head)))
            if sign == "-":
                arcs.add((int(head), int(tail)))
    return arcs


def _complement(n: int, arcs: Arcs) -> Graph:
    return n, set(itertools.permutations(range(1, n + 1), 2)) - arcs


def _cayley(n: int, adjacent: Callable[[int, int], bool]) -> Graph:
    return n, {(i + 1, j + 1) for i, j in itertools.permutations(range(n), 2) if adjacent(i, j)}


def check_size(n: int, arcs: int = 0) -> None:
    if n > MAX_VERTICES or arcs > MAX_ARCS:
        raise InputError(f"too large: the limits are {MAX_VERTICES:,} vertices and {MAX_ARCS:,} arcs")


def _require(condition: bool, rule: str) -> None:
    if not condition:
        raise InputError(rule)


def _circulant(n: int, steps: Iterable[int]) -> Graph:
    check_size(n)
    distinct = {step % n for step in steps}
    check_size(n, n * len(distinct))
    return n, {(i + 1, (i + step) % n + 1) for i in range(n) for step in distinct}


def _cycle(n: int) -> Graph:
    _require(n >= 3, "a cycle has at least 3 vertices")
    return _circulant(n, (1, -1))


def _cycle_complement(n: int) -> Graph:
    _require(n >= 3, "a cycle has at least 3 vertices")
    return _circulant(n, range(2, n - 1))


def _directed_cycle(n: int) -> Graph:
    _require(n >= 2, "a directed cycle has at least 2 vertices")
    return _circulant(n, (1,))


def _directed_circulant(n: int, *steps: int) -> Graph:
    _require(all(0 < step < n for step in steps), "each step of a circulant lies between 1 and N - 1")
    return _circulant(n, steps)


def _undirected_circulant(n: int, *steps: int) -> Graph:
    return _directed_circulant(n, *steps, *(n - step for step in steps))


def _neighbouring_side_information(n: int, after: int, before: int) -> Graph:
    _require(after + before < n, "D + U must be less than K")
    return _circulant(n, itertools.chain(range(1, after + 1), range(n - before, n)))


def _neighbouring_interference(n: int, after: int, before: int) -> Graph:
    _require(after + before < n, "D + U must be less than K")
    return _circulant(n, range(after + 1, n - before))


def _paley(q: int) -> Graph:
    """i knows j where j - i is a square in GF(q). Vertex v + 1 is the polynomial with the base-p digits of v."""
    check_size(q, q * (q // 2))
    p = next((d for d in range(2, isqrt(q) + 1) if q % d == 0), q)
    degree = next((k for k in range(1, 12) if p**k == q), 0)
    _require(q > 1 and degree > 0 and q % 2 == 1, "a Paley graph has q vertices, where q is a power of an odd prime")
    elements = [digits[::-1] for digits in itertools.product(range(p), repeat=degree)]
    vertex = {element: v for v, element in enumerate(elements, 1)}
    squares = next(found for low in elements if (found := _squares(elements, low, p)))
    return q, {(vertex[a], vertex[tuple((x + y) % p for x, y in zip(a, s))]) for a in elements for s in squares}


def _squares(elements: list[tuple[int, ...]], low: tuple[int, ...], p: int) -> set[tuple[int, ...]] | None:
    """The nonzero squares modulo x^k + low(x), or None if that ring is not a field."""
    k = len(low)
    squares = set()
    for a in elements[1:]:
        product = [0] * (2 * k - 1)
        for i, j in itertools.product(range(k), repeat=2):
            product[i + j] += a[i] * a[j]
        for top in range(2 * k - 2, k - 1, -1):
            for i in range(k):
                product[top - k + i] -= product[top] * low[i]
        squares.add(tuple(c % p for c in product[:k]))
    # Only in a field does each of them have exactly two roots.
    return squares if len(squares) == len(elements) // 2 and elements[0] not in squares else None


_FAMILIES: list[tuple[str, Callable[..., Graph]]] = [
    (r"c_?N", _cycle),
    (r"co-c_?N", _cycle_complement),
    (r"(?:d-?c|dicycle|directed-c(?:ycle)?)[-_]?N", _directed_cycle),
    (r"k_?N", lambda n: _circulant(n, range(1, n))),
    (r"circulant-?N(?:[-,]N)+", _undirected_circulant),
    (r"dicirculant-?N(?:[-,]N)+", _directed_circulant),
    (r"paley[-_]?N", _paley),
    (r"snc-N-N-N", _neighbouring_side_information),
    (r"sni-N-N-N", _neighbouring_interference),
]
_PATTERNS = [(re.compile(pattern.replace("N", "[0-9]{1,30}")), build) for pattern, build in _FAMILIES]
# A family as a formula names it, and a member. CN is left out: it is nauty's graph6 for a graph with four vertices.
_WITHOUT_SIZE = {
    r"(?!(?-i:CN))c_?\{?n\}?|cycle": "C5",
    r"co-c(?:_?\{?n\}?)?": "co-C7",
    r"(?:d-?c|dicycle|directed-c(?:ycle)?)(?:[-_]?\{?n\}?)?": "dC5",
    r"k_?\{?n\}?|complete": "K5",
    r"circulant(?:-n.*)?": "circulant-8-1-4",
    r"dicirculant(?:-n.*)?": "dicirculant-7-1-3",
    r"paley(?:[-_]?[nq])?": "paley13",
    r"snc(?:-k-d-u)?": "snc-9-2-1",
    r"sni(?:-k-d-u)?": "sni-9-2-1",
}

# The solid and the dotted arcs of the paper's figure.
_SPECIAL = {
    "G_A": (_arcs("1-2,5 2>3 3-4 3>5 4-5 5>2"), _arcs("3>1 4>1,2")),
    "G_B": (_arcs("1-2,5 2-3 3-4 4-5"), _arcs("3>1,5 4>1,2 5>2")),
}
_DELETION = re.compile(r"(g_[ab])((?:-[1-5]{2})+)")
_R_MINUS = "1-2,3,4,5,6,7 2-3,7,9,10 3-4,8,9 4-5,8,10 5-6,9,10 6-7,8,9 7-8,10 8-9,10"
_SHRIKHANDE_STEPS = {(0, 1), (0, 3), (1, 0), (3, 0), (1, 1), (3, 3)}
_FIXED: dict[str, Callable[[], Graph]] = {
    "G_A": lambda: (5, set.union(*_SPECIAL["G_A"])),
    "G_B": lambda: (5, set.union(*_SPECIAL["G_B"])),
    "G_A'": lambda: (5, _SPECIAL["G_A"][0]),
    "G_B'": lambda: (5, _SPECIAL["G_B"][0]),
    "G0.4e": lambda: (5, _arcs("1-2 1>3 2-3 3-4 3>5 4>2 4-5 5>1")),
    "petersen": lambda: (10, _arcs("1-2,5,6 2-3,7 3-4,8 4-5,9 5-10 6-8,9 7-9,10 8-10")),
    "grotzsch": lambda: (11, _arcs("1-2,4,7,9 2-3,6,8 3-5,7,10 4-5,6,10 5-8,9 11-6,7,8,9,10")),
    "chvatal": lambda: (12, _arcs("1-2,5,7,10 2-3,6,8 3-4,7,9 4-5,8,10 5-6,9 6-11,12 7-11,12 8-9,12 9-11 10-11,12")),
    "wagner": lambda: _undirected_circulant(8, 1, 4),
    "icosahedron": lambda: (
        12,
        _arcs("1-2,6,8,9,12 2-3,6,7,9 3-4,7,9,10 4-5,7,10,11 5-6,7,11,12 6-7,12 8-9,10,11,12 9-10 10-11 11-12"),
    ),
    "clebsch": lambda: _cayley(16, lambda i, j: i ^ j in (1, 2, 4, 8, 15)),
    "shrikhande": lambda: _cayley(16, lambda i, j: ((j // 4 - i // 4) % 4, (j - i) % 4) in _SHRIKHANDE_STEPS),
    "R": lambda: (10, _arcs(_R_MINUS + " 9-10")),
    "R-": lambda: (10, _arcs(_R_MINUS)),
    "RL": lambda: (10, _arcs(_R_MINUS + " 9-10 1>8,9,10")),
    "RS": lambda: (10, _arcs(_R_MINUS + " 9-10 8>1 9>1 10>1")),
    "sun-jafar": lambda: _complement(11, _arcs("3>4 5>2,3 6>2,4 7>1,2 8>1,3 9>1,4 10>1,5 11>1,6")),
}
_NON_FANO_LINES = "124 135 236 167 257 347"
_MATROIDS = {
    "fano": ("1234567", 3, f"{_NON_FANO_LINES} 456"),
    "non-fano": ("1234567", 3, _NON_FANO_LINES),
    "vamos": ("12345678", 4, "1234 1256 1278 3456 3478"),
}
_FOLDED = {name.lower(): name for name in _FIXED}
_RESPELLED = str.maketrans({"′": "'", "’": "'", "−": "-", "ö": "o", "á": "a"})


def _problem(name: str, graph: Graph) -> Problem:
    n, arcs = graph
    labels = [str(i) for i in range(1, n + 1)]
    known: list[list[str]] = [[] for _ in labels]
    for tail, head in arcs:
        known[tail - 1].append(labels[head - 1])
    return Problem(labels, zip(labels, known), source=f"{name} from the catalogue")


def _without_dotted_arcs(base: str, deletions: str) -> Graph:
    solid, dotted = _SPECIAL[base]
    deleted = {(int(pair[0]), int(pair[1])) for pair in deletions.split("-")[1:]}
    _require(deleted <= dotted, f"the dotted arcs of {base} are {', '.join(f'{i}{j}' for i, j in sorted(dotted))}")
    return 5, solid | (dotted - deleted)


def lookup(name: str) -> Problem | None:
    """The graph of this name, in upper or lower case, or None. A family with impossible numbers is an InputError.

    Examples
    --------
    >>> print(lookup("dC3"))
    (1|2),(2|3),(3|1)
    >>> print(lookup("G_A-31-42"))  # G_A without the dotted arcs 3→1 and 4→2
    (1|2,5),(2|1,3),(3|4,5),(4|1,3,5),(5|1,2,4)
    """
    if not name[:1].isalpha():
        return None
    folded = name.lower().translate(_RESPELLED)
    if folded in _FOLDED:
        return _problem(_FOLDED[folded], _FIXED[_FOLDED[folded]]())
    if matroid := _MATROIDS.get(folded):
        return of_circuits(paving(*matroid), matroid[0], f"{folded} from the catalogue")
    try:
        if match := _DELETION.fullmatch(folded):
            return _problem(name, _without_dotted_arcs(match[1].upper(), match[2]))
        for pattern, build in _PATTERNS:
            if pattern.fullmatch(folded):
                return _problem(name, build(*map(int, re.findall("[0-9]+", folded))))
    except InputError as error:
        raise InputError(f"{brief(name)}: {error}") from None
    return None


def example_of_family(name: str) -> str | None:
    """The name of one member, if this is the name of a family without its size.

    Examples
    --------
    >>> example_of_family("Cn"), example_of_family("C7")
    ('C5', None)
    """
    return next((member for family, member in _WITHOUT_SIZE.items() if re.fullmatch(family, name, re.I)), None)


def names() -> list[str]:
    """The names of single graphs."""
    return [*_FIXED, *_MATROIDS]


def suggestions(name: str) -> list[str]:
    """Up to three names that are close to a misspelt one."""
    import difflib

    numbers = re.findall("[0-9]+", name[:40])
    first, joined = (numbers[0], "-".join(numbers)) if numbers else ("5", "")
    members = [f"{family}{first}" for family in ("C", "co-C", "dC", "K", "paley")]
    members += [f"{family}-{joined if len(numbers) > 1 else '8-1-4'}" for family in ("circulant", "dicirculant")]
    members += [f"{family}-{joined if len(numbers) == 3 else '9-2-1'}" for family in ("snc", "sni")]
    spellings = {known.lower(): known for known in [*names(), *members]}
    spellings |= {f"cycle{first}": f"C{first}", f"complete{first}": f"K{first}", "pentagon": "C5"}
    close = difflib.get_close_matches(name[:40].lower().removesuffix("graph").strip(" _-"), spellings, n=3, cutoff=0.65)
    return list(dict.fromkeys(spellings[match] for match in close))


def special_set() -> dict[str, Problem]:
    """The paper's 28 graphs whose rate is 5/2, by name: G_A and G_B with any dotted arcs deleted, up to isomorphism."""
    return dict(_special_set())


@cache
def _special_set() -> tuple[tuple[str, Problem], ...]:
    found: dict[tuple[tuple[int, int], ...], tuple[str, Problem]] = {}
    for base, (solid, dotted) in _SPECIAL.items():
        for count in range(len(dotted) + 1):
            for deleted in itertools.combinations(sorted(dotted), count):
                arcs = solid | dotted.difference(deleted)
                name = base + ("'" if count == len(dotted) else "".join(f"-{i}{j}" for i, j in deleted))
                shape = min(
                    tuple(sorted((to[i - 1], to[j - 1]) for i, j in arcs)) for to in itertools.permutations(range(5))
                )
                found.setdefault(shape, (name, _problem(name, (5, arcs))))
    return tuple(found.values())

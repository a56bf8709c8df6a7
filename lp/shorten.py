"""Short proofs: the fewest submodularity steps, then the fewest lines, then the smallest multipliers.

A second linear program has a multiplier for each row that a proof might use, and the bound held
fixed. Its cost is a reweighted L1 norm on the submodularity rows alone, which drives most to 0.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from fractions import Fraction

import numpy as np

from entrobound.certificates.export.outline import chains
from entrobound.certificates.kernel.rules import Monotone, Part, SetInequality, Size, Symmetry
from entrobound.entropy.numbers import common_denominator
from entrobound.entropy.sets import Array, image, members, pack
from entrobound.lp.chains import join
from entrobound.lp.index_space import IndexSpace
from entrobound.lp.one_step import one_step_proof
from entrobound.lp.routes import Routes
from entrobound.lp.rows import Row, size_row, submodular_row
from entrobound.lp.whole import all_columns, central_values
from entrobound.solvers.clock import Clock, attempt
from entrobound.solvers.errors import SolverError, TooLarge
from entrobound.solvers.highs import INFINITY, Highs
from entrobound.solvers.rational import Sparse

_MOST_PAIRS, _MOST_ROWS = 600_000, 100_000
_MOST_IDLE_WORK = 400_000  # fruitless tries times rows
_PATIENCE = 25  # fruitless tries, for each step of the best proof, before the search ends


def length(proof: Part) -> tuple[int, bool, int, Fraction]:
    """What is minimised. Symmetry counts against a proof unless it saves a submodularity step."""
    lines = chains(proof.problem, proof.proof)
    times = [line[0].times for line in lines]
    steps = sum(isinstance(step.rule, SetInequality) for step in proof.proof)
    return steps, uses_symmetry(proof), len(lines), sum(times, Fraction()) * common_denominator(times)


def uses_symmetry(proof: Part) -> bool:
    return any(isinstance(step.rule, Symmetry) for step in proof.proof)


def shorter_proofs(space: IndexSpace, proof: Part, target: Fraction, clock: Clock) -> Iterator[Part]:
    """Yield other proofs of at least the target, from one that is known. They use the space's symmetries or none."""
    plain = IndexSpace(space.masks, space.acyclic)
    rows = [row for _, row in _rows(plain, proof)]
    if length(proof)[:2] <= (1, False):
        yield from _tidied(plain, rows, target, clock)
        return
    with attempt():
        if one := one_step_proof(plain, target, clock.share(0.3, at_most=20)):
            yield from _tidied(plain, [row for _, row in _rows(plain, one)], target, clock)
            return
    fewest = 10**9
    for found in _sparse_proofs(space, rows, target, clock):
        fewest = min(fewest, length(found)[0])
        yield found
    if space.orbits.generators and fewest <= 4:  # past that, symmetry all but always saves steps
        rows = [row for _, row in _rows(plain, without_symmetry(space, proof, clock))]
        yield from _sparse_proofs(plain, rows, target, clock.share(at_most=3))


def without_symmetry(space: IndexSpace, proof: Part, clock: Clock) -> Part:
    """The same bound with no symmetry step: each row is averaged over its orbit."""
    if not uses_symmetry(proof):
        return proof
    multiples: dict[Row, Fraction] = defaultdict(Fraction)
    for times, row in _rows(space, proof):
        orbit, seen = [row], {row}
        for rule, sets in orbit:
            clock.tick(len(space.orbits.generators) * (5 + space.masks.n))
            fresh = {Row(rule, tuple(image(mask, g) for mask in sets)) for g in space.orbits.generators} - seen
            seen |= fresh
            orbit += sorted(fresh, key=lambda moved: moved.sets)
            if len(orbit) + len(multiples) > _MOST_ROWS:
                raise TooLarge
        for moved in orbit:
            multiples[moved] += times / len(orbit)
    return IndexSpace(space.masks, space.acyclic).lift((times, row) for row, times in multiples.items())


def _rows(space: IndexSpace, proof: Part) -> Iterator[tuple[Fraction, Row]]:
    """A proof's steps as rows. Decoding, symmetry and the total are built into the columns."""
    mask = space.masks.mask
    for step in proof.proof:
        rule = step.rule
        if isinstance(rule, Size):
            yield step.times, size_row(mask(rule.given), mask(rule.union))
        elif isinstance(rule, Monotone):
            yield step.times, size_row(mask(rule.union), mask(rule.given))
        elif isinstance(rule, SetInequality):
            yield step.times, Row(type(rule), tuple(map(mask, rule.sets)))


def _tidied(space: IndexSpace, rows: list[Row], target: Fraction, clock: Clock) -> Iterator[Part]:
    routes = Routes(space, [row for row in rows if row.is_size], clock)
    return join(routes, [row for row in rows if not row.is_size], target, clock)


def _sparse_proofs(space: IndexSpace, known: list[Row], target: Fraction, clock: Clock) -> Iterator[Part]:
    yield from _search(space, known, target, clock, patience=0)
    with attempt():
        known = [*known, *_candidates(space, known, target, clock.share(0.5))]
    yield from _search(space, known, target, clock, _PATIENCE)


def _candidates(space: IndexSpace, known: list[Row], target: Fraction, clock: Clock) -> list[Row]:
    """Rows on all closed sets if they are few, else on those of the known proof."""
    masks, values = space.masks, None
    family = list(dict.fromkeys(space.column(mask) for row in known for _, mask in row.terms()))
    with suppress(TooLarge):
        columns = all_columns(space, 1500, clock)
        if all(row.rule.shannon for row in known):
            centre = central_values(space, columns, clock)
            if abs(centre[space.column(0)] - masks.whole(target) / max(masks.weights)) < 1e-6:
                values = centre  # a row that has slack at some optimum is in no optimal proof
            family = columns
    inside = set(family)
    sets = [mask for column in family for mask in space.orbits.orbit(column)]
    rows: list[Row] = []
    for mask in family:
        for larger in (mask | 1 << i for i in members(masks.everything ^ mask)):
            space.tick(clock, 2)
            if space.column(larger) in inside:
                rows += [size_row(mask, larger), size_row(larger, mask)]
    if len(family) * len(sets) > (10 if values else 1) * _MOST_PAIRS:
        return rows
    packed, position = pack(sets, masks.n), {mask: k for k, mask in enumerate(family)}
    later = np.array([position[space.column(mask)] for mask in sets])
    level = np.array([values[column] for column in family]) if values else np.zeros(len(family))

    def places(results: Array) -> Array:
        distinct, back = np.unique(results, return_inverse=True)
        found = []
        for mask in distinct.tolist():
            space.tick(clock, 1)
            found.append(position.get(space.column(mask), -1))
        return np.array(found, int)[back]

    for k, a in enumerate(family):
        space.tick(clock, 100 + len(sets) / 2)
        crossing = (later >= k) & (packed & a != a) & (packed & a != packed)
        b, other = packed[crossing], later[crossing]
        union, meet = places(b | a), places(b & a)
        tight = (union >= 0) & (meet >= 0) & (level[k] + level[other] - level[union] - level[meet] < 1e-5)
        rows += [submodular_row(a, mask) for mask in b[tight].tolist()]
    if values:
        scale = max(masks.weights)
        rows = [r for r in rows if not r.is_size or _slack(space, values, r) + space.constant(r) / scale < 1e-5]
    return rows


def _slack(space: IndexSpace, values: dict[int, float], row: Row) -> float:
    return sum(c * values[space.column(mask)] for c, mask in row.terms())


class _Sparsifier:
    """The second program: a variable for each distinct row, and an equation for each column."""

    def __init__(self, space: IndexSpace, rows: Iterable[Row], target: Fraction, clock: Clock) -> None:
        masks, scale = space.masks, max(space.masks.weights)
        distinct: dict[tuple[frozenset[tuple[int, int]], int], Row] = {}
        for row in rows:
            space.tick(clock, 6)
            entries: Sparse = defaultdict(int)
            for c, mask in row.terms():
                entries[space.column(mask)] += c
            if key := frozenset(item for item in entries.items() if item[1]):
                distinct.setdefault((key, space.constant(row)), row)
        self.rows = list(distinct.values())
        self.counted = np.array([not row.is_size for row in self.rows])
        balance: dict[int, Sparse] = defaultdict(dict)
        for j, (key, _) in enumerate(distinct):
            for column, c in key:
                balance[column][j] = c
        net = [(column == space.column(0)) - (column == masks.everything) for column in balance]
        paid = {j: cost / scale for j, (_, cost) in enumerate(distinct) if cost}
        self.highs = Highs(presolve="off", simplex_strategy=4)  # primal simplex, since only the costs change
        self.highs.add_columns(np.zeros(len(self.rows)), np.full(len(self.rows), INFINITY))
        self.highs.add_rows(list(balance.values()), net, net)
        self.highs.add_rows([paid], [-INFINITY], [float((sum(masks.weights) - masks.whole(target)) / scale) + 1e-10])

    def descend(self, costs: Array, bias: Array, clock: Clock) -> Array:
        """Reweight until the steps in use stay the same, and give their multipliers."""
        used = np.zeros(0, bool)
        for _ in range(8):
            self.highs.set_costs(costs * self.counted)
            self.highs.optimise(clock)
            y = self.highs.values * self.counted
            y[y < 1e-7] = 0
            if np.array_equal(y > 0, used) or not y.any():
                break
            used, costs = y > 0, bias / (y / y[y > 0].mean() + 0.1)
        return y


def _search(space: IndexSpace, rows: list[Row], target: Fraction, clock: Clock, patience: int) -> Iterator[Part]:
    """Descend from many starts: afresh, or from the best steps so far with a few of them made dear."""
    program = _Sparsifier(space, rows, target, clock)
    routes = Routes(space, [row for row in program.rows if row.is_size], clock)
    noise, size = np.random.default_rng(0), len(program.rows)
    best = current = program.descend(np.ones(size), np.ones(size), clock)
    found, idle, tidied = best, 0, 0
    while True:
        fewest = int(np.count_nonzero(best))
        if np.count_nonzero(found) == fewest and tidied < 6:
            tidied += 1
            with suppress(SolverError):
                yield from join(routes, [program.rows[j] for j in np.flatnonzero(found)], target, clock)
        if fewest < 2 or (idle := idle + 1) > min(patience * min(fewest, 20), _MOST_IDLE_WORK // size):
            return
        bias = noise.lognormal(0, 0.3, size)
        if afresh := idle % 40 == 0 or (fewest < 6 and idle % 2 == 0):
            found = program.descend(bias**3, bias, clock)
        else:
            used = np.flatnonzero(current)
            bias[noise.choice(used, noise.integers(1, 2 + len(used) // 6), replace=False)] *= 100
            found = program.descend(bias * np.where(current > 0, 0.1, 1), bias, clock)
        if afresh or np.count_nonzero(found) <= np.count_nonzero(current) + (noise.random() < 0.2):
            current = found
        if np.count_nonzero(found) < fewest:
            best, idle, tidied = found, 0, 0

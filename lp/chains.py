"""Joins a proof's submodularity steps by as few lines as it can.

Once those steps are chosen, the rest is transport: each H(Y) and each entropy that a step gives out
must reach an entropy that a step takes in, or H(Y, X_V). One route is one line: add some messages,
decode, perhaps drop some, perhaps move by a symmetry.
"""

import heapq
from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction

from entrobound.certificates.kernel.rules import Decode, Monotone, Part, Rule, Size, Step, Symmetry, Total
from entrobound.entropy.sets import image, mask_of, members
from entrobound.lp.space import Row, Space, terms
from entrobound.solvers.clock import Clock
from entrobound.solvers.exact import ExactProgram
from entrobound.solvers.rational import Sparse


class Routes:
    """The cheapest ways between sets along some size rows."""

    def __init__(self, space: Space, size_rows: Sequence[Row]) -> None:
        self.space = space
        self._leaving: dict[int, list[tuple[int, int, Row]]] = defaultdict(list)
        for row in size_rows:
            self._leaving[space.column(row[1])].append((space.constant(row), space.column(row[2]), row))
        self._trees: dict[int, dict[int, Row | None]] = {}

    def rules(self, start: int, end: int) -> list[Rule] | None:
        """Rules that add up to F(start) + cost − F(end), or None if there is no route."""
        space, masks = self.space, self.space.masks
        tree, path, column = self._tree(space.column(start)), [], space.column(end)
        if column not in tree:
            return None
        while (row := tree[column]) is not None:
            path.append(row)
            column = space.column(row[1])
        # Walk the path on the images that hold the start, and add all its messages at the beginning.
        given, at = start, masks.closure(start)
        for _, smaller, larger in reversed(path):
            larger = image(larger, space.orbits.carrying(masks.closure(smaller), at))
            given |= larger & ~masks.closure(given)
            at = masks.closure(larger)
        move = space.orbits.carrying(masks.closure(end), at) if end & ~masks.closure(given) else None
        goal = image(end, move) if move else end
        decoded = self._needed(given, goal)
        rules: list[Rule] = []
        if given != start:
            rules.append(Size(masks.labels(start), masks.sequence(members(given ^ start))))
        if decoded:
            rules.append(Decode(masks.labels(given), masks.sequence(decoded)))
        if extra := (given | mask_of(decoded)) & ~goal:
            rules.append(Monotone(masks.labels(goal), masks.sequence(members(extra))))
        if move:
            rules.append(Symmetry(masks.labels(goal), space.label_map(space.orbits.carrying(at, masks.closure(end)))))
        return rules

    def _needed(self, given: int, goal: int) -> list[int]:
        """A decoding order that reaches the goal and goes no further than it must."""
        masks = self.space.masks
        order = masks.decoding_order(given, within=goal)
        if goal & ~(given | mask_of(order)):
            order = masks.decoding_order(given)
            for i in reversed(order):
                fewer = masks.decoding_order(given, within=mask_of(order) & ~(1 << i))
                order = order if goal & ~(given | mask_of(fewer)) else fewer
        return order

    def _tree(self, source: int) -> dict[int, Row | None]:
        if source not in self._trees:
            tree: dict[int, Row | None] = {}
            heap: list[tuple[int, int, int, Row | None]] = [(0, 0, source, None)]
            pushed = 0
            while heap:
                distance, _, column, row = heapq.heappop(heap)
                if column not in tree:
                    tree[column] = row
                    for cost, target, edge in self._leaving[column]:
                        if target not in tree:
                            heapq.heappush(heap, (distance + cost, pushed := pushed + 1, target, edge))
            self._trees[source] = tree
        return self._trees[source]


def join(routes: Routes, steps: Sequence[Row], target: Fraction, clock: Clock) -> Iterator[Part]:
    """Yield proofs of at least the target from these steps, each in reading order and aiming at fewer lines."""
    space, masks = routes.space, routes.space.masks
    steps = sorted(steps, key=lambda row: sum(map(masks.weight, row[1:])))
    sources = dict.fromkeys([0, *(mask for row in steps for c, mask in terms(row) if c < 0)])
    sinks = dict.fromkeys([*(mask for row in steps for c, mask in terms(row) if c > 0), masks.everything])
    lines = []
    for start in sources:
        clock.tick()
        lines += [(start, end, rules) for end in sinks if start != end and (rules := routes.rules(start, end))]
    costs = [masks.weight(masks.mask(rules[0].adds)) if isinstance(rules[0], Size) else 0 for _, _, rules in lines]
    balance: dict[int, Sparse] = {mask: {} for mask in sources | sinks}
    for j, row in enumerate([*steps, *((Size, start, end) for start, end, _ in lines)]):
        for c, mask in terms(row):
            balance[mask][j] = balance[mask].get(j, 0) + c
    net = [(mask == 0) - (mask == masks.everything) for mask in balance]
    total = masks.weight(masks.everything)
    program = ExactProgram()
    program.add_columns([0] * (len(steps) + len(lines)), [10**6] * (len(steps) + len(lines)))
    program.add_rows(
        [*balance.values(), *({j: -c for j, c in row.items()} for row in balance.values())], [*net, *(-x for x in net)]
    )
    program.add_rows([{len(steps) + j: -cost for j, cost in enumerate(costs) if cost}], [masks.whole(target) - total])
    effort = [0] * len(steps) + [10 + len(rules) for _, _, rules in lines]
    x = [Fraction(1)] * len(effort)
    for _ in range(3):
        program.set_costs([e / (value + Fraction(1, 50)) for e, value in zip(effort, x)])
        if not program.highs.run(clock):
            return
        x = program.vertex(clock)
        arriving: dict[int, list[Step]] = defaultdict(list)
        feeds: dict[int, set[int]] = defaultdict(set)
        for (start, end, rules), times in zip(lines, x[len(steps) :]):
            if times:
                feeds[end].add(start)
                arriving[end] += [Step(times, rule) for rule in rules]
        bound = (total - sum(cost * times for cost, times in zip(costs, x[len(steps) :]))) / Fraction(masks.unit)
        yield Part(masks.problem, bound, tuple(_in_order(space, _feeders_first(list(zip(steps, x)), feeds), arriving)))


def _feeders_first(steps: list[tuple[Row, Fraction]], feeds: dict[int, set[int]]) -> list[tuple[Row, Fraction]]:
    """The steps in use, each after those whose entropies it takes in, as far as cycles allow."""
    waiting, ordered, have = [step for step in steps if step[1]], [], {0}

    def lacks(step: tuple[Row, Fraction]) -> int:
        return sum(len((feeds[mask] or {mask}) - have) for c, mask in terms(step[0]) if c > 0)

    while waiting:
        ordered.append(min(waiting, key=lacks))
        waiting.remove(ordered[-1])
        have.update(mask for c, mask in terms(ordered[-1][0]) if c < 0)
    return ordered


def _in_order(space: Space, steps: list[tuple[Row, Fraction]], arriving: dict[int, list[Step]]) -> Iterator[Step]:
    """Each step after the lines that feed it, and last the lines that end in H(Y, X_V)."""
    everything = space.masks.everything
    last = arriving.pop(everything, [])
    for row, times in steps:
        for mask in (mask for c, mask in terms(row) if c > 0):
            yield from arriving.pop(mask, ())
        yield Step(times, space.rules(row)[0])
    for rest in arriving.values():
        yield from rest
    # Each line that reaches V takes its own share of the one total, so that it reads on to w(V).
    ends = [step for step in last if space.masks.problem.everything == _end_of(step.rule)]
    shared = sum((step.times for step in ends), Fraction())
    for step in last:
        yield step
        if shared <= 1 and any(step is end for end in ends):
            yield Step(step.times, Total())
    if shared != 1:
        yield Step(1 - shared if shared < 1 else Fraction(1), Total())


def _end_of(rule: Rule) -> frozenset[str] | None:
    return rule.union if isinstance(rule, Size | Decode) else None

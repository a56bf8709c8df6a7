"""Interlinked cycles, with super vertices, and the construction for graphs whose MAIS is at least n − 2.

An interlinked cycle has inner vertices, with exactly one path from each to each other that avoids the
rest of them, and no cycle through just one. Its code sends the sum of the inner messages and, for each
other vertex, its message less those that it points to. That can fail where the other vertices have a
cycle of their own, so the search takes only structures in which they have none.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from entrobound.certificates.kernel.linear import LinearCode
from entrobound.codes.blocks import Block, Sum, cycle_block, scalar_block, share_time
from entrobound.codes.covers import short_cycle
from entrobound.entropy.masks import Masks
from entrobound.entropy.sets import mask_of, members
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import TooLarge

_LARGEST = 150  # vertices in one structure; the search recurses for each


class _Node(NamedTuple):
    """A vertex or super vertex that is not inner, the inner vertices that its paths reach, and what it points to."""

    vertices: int
    reaches: int
    points_to: int


def interlinked_sums(inner: int, others: Sequence[tuple[int, int]]) -> list[Sum]:
    """The code, given the inner set and each other (super) vertex with what it points to. The signs suit every m."""
    rows = [[(i, 0, 1) for i in members(own)] + [(j, 0, -1) for j in members(out)] for own, out in others]
    return [[(i, 0, 1) for i in members(inner)], *rows]


def interlinked_cycles(masks: Masks, clock: Clock) -> Iterator[Block]:
    """For each inner set, the structures that no other beats.

    One inner vertex alone is sent uncoded, and a super vertex that no path needs is a clique.
    """
    level = [1 << i for i in range(masks.n)]
    while level:
        # Part of an inner set is an inner set too, so a set is tried only if all one smaller passed.
        passed, level = set(level), []
        for inner in (s | 1 << i for s in sorted(passed) for i in range(s.bit_length(), masks.n)):
            clock.tick(3)
            if all(inner ^ 1 << i in passed for i in members(inner)) and (found := _Search(masks, inner, clock).run()):
                level.append(inner)
                yield from found


class _Search:
    """Routes each inner vertex to all the others, making new nodes where the arcs at hand do not do."""

    def __init__(self, masks: Masks, inner: int, clock: Clock) -> None:
        self.masks, self.inner, self.clock = masks, inner, clock
        self.found: list[tuple[int, int, Block]] = []  # the vertices, the number of nodes, and the code

    def run(self) -> list[Block]:
        for nodes, used in self._serve(list(members(self.inner)), (), self.inner):
            sums = interlinked_sums(self.inner, [(u.vertices, u.points_to) for u in nodes])
            self.found.append((used, len(nodes), scalar_block(sums)))
        return [block for _, _, block in self.found]

    def _is_beaten(self, nodes: tuple[_Node, ...], used: int) -> bool:
        """Whether a structure already found, with the other vertices sent uncoded, is as short."""
        return any(
            not mask & ~used and count + (used ^ mask).bit_count() <= len(nodes) for mask, count, _ in self.found
        )

    def _serve(
        self, waiting: list[int], nodes: tuple[_Node, ...], used: int
    ) -> Iterator[tuple[tuple[_Node, ...], int]]:
        if not waiting:
            if not self._is_beaten(nodes, used):
                yield nodes, used
            return
        i, *rest = waiting
        for _, more, now_used in self._route(self.masks.common[i], self.inner ^ 1 << i, nodes, used):
            yield from self._serve(rest, more, now_used)

    def _route(
        self, known: int, goal: int, nodes: tuple[_Node, ...], used: int
    ) -> Iterator[tuple[int, tuple[_Node, ...], int]]:
        """Ways to point into ``known`` so as to reach each vertex of ``goal`` by exactly one path."""
        self.clock.tick(4 + len(nodes) / 5)
        if used.bit_count() > _LARGEST:
            raise TooLarge
        if not goal & ~known:
            yield goal, nodes, used
            return
        lacking = goal & ~known & -(goal & ~known)
        options = [
            (u, nodes, used) for u in nodes if u.reaches & lacking and not u.reaches & ~goal | u.vertices & ~known
        ]
        for source in (options, self._new_nodes(known, goal, lacking, nodes, used)):
            for node, more, now_used in source:
                for points_to, final, final_used in self._route(known, goal ^ node.reaches, more, now_used):
                    yield points_to | node.vertices, final, final_used

    def _new_nodes(
        self, known: int, goal: int, lacking: int, nodes: tuple[_Node, ...], used: int
    ) -> Iterator[tuple[_Node, tuple[_Node, ...], int]]:
        others = list(members(goal ^ lacking))
        for clique, shared in self._cliques(known & ~used, -1):
            for size in range(len(others) + 1):
                for reaches in (lacking | mask_of(extra) for extra in combinations(others, size)):
                    for points_to, more, now_used in self._route(shared, reaches, nodes, used | clique):
                        node = _Node(clique, reaches, points_to)
                        yield node, (*more, node), now_used

    def _cliques(self, among: int, shared: int) -> Iterator[tuple[int, int]]:
        """Each clique of these vertices, with what all its members know."""
        for i in members(among):
            known = shared & self.masks.common[i]
            yield 1 << i, known
            for rest, by_all in self._cliques(among & self.masks.mutual[i] & -1 << i, known):
                yield rest | 1 << i, by_all


def nearly_acyclic_code(masks: Masks, clock: Clock) -> LinearCode | None:
    """A scalar code of length MAIS that works modulo every m, or None if MAIS < n − 2.

    Where two removals are needed, arcs are dropped for as long as two still are. By the proof in Ong's
    paper, what remains is two disjoint cycles, or an interlinked cycle whose three inner vertices are
    those at which two paths merge.
    """
    knows, everything = list(masks.common), masks.everything
    if _acyclic_after(1, knows, everything, clock):
        cycle = short_cycle(knows, everything, clock)
        return share_time(masks, [(1, cycle_block(cycle))] if cycle else [])
    if not _acyclic_after(2, knows, everything, clock):
        return None
    for i in range(masks.n):
        for dropped in (knows[i], *(1 << j for j in members(knows[i]))):
            before, knows[i] = knows[i], knows[i] & ~dropped
            if knows[i] != before and _acyclic_after(1, knows, everything, clock):
                knows[i] = before
    inner = mask_of(j for j in range(masks.n) if sum(known >> j & 1 for known in knows) > 1)
    if inner:
        others = [(1 << i, known) for i, known in enumerate(knows) if known and not inner >> i & 1]
        return share_time(masks, [(1, scalar_block(interlinked_sums(inner, others)))])
    first = short_cycle(knows, everything, clock)
    second = short_cycle(knows, everything ^ mask_of(first), clock)
    return share_time(masks, [(1, cycle_block(first)), (1, cycle_block(second))])


def _acyclic_after(removals: int, knows: Sequence[int], among: int, clock: Clock) -> bool:
    """Whether so many vertices meet every cycle."""
    suspects = short_cycle(knows, among, clock)
    return not suspects or bool(
        removals and any(_acyclic_after(removals - 1, knows, among ^ 1 << i, clock) for i in suspects)
    )

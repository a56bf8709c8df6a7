"""Bounds for problems too hard to solve whole: from induced subgraphs and from added arcs, lifted with ``parts``."""

import random
from collections.abc import Iterator
from fractions import Fraction

from entrobound.certificates.kernel.rules import Part
from entrobound.entropy.acyclic import AcyclicSets
from entrobound.entropy.components import components
from entrobound.entropy.masks import Masks
from entrobound.entropy.problem import Problem
from entrobound.entropy.sets import mask_of, members
from entrobound.entropy.symmetry import automorphisms
from entrobound.lp.growing import GrowingFamily
from entrobound.lp.index_space import IndexSpace
from entrobound.lp.joining import joined
from entrobound.solvers.clock import Clock, attempt

BLOCK = 18  # the most messages in a subgraph that is solved


def _proofs(problem: Problem, clock: Clock) -> Iterator[Part]:
    """Ever better proofs, starting with that of an acyclic set."""
    masks = Masks(problem)
    space = IndexSpace(masks, AcyclicSets(masks, clock), automorphisms(masks, clock.share(0.2)))
    yield (first := space.lift([]))
    with attempt():
        yield from (found for found in GrowingFamily(space).search(first.bound, clock) if isinstance(found, Part))


def symmetrised_proofs(problem: Problem, clock: Clock) -> Iterator[Part]:
    """Where few arcs lack their reverse, adding those often gives a graph with many more symmetries."""
    arcs = set(problem.arcs)
    if problem.is_unicast and 0 < 4 * len(missing := {(j, i) for i, j in arcs} - arcs) <= len(arcs):
        clock.tick(2 * len(arcs))
        receivers = [(i, knows | {j for j in problem.messages if (i, j) in missing}) for i, knows in problem.receivers]
        for proof in _proofs(Problem(problem.messages, receivers, problem.weights), clock):
            yield joined(problem, [proof])
        clock.tick()


def induced_proofs(masks: Masks, acyclic: int, to_beat: Fraction, clock: Clock) -> Iterator[Part]:
    """Add messages to an acyclic set while its strong components stay small, and keep those that prove more."""
    problem, noise = masks.problem, random.Random(clock.work)
    out = [mask_of(problem.index[j] for k in problem.side_information[m] for j in k) for m in problem.messages]
    into = [0] * masks.n
    for tail, head in problem.arcs:
        into[problem.index[head]] |= 1 << problem.index[tail]
    clock.tick(3 * masks.sweep_work)
    kept, blocks = acyclic, dict[int, Part]()  # blocks: the components that hold more than one message
    while True:
        block, outside = 0, list(members(masks.everything ^ kept))
        for i in noise.sample(outside, min(len(outside), 200)):
            clock.tick(10 + kept.bit_count() * (1 + masks.n / 2000))
            among = kept | block | 1 << i
            merged = _reach(out, i, among) & _reach(into, i, among)
            if merged.bit_count() <= BLOCK and not block & ~merged:
                block = merged
        clock.tick(500 + masks.n)
        if not block:
            continue
        inside = [mask for mask in blocks if mask & block]
        singles = block & kept & ~sum(inside)
        *_, proof = _proofs(problem.induced(masks.labels(block)), clock.share(at_most=0.1))
        if proof.bound > sum(blocks[mask].bound for mask in inside) + problem.weight(masks.labels(singles)):
            kept |= block
            blocks = {mask: part for mask, part in blocks.items() if not mask & block} | {block: proof}
            clock.spend(20 * masks.sweep_work)
            by_messages = {part.problem.everything: part for part in blocks.values()}
            ordered = components(problem.induced(masks.labels(kept)))
            whole = joined(problem, [by_messages.get(frozenset(piece), piece) for piece in ordered])
            if whole.bound > to_beat:
                yield whole


def _reach(neighbours: list[int], start: int, among: int) -> int:
    reached = frontier = 1 << start
    while frontier:
        step = 0
        for i in members(frontier):
            step |= neighbours[i]
        frontier = step & among & ~reached
        reached |= frontier
    return reached

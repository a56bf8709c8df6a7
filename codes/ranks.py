"""What a proof and a polymatroid say about the ranks of a code's columns, in units of q.

In a linear code, the columns outside a set S have the rank F(S) − w(S).
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import combinations

from entrobound.certificates.kernel.polymatroid import Polymatroid, SetFunction, orbits_of
from entrobound.certificates.kernel.rules import Part, Parts, Symmetry
from entrobound.entropy.masks import Masks
from entrobound.entropy.sets import Permutation, image, mask_of
from entrobound.solvers.clock import Clock

_MOST_IMAGES = 2000
Terms = tuple[tuple[int, int], ...]  # multiples of sets


def forced_ranks(masks: Masks, proof: Part, generators: Sequence[Permutation], clock: Clock) -> dict[int, Fraction]:
    """Those of every code whose rate meets the proof's bound. It makes each step an equation, and each image of one."""
    problem, equations = masks.problem, dict[Terms, Fraction]()
    for step in proof.proof:
        if not isinstance(step.rule, Symmetry | Parts):  # a symmetry step is tight only on average
            entropies, weights, _ = step.rule.expression(problem)
            terms = tuple(sorted((c, masks.mask(s)) for c, s in entropies))
            equations[terms] = sum((c * problem.weight(s) for c, s in weights), Fraction())
    for terms in (queue := list(equations)):
        for g in generators if len(queue) < _MOST_IMAGES else ():
            clock.tick(5 + masks.n)
            if (moved := tuple(sorted((c, image(mask, g)) for c, mask in terms))) not in equations:
                equations[moved] = equations[terms]
                queue.append(moved)
    F = {0: proof.bound}
    while ready := [terms for terms in equations if sum(mask not in F for _, mask in terms) == 1]:
        clock.tick(3 * len(equations))
        for terms in ready:
            rest = equations[terms] + sum(c * F.get(mask, 0) for c, mask in terms)
            F.update({mask: -rest / c for c, mask in terms if mask not in F})
    return _ranks(masks, F)


def suggested_ranks(masks: Masks, witness: Polymatroid, clock: Clock) -> dict[int, Fraction]:
    """Those of the listed sets and of all pairs, in a code with this polymatroid's entropies. Another may differ."""
    listed = orbits_of(witness.values, list(map(dict, witness.symmetries)), clock.tick)
    sets = [masks.mask(names) for orbit, _ in listed for names in orbit][:_MOST_IMAGES]
    sets += [masks.everything ^ mask_of(pair) for pair in combinations(range(masks.n), 2)]
    return _ranks(masks, dict(zip(sets, SetFunction(masks.problem, listed, clock.tick).at(map(masks.labels, sets)))))


def _ranks(masks: Masks, F: Mapping[int, Fraction]) -> dict[int, Fraction]:
    return {masks.everything ^ s: value - Fraction(masks.weight(s), masks.unit) for s, value in F.items() if s}


def are_whole(ranks: Mapping[int, Fraction], symbols: int) -> bool:
    return all(symbols % rank.denominator == 0 for rank in ranks.values())


def spanning_set(masks: Masks, acyclic: int, ranks: Mapping[int, Fraction], i: int) -> int | None:
    """Messages of an acyclic set whose columns must span those of message i, if the ranks say so."""
    spanning = None
    for mask, rank in ranks.items():
        if mask >> i & 1 and masks.weight(mask & acyclic) == masks.whole(rank):
            spanning = mask & (acyclic if spanning is None else spanning)
    return spanning


def overlap(masks: Masks, ranks: Mapping[int, Fraction], i: int, j: int) -> Fraction:
    """How much the spans of two messages' columns must share, so far as the ranks say."""
    both = Fraction(masks.weight(pair := 1 << i | 1 << j), masks.unit)
    return both - ranks.get(pair, both)

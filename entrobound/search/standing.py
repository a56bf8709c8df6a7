"""The best that is known about one component while methods work on it. Only checked evidence gets in."""

from fractions import Fraction
from functools import cached_property

from entrobound.certificates.kernel.checker import Checker
from entrobound.certificates.kernel.linear import LinearCode
from entrobound.certificates.kernel.rules import Part
from entrobound.certificates.kernel.witnesses import Witness
from entrobound.codes.search import CodeSearch
from entrobound.entropy.acyclic import AcyclicSets, Greedy
from entrobound.entropy.masks import Masks
from entrobound.entropy.problem import Problem
from entrobound.entropy.sets import Permutation
from entrobound.entropy.symmetry import automorphisms
from entrobound.lp.growing import GrowingFamily
from entrobound.lp.joining import acyclic_proof
from entrobound.lp.space import Space
from entrobound.solvers.clock import Clock

# What a method yields: an acyclic set as a mask, a proof, or a witness.
Finding = int | Part | Witness


class Standing:
    """One component: its best proof, its best witness, and what the methods keep between turns."""

    def __init__(self, problem: Problem, checker: Checker, clock: Clock) -> None:
        self.problem, self.checker, self._clock = problem, checker, clock
        self.size = len(problem.messages)
        # The acyclic set is checked as part of the final certificate, where those of all components are joined.
        self.acyclic = tuple(problem.messages[i] for i in Greedy(problem)(range(self.size)))
        self.proof: Part | None = None  # one that beats the acyclic set
        self.lower = problem.weight(self.acyclic)
        self.witness: Witness | None = None
        self.upper: Fraction | None = None  # the witness's value: no Shannon proof gives more
        self.codes: list[LinearCode] = []  # shortest first
        self.method = "acyclic set"  # the last to narrow the gap between lower and upper
        self.mais_is_exact = False
        self.schemes: dict[str, LinearCode] = {}  # the best code of each kind that was searched to the end
        self.finished: set[str] = set()  # methods with nothing more to give
        self.code_searches: dict[tuple[int, int, int], CodeSearch] = {}  # those that were put aside
        self.refuted: set[tuple[int, int, int]] = set()  # (prime, symbols, rows) for which there is no code

    @property
    def optimal(self) -> bool:
        return self.upper is not None and self.lower >= self.upper

    @property
    def settled(self) -> bool:
        return bool(self.codes) and self.codes[0].rate == self.lower

    @property
    def rate(self) -> Fraction:
        """That of the best code, or of sending everything."""
        return self.codes[0].rate if self.codes else self.problem.weight(self.problem.messages)

    @property
    def best_proof(self) -> Part:
        return self.proof or acyclic_proof(self.problem, self.acyclic)

    def offer(self, finding: Finding, method: str) -> None:
        """Keep a finding if it is an improvement. A false one raises InvalidCertificate."""
        before = self.lower, self.upper, self.rate
        if isinstance(finding, int):
            order = self.masks.sequence(self.masks.decoding_order(self.masks.everything ^ finding))
            if (weight := self.problem.weight(order)) > self.problem.weight(self.acyclic):
                self.acyclic = order
                if weight >= self.lower:
                    self.proof, self.lower = None, weight
        elif isinstance(finding, Part):
            if finding.bound > self.lower:
                self.checker.proof(finding)
                self.proof, self.lower = finding, finding.bound
        elif not (isinstance(finding, LinearCode) and self.codes and finding.rate >= self.rate):
            value = self.checker.witness(self.problem, finding)
            if isinstance(finding, LinearCode):
                self.codes.insert(0, finding)
            if self.upper is None or value < self.upper or (value == self.upper and isinstance(finding, LinearCode)):
                self.witness, self.upper = finding, value
        if self.optimal:  # with thousands of components, finished programs would fill the memory
            vars(self).pop("family", None)
        self.mais_is_exact |= self.proof is None and self.optimal
        if self.lower > before[0]:
            self.finished -= {"code search", "short code search"}  # they have a new rate to aim at
        if before != (self.lower, self.upper, self.rate):
            self.method = method

    @cached_property
    def masks(self) -> Masks:
        return Masks(self.problem)

    @cached_property
    def acyclic_sets(self) -> AcyclicSets:
        return AcyclicSets(self.masks, self._clock)

    @cached_property
    def generators(self) -> list[Permutation]:
        return automorphisms(self.masks, self._clock.share(0.1, at_most=3))

    @cached_property
    def space(self) -> Space:
        self.acyclic_sets.remember(self.masks.mask(self.acyclic))
        return Space(self.masks, self.acyclic_sets, self.generators)

    @cached_property
    def family(self) -> GrowingFamily:
        return GrowingFamily(self.space)

    def use_fewer_symmetries(self) -> None:
        """Start the linear programs again with a subgroup, whose orbits are smaller."""
        self.generators = self.generators[: len(self.generators) // 2]
        vars(self).pop("space", None)
        vars(self).pop("family", None)

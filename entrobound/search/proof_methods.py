"""The methods that raise a component's lower bound. Each yields its findings, and returns once it has no more."""

import math
from collections.abc import Iterator
from fractions import Fraction

from entrobound.certificates.kernel.rules import Ingleton, ZhangYeung
from entrobound.entropy.acyclic import annealed_sets, heavier_sets
from entrobound.entropy.symmetry import OrbitTooLarge
from entrobound.lp import model, pieces, whole
from entrobound.lp.beyond_shannon import Cuts
from entrobound.lp.growing import GrowingFamily
from entrobound.lp.one_step import one_step_proof
from entrobound.lp.space import Space
from entrobound.runtime.workers import run_apart
from entrobound.search.standing import Finding, Standing
from entrobound.solvers.clock import Clock, attempt
from entrobound.solvers.errors import GaveUp, OutOfTime, TooLarge

LARGEST_PROGRAM = 400  # messages
_IN_PROCESS = 7  # messages, up to which any cvxpy solver is quick enough to go unwatched


def exact_mais(s: Standing, clock: Clock) -> Iterator[Finding]:
    """By listing the acyclic sets, or else by MaxSAT."""
    if s.acyclic_sets.complete:
        yield s.acyclic_sets.within(s.masks.everything)
    else:
        for found in heavier_sets(s.masks, clock):
            s.acyclic_sets.remember(found)
            yield found
    s.mais_is_exact = True


def annealing(s: Standing, clock: Clock) -> Iterator[Finding]:
    """Heavier acyclic sets where the exact search is too slow."""
    if not s.mais_is_exact:
        yield from annealed_sets(s.masks, s.masks.mask(s.acyclic), clock)


def growing_family(s: Standing, clock: Clock) -> Iterator[Finding]:
    if s.size > LARGEST_PROGRAM:
        raise TooLarge
    while True:
        try:
            yield from s.family.search(s.lower, clock.whole(), pause=clock)
            return
        except OrbitTooLarge:
            s.use_fewer_symmetries()


def one_step(s: Standing, clock: Clock) -> Iterator[Finding]:
    if s.size > LARGEST_PROGRAM:
        raise TooLarge
    grid = 2 * s.masks.unit
    while True:
        target = Fraction(math.floor(s.lower * grid) + 1, grid)
        if s.upper is not None and target > s.upper:
            return
        if (proof := one_step_proof(Space(s.masks, s.acyclic_sets), target, clock)) is None:
            return
        yield proof


def whole_program(s: Standing, clock: Clock) -> Iterator[Finding]:
    """It cannot be paused, so it starts only once a turn is long enough for its number of orbits."""
    if s.size > 24:
        raise TooLarge
    space = Space(s.masks, s.acyclic_sets, s.generators)
    most = 10_000 if "growing family" in s.finished else min(10_000, int(1500 * clock.left**0.5))
    try:
        columns = whole.all_columns(space, most, clock.whole())
    except TooLarge as error:
        if most == 10_000 or isinstance(error, OrbitTooLarge):
            raise
        raise OutOfTime from None
    yield from whole.solve(space, columns, clock.whole())


def induced_subgraphs(s: Standing, clock: Clock) -> Iterator[Finding]:
    if pieces.BLOCK < s.size <= 5000:
        yield from pieces.induced_proofs(s.masks, s.masks.mask(s.acyclic), s.lower, clock)


def added_arcs(s: Standing, clock: Clock) -> Iterator[Finding]:
    if s.size <= LARGEST_PROGRAM:
        yield from pieces.symmetrised_proofs(s.problem, clock)


def cvxpy_solver(solver: str, s: Standing, clock: Clock) -> Iterator[Finding]:
    """The user's solver finds a floating-point proof, and the exact search starts from the rows that it used."""
    if s.size <= _IN_PROCESS:
        rows = model.used_rows(s.problem, solver)
    else:
        rows = run_apart(clock, model.used_rows, s.problem, solver)
    family = GrowingFamily(s.space, rows)
    yield family.first_proof(clock)
    with attempt():
        yield from family.search(s.lower, clock)


def beyond_shannon(rule: type[ZhangYeung] | type[Ingleton], s: Standing, clock: Clock) -> Iterator[Finding]:
    """Add broken instances of a stronger inequality as cuts, until none is broken."""
    if not s.optimal:
        raise GaveUp
    yield from s.family.search(s.lower, clock, cuts=Cuts(s.space, rule))

"""The growing family as methods of a descent: with or without symmetries, in floating point or in fractions."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property

from entrobound.certificates.kernel.statement_rules import Context
from entrobound.certificates.kernel.statements import Example
from entrobound.entropy.sets import Permutation
from entrobound.entropy.symmetry import Orbits, OrbitTooLarge
from entrobound.lp.growing import GrowingFamily
from entrobound.lp.rows import Row
from entrobound.lp.statement_space import Derivation, StatementSpace
from entrobound.search.standing import method
from entrobound.search.statements.descent import Descent, Finding, Proved
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import Infeasible, OutOfTime, SolverError
from entrobound.solvers.simplex import RationalProgram

_FINEST = 10**9  # the largest whole coefficient that floating point is tried on

Family = GrowingFamily[Derivation, Example]


class Families:
    """A descent's growing families."""

    def __init__(self, descent: Descent) -> None:
        self.space = descent.space_under(descent.orbits)
        self.floats_serve = self.space.largest_coefficient <= _FINEST
        self.generators: list[Permutation] = []  # of the symmetries that were found
        self.subgroup: list[Permutation] = []  # those of them whose orbits the symmetric family can list
        self.symmetric: Family | None = None
        self.latest: Family | None = None
        self.split_rows: list[Row] = []
        self._seeds = descent.seeds

    @cached_property
    def plain(self) -> Family:
        return GrowingFamily(self.space, self._seeds)


def rows_in_use(descent: Descent) -> list[Row]:
    """Those that have served a descent, for a further search to start from."""
    latest = descent.state(Families).latest
    return [*descent.useful_rows, *(latest.program.rows if latest else ())]


def orbits_in_use(descent: Descent) -> Orbits:
    """Those of the symmetries that a descent came to need."""
    symmetric = descent.state(Families).symmetric
    return symmetric.space.orbits if symmetric else descent.orbits


@method("growing family")
def plain_family(descent: Descent, clock: Clock) -> Iterator[Finding]:
    families = descent.state(Families)
    families.space.find_named_columns(clock.whole())
    with _in_floats(descent):
        yield from _grow(descent, families.plain, clock)


@method("reductions")
def reductions(descent: Descent, clock: Clock) -> Iterator[Finding]:
    """Split the entropies that an independence splits, and look for symmetries."""
    families = descent.state(Families)
    families.split_rows = families.space.split_rows(clock)
    families.plain.suggest(families.split_rows)
    if not descent.orbits.generators:
        families.generators = families.subgroup = descent.generators(clock)
    return iter(())


@method("symmetric family")
def symmetric_family(descent: Descent, clock: Clock) -> Iterator[Finding]:
    families = descent.state(Families)
    try:
        with _in_floats(descent):
            if families.symmetric is None:
                space = descent.space_under(Orbits(families.subgroup, descent.structure.n))
                space.find_named_columns(clock.whole())
                families.symmetric = GrowingFamily(space, [*descent.useful_rows, *families.split_rows])
            yield from _grow(descent, families.symmetric, clock)
    except OrbitTooLarge:
        families.symmetric, families.subgroup = None, families.subgroup[: len(families.subgroup) // 2]
        raise OutOfTime from None  # the subgroup has the next turn


@method("growing family in fractions")
def rational_family(descent: Descent, clock: Clock) -> Iterator[Finding]:
    space = descent.space or descent.state(Families).space
    with unless_infeasible(descent):
        yield from _grow(descent, GrowingFamily(space, descent.useful_rows, RationalProgram()), clock)


@contextmanager
def unless_infeasible(descent: Descent) -> Iterator[None]:
    try:
        yield
    except Infeasible:
        if descent.is_feasible:
            raise
        descent.seems_infeasible = True


@contextmanager
def _in_floats(descent: Descent) -> Iterator[None]:
    """Where no answer can be made exact, fractions take over."""
    try:
        with unless_infeasible(descent):
            yield
    except SolverError:
        descent.state(Families).floats_serve = False


def _grow(descent: Descent, family: Family, turn: Clock) -> Iterator[Finding]:
    """A round that has begun runs on the whole clock, since it would be lost if it were cut short."""
    descent.state(Families).latest, space, clock = family, family.space, turn.whole()
    assert isinstance(space, StatementSpace)
    if not family.program.rows and (first := family.first_proof(clock)):
        yield Proved(first, space)
    if descent.proof is None and not descent.floored:
        raise SolverError("the solver's first bound could not be made exact")
    for found in family.search(descent.proof.bound if descent.proof else space.floor, clock, turn):
        yield _exact(found, descent, clock) if isinstance(found, Example) else Proved(found, space)


def _exact(witness: Example, descent: Descent, clock: Clock) -> Example:
    """The witness, once it is seen to answer the descent's question."""
    H = witness.entropies(Context(descent.structure.setting, descent.objective), clock.tick)
    (value,) = witness.evaluate(H, [descent.objective])
    answers = value < 0 if descent.floored else descent.proof is not None and value == descent.proof.bound
    if not answers:
        raise SolverError("the solver's optimum could not be made exact")
    return witness

"""The whole program, reduced by closure and symmetry. It wins where the growing family would need most orbits."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import combinations

from entrobound.certificates.kernel.polymatroid import Polymatroid
from entrobound.certificates.kernel.rules import Part
from entrobound.entropy.sets import members
from entrobound.lp.index_space import IndexSpace
from entrobound.lp.program import Program
from entrobound.lp.rows import Row, size_row, submodular_row
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import TooLarge
from entrobound.solvers.exact import ExactProgram


def all_columns(space: IndexSpace, most: int, clock: Clock) -> list[int]:
    """One closed set of each orbit. Raises TooLarge if there are more than ``most``."""
    found = [space.column(0)]
    seen = set(found)
    for mask in found:
        for i in members(space.masks.everything ^ mask):
            space.tick(clock, 1)
            if (column := space.column(mask | 1 << i)) not in seen:
                seen.add(column)
                found.append(column)
        if len(found) > most:
            raise TooLarge
    return found


def elemental_rows(space: IndexSpace, columns: list[int]) -> Iterator[Row]:
    """Rows that imply every Shannon rule, given that no column exceeds F(V)."""
    everything = space.masks.everything
    yield from (size_row(0, 1 << i) for i in members(everything))
    for mask in columns:
        for i, j in combinations(members(everything ^ mask), 2):
            yield submodular_row(mask | 1 << i, mask | 1 << j)


def whole_program(space: IndexSpace, columns: list[int], clock: Clock) -> Program[Part, Polymatroid]:
    """The program on these columns, at its optimum."""
    program = Program(space)
    program.add(elemental_rows(space, columns), clock)
    program.minimise(clock, afresh=len(program.rows) > 2000)  # simplex stalls on the larger ones
    return program


def central_values(space: IndexSpace, columns: list[int], clock: Clock) -> dict[int, float]:
    """An optimum deep inside the set of optima, in floating point: only rows that must be tight are tight in it."""
    lp = ExactProgram(space.scale)
    program = Program(space, lp)
    program.add(elemental_rows(space, columns), clock)
    lp.highs.set(run_crossover="off", ipm_optimality_tolerance=1e-10)
    program.minimise(clock, afresh=True)
    return dict(zip(program.keys, lp.highs.values.tolist()))


def solve(space: IndexSpace, columns: list[int], clock: Clock) -> Iterator[Part | Polymatroid]:
    """Yield the optimal proof, then its witness."""
    program = whole_program(space, columns, clock)
    yield space.lift(program.multiples(program.lp.duals(clock)))
    x, duals = program.lp.optimum(clock)
    yield space.lift(program.multiples(duals))
    value = program.by_key(x)
    yield space.witness([mask for mask in program.keys if _essential(space, value, mask, clock)], value)


def _essential(space: IndexSpace, value: Callable[[int], Fraction], mask: int, clock: Clock) -> bool:
    """Whether F's value here follows from that of no neighbouring set."""
    space.tick(clock, 2 * space.n)
    own = value(mask)
    for i, weight in enumerate(space.masks.weights):
        other = value(mask ^ 1 << i)
        if (weight and other + weight == own) if mask >> i & 1 else other == own:
            return False
    return True

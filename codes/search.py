"""The exact search for a linear code with a given number of symbols and rows, by a SAT solver.

The code is a matrix with a column for each symbol. A receiver decodes a symbol when some row vector
gives 1 on that column and 0 on every other column that the receiver does not know.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from entrobound.certificates.kernel.linear import LinearCode
from entrobound.codes.circuit import Circuit, Element
from entrobound.codes.ranks import spanning_set
from entrobound.entropy.masks import Masks
from entrobound.entropy.sets import members
from entrobound.solvers import sat
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import TooLarge

_MOST_CLAUSES = 6_000_000


class CodeSearch:
    """One question to the solver, which can be put aside when time runs out and taken up again.

    ``acyclic`` is any acyclic set: its columns are independent in every code, so they are fixed as unit
    vectors. ``ranks`` gives the rank that some sets' columns must have, in units of q, which zeroes entries.
    """

    def __init__(
        self,
        masks: Masks,
        acyclic: int,
        prime: int,
        symbols: int,
        rows: int,
        ranks: Mapping[int, Fraction] | None = None,
    ) -> None:
        self.masks, self.acyclic, self.prime, self.symbols, self.rows = masks, acyclic, prime, symbols, rows
        self.ranks = ranks or {}
        self._lengths = [
            w * symbols // masks.unit if i in masks.least_known else 0 for i, w in enumerate(masks.weights)
        ]
        self._circuit: Circuit | None = None
        self._columns: list[tuple[int, int, Sequence[Element]]] = []

    def run(self, clock: Clock) -> LinearCode | None:
        """A code, or None if there is none. Giving up raises instead."""
        if sum(self._lengths[i] for i in members(self.acyclic)) > self.rows:
            return None
        circuit = self._circuit = self._circuit or self._encode(clock)
        if not sat.solve(circuit.solver, clock):
            return None
        labels, values = self.masks.problem.messages, circuit.values([column for _, _, column in self._columns])
        rows = [[(labels[i], s, x[r]) for (i, s, _), x in zip(self._columns, values) if x[r]] for r in range(self.rows)]
        return LinearCode(self.prime, self.symbols, tuple(map(tuple, filter(None, rows))))

    def _encode(self, clock: Clock) -> Circuit:
        from pysat.solvers import Solver

        masks, lengths = self.masks, self._lengths
        clock.tick(masks.sweep_work)
        total, clauses = sum(lengths), self.rows * (7 if self.prime == 2 else 5 * self.prime**2)  # of one dot product
        products = sum(lengths[i] * (total - sum(lengths[j] for j in members(k))) for i, k in masks.receivers)
        if products * clauses > _MOST_CLAUSES:
            raise TooLarge
        circuit = Circuit(self.prime, Solver(name="cadical195"))
        fixed = [(i, s) for i in members(self.acyclic) for s in range(lengths[i])]
        self._columns = []
        for i in range(masks.n):
            clock.tick(len(self.ranks) + lengths[i] * self.rows)
            spanning = spanning_set(masks, self.acyclic, self.ranks, i)
            free = [spanning is None or (r < len(fixed) and spanning >> fixed[r][0] & 1) for r in range(self.rows)]
            for s in range(lengths[i]):
                if self.acyclic >> i & 1:
                    self._columns.append((i, s, [int(r == fixed.index((i, s))) for r in range(self.rows)]))
                else:
                    self._columns.append((i, s, [circuit.unknown() if open_ else 0 for open_ in free]))
        for wants, knows in masks.receivers:
            for symbol in range(lengths[wants]):
                decoder = [circuit.unknown() for _ in range(self.rows)]
                for i, s, column in self._columns:
                    if not knows >> i & 1:
                        clock.tick(5 + clauses * 0.8)
                        circuit.require_dot(decoder, column, int((i, s) == (wants, symbol)))
        return circuit

"""The rows of a large program, as a sparse matrix."""

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

import numpy as np
from scipy import sparse

from entrobound.certificates.kernel.rules import Submodular
from entrobound.entropy.sets import Array, Weigher, pack
from entrobound.lp.large.columns import Columns
from entrobound.lp.rows import Row, size_row, submodular_row
from entrobound.solvers.clock import Clock

SIZE, SUBMODULAR, OTHER = range(3)
_ROW = np.dtype(
    [("kind", "u1"), ("idle", "u1"), ("a", "u8"), ("b", "u8"), ("least", float), ("y", float), ("identity", float)],
    align=True,
)


class RowMatrix:
    """matrix·x ≥ least. Size and submodular rows come and go. Any other stays, and its ``a`` is its place in a list.

    ``data`` also has each row's multiplier ``y``, and the number of rounds for which it has been ``idle``.
    Every ``least`` is a whole number of parts 1/``scale``.
    """

    def __init__(self, columns: Columns) -> None:
        self.columns, self.space = columns, columns.space
        self.matrix: Any = sparse.csr_array((0, 0))
        self.data = np.zeros(0, _ROW)
        self.scale = self.space.scale
        self._others: list[Row] = []

    def __len__(self) -> int:
        return len(self.data)

    def add(self, rows: Iterable[Row], clock: Clock) -> None:
        sizes, pairs, others = list[Row](), list[Row](), list[Row]()
        for row in rows:
            (sizes if row.is_size else pairs if row.rule is Submodular else others).append(row)
        for add, some in ((self.add_sizes, sizes), (self.add_pairs, pairs)):
            first, second = (pack((row.sets[k] for row in some), self.space.n) for k in (0, 1))
            add(first, second, clock)
        terms = [(k, c, key) for k, row in enumerate(others) for c, key in self.space.terms(row)]
        data = self._new(OTHER, len(self._others) + np.arange(len(others)), 0)
        least = [-Fraction(self.space.constant(row), self.space.scale) for row in others]
        data["least"], self.scale = least, math.lcm(self.scale, *(number.denominator for number in least))
        self._others += others
        columns = self.columns.of_keys([key for _, _, key in terms], clock)
        self._append(data, np.array([k for k, _, _ in terms], int), columns, np.array([c for _, c, _ in terms], float))

    def add_pairs(self, a: Array, b: Array, clock: Clock) -> int:
        """Add the submodular rows that are new, and count them."""
        columns = self.columns.place(np.concatenate([a, b, a | b, a & b]), clock)
        entries = np.repeat([1.0, 1, -1, -1], len(a))
        return self._append(self._new(SUBMODULAR, a, b), np.tile(np.arange(len(a)), 4), columns, entries)

    def add_sizes(self, start: Array, end: Array, clock: Clock, values: Array | None = None) -> int:
        """The same for size rows. ``values`` are for the ends that are new."""
        data, added, space = self._new(SIZE, start, end), end & ~start, self.space
        rows, sets = np.tile(np.arange(len(start)), 2), np.concatenate([end, start])
        if space.fixed_weights is not None:
            data["least"] = -Weigher(space.fixed_weights, float)(added) / space.scale
        else:
            singles = pack((1 << i for i in range(space.n)), space.n)
            row, member = np.nonzero(added[:, None] & singles)
            rows, sets = np.append(rows, row), np.append(sets, singles[member])
        columns = self.columns.place(sets, clock, None if values is None else np.resize(values, len(sets)))
        return self._append(data, rows, columns, np.repeat([-1.0, 1], [len(end), len(sets) - len(end)]))

    def _new(self, kind: int, a: Array, b: Array | int) -> Array:
        data = np.zeros(len(a), _ROW)
        data["kind"], data["a"], data["b"] = kind, a, b
        return data

    def _append(self, data: Array, rows: Array, columns: Array, entries: Array) -> int:
        width = len(self.columns)
        block = sparse.csr_array((entries, (rows.astype(np.int32), columns.astype(np.int32))), (len(data), width))
        block.eliminate_zeros()
        data["identity"] = block @ self.columns.data["noise"] + np.pi * data["least"]
        identities, first = np.unique(data["identity"], return_index=True)
        fresh = first[~np.isin(identities, self.data["identity"]) & (np.diff(block.indptr)[first] > 0)]
        self.matrix.resize((len(self), width))
        self.matrix = sparse.vstack([self.matrix, block[fresh]], format="csr")
        self.data = np.append(self.data, data[fresh])
        return len(fresh)

    def keep(self, rows: Array, columns: Array) -> None:
        """Drop the other columns, and the rows that are not wanted or that need one of those."""
        rows = rows & (abs(self.matrix) @ ~columns == 0)
        self.matrix, self.data = self.matrix[rows][:, columns], self.data[rows]
        self.columns.keep(columns)

    def at(self, positions: Array) -> list[Row]:
        found = self.data[positions]
        return [
            self._others[a] if kind == OTHER else size_row(a, b) if kind == SIZE else submodular_row(a, b)
            for kind, a, b in zip(*(found[name].tolist() for name in ("kind", "a", "b")))
        ]

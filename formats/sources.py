"""The type of all that ``read`` takes. Other libraries' objects are known by what they offer, and never imported."""

import os
from collections.abc import Mapping, Sequence
from typing import Any, Protocol, TypeAlias

from entrobound.entropy.problem import Problem


class NetworkxGraph(Protocol):
    def is_directed(self) -> bool: ...

    def is_multigraph(self) -> bool: ...


class Array(Protocol):
    """A NumPy array, a SciPy sparse matrix or a DataFrame."""

    @property
    def shape(self) -> tuple[int, ...]: ...


class OpenFile(Protocol):
    def read(self, size: int, /) -> str | bytes: ...


class Result(Protocol):
    """A bound, a certificate or a code, which stands for its problem."""

    @property
    def problem(self) -> Problem: ...


Text: TypeAlias = str | bytes | bytearray | memoryview
File: TypeAlias = os.PathLike[str] | OpenFile
Rows: TypeAlias = Sequence[Sequence[object]]
# A Mapping is invariant in its keys, and labels may be of any hashable type.
Dict: TypeAlias = Mapping[Any, object]

GraphLike: TypeAlias = Problem | Text | File | NetworkxGraph | Dict | Array | Rows | Result

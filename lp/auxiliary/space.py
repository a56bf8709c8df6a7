"""A statement's space, with further rows and columns from branches."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from fractions import Fraction
from functools import cached_property
from itertools import count

from entrobound.certificates.kernel.rules import Rule
from entrobound.lp.auxiliary.branches import SIGNS, Branch, Extended
from entrobound.lp.auxiliary.lemmas import lemma
from entrobound.lp.auxiliary.windows import Root
from entrobound.lp.rows import Row
from entrobound.lp.statement_space import Lemma, StatementSpace

_KEYS_FOR_A_BRANCH = 1 << 32


class InBranch(Rule):
    """The row of a branch's number, and a number among its rows."""


class AuxiliarySpace(StatementSpace):
    """A set with an auxiliary variable has a negative key, so its column has no bounds that a proof could lean on."""

    @cached_property
    def _numbers(self) -> dict[Extended, int]:
        """Of the branches that have given rows, and of their ancestors."""
        return defaultdict(count(1).__next__)

    @cached_property
    def _branches(self) -> dict[int, Extended]:
        return {}

    def rows_in(self, numbers: Mapping[Extended, Iterable[int]]) -> list[Row]:
        self._branches.update({self._numbers[branch]: branch for leaf in numbers for branch in leaf.steps})
        return [Row(InBranch, (self._numbers[branch], int(k))) for branch, some in numbers.items() for k in some]

    def keep_only(self, branches: Collection[Extended]) -> None:
        for branch in self._numbers.keys() - branches:
            del self._branches[self._numbers.pop(branch)]

    def branch_of(self, row: Row) -> Extended | None:
        return self._branches[row.sets[0]] if row.rule is InBranch else None

    @staticmethod
    def is_auxiliary(key: int) -> bool:
        return key <= -_KEYS_FOR_A_BRANCH

    def terms(self, row: Row) -> list[tuple[int, int]]:
        if (branch := self.branch_of(row)) is None:
            return super().terms(row)
        columns = branch.column[branch.rows[row.sets[1]]].tolist()
        return [(sign, self._key_of(branch, column)) for sign, column in zip(SIGNS.tolist(), columns)]

    def _key_of(self, branch: Branch, column: int) -> int:
        if isinstance(branch, Root):
            return branch.keys[column]
        assert isinstance(branch, Extended)
        if column < branch.start:
            return self._key_of(branch.parent, column)
        return -_KEYS_FOR_A_BRANCH * self._numbers[branch] - column

    def _lemma(self, multiples: dict[Row, Fraction]) -> tuple[Lemma, dict[Row, Fraction]]:
        by_branch: dict[Extended, list[tuple[Fraction, int]]] = defaultdict(list)
        for row, times in multiples.items():
            if branch := self.branch_of(row):
                by_branch[branch].append((times, row.sets[1]))
        plain = {row: times for row, times in multiples.items() if row.rule is not InBranch}
        return lemma(self.structure.setting, self._unknowns, by_branch), plain

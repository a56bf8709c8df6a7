"""The search with auxiliary variables: solve the master, try a chain at its centre, and add the rows that it breaks."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from entrobound.certificates.kernel.rules import SetInequality
from entrobound.entropy.setting import Common, Copy
from entrobound.lp.auxiliary import candidates
from entrobound.lp.auxiliary.branches import Extended
from entrobound.lp.auxiliary.forest import FINE, Forest
from entrobound.lp.auxiliary.master import RISE
from entrobound.lp.auxiliary.space import AuxiliarySpace
from entrobound.lp.auxiliary.sweeps import Sweeps
from entrobound.lp.auxiliary.windows import Root, Window, chains
from entrobound.lp.rows import Row
from entrobound.lp.statement_space import Derivation
from entrobound.solvers.clock import Clock

_FEW_ROWS = 3000  # chains with no more are added whole, which spares loading the compiled loops
_QUICK_ATOMS, _MOST_JOINT_ATOMS = 13, 11


class AuxiliarySearch:
    """It follows a user's definitions, and can use the instances of a rule and choose auxiliaries of a kind.

    Attributes
    ----------
    wanted
        The least bound whose proof matters, if not every one does.
    is_cramped
        Whether a window or a user's chain had to be left out for its size.
    """

    def __init__(
        self,
        space: AuxiliarySpace,
        rule: type[SetInequality] | None,
        kind: type[Copy] | type[Common] | None,
        wanted: Fraction | None,
        clock: Clock,
    ) -> None:
        self.space, self.rule, self.kind, self.wanted, self.clock = space, rule, kind, wanted, clock
        self.forest = Forest(space, clock)
        self.master, self.is_cramped = self.forest.master, False
        self._proving: list[Extended] = []  # the branches that proofs have used

    def proofs(self, windows: Sequence[Window], homes: Sequence[Window], seeds: Sequence[Row]) -> Iterator[Derivation]:
        """Yield ever better proofs. Auxiliaries are sought in the windows; a user's go to the first home that fits."""
        forest, stated = self.forest, self.space.structure.setting.auxiliaries
        roots = [forest.root(window) for window in windows if window.atoms]
        sweeps, leaves = Sweeps(forest, list(filter(None, roots)), self.rule, self.kind), list[Extended | None]()
        for chain in chains(stated):
            quick = forest.stated(chain, homes, _QUICK_ATOMS)
            # The search finds its longest chains in small windows, so that is where they are repeated.
            leaves += [quick] if quick else forest.in_small_windows(chain, homes) or [forest.stated(chain, homes)]
        self.is_cramped = not all([*roots, *leaves])
        forest.leaves += filter(None, leaves)
        self.master.lasting += [row for row in seeds if not self._takes_as_a_hint(row, sweeps.roots)]
        yield from self._follow_the_leaves()
        if len(chains(stated)) > 1 and (joint := forest.stated(stated, homes, _MOST_JOINT_ATOMS)):
            forest.leaves.append(joint)  # independent chains can still tell more together
            yield from self._follow_the_leaves()
        yield from self._explore(sweeps)
        while self.master.is_boxed_in and self.master.widen():
            yield from self._follow_the_leaves()
            yield from self._explore(sweeps)

    def _takes_as_a_hint(self, row: Row, roots: Sequence[Root]) -> bool:
        """An instance of the rule gives way to the auxiliary from which it follows, if that is small."""
        if self.kind is None or self.rule is None or row.rule is not self.rule:
            return False
        for root in (root for root in roots if set(row.sets) <= set(root.masks)):
            if move := candidates.move_behind(self.rule, list(map(root.masks.index, row.sets)), root):
                known = (candidates.fingerprint(root, leaf.move) for leaf in self.forest.leaves if leaf.parent is root)
                if candidates.fingerprint(root, move) in known:
                    return True
                if leaf := self.forest.grown(root, [move]):
                    self.forest.leaves.append(self.forest.keep(leaf))
                    return True
        return False

    def _follow_the_leaves(self) -> Iterator[Derivation]:
        """Solve with the chains at hand, until the centre extends along each."""
        forest = self.forest
        branches = dict.fromkeys(branch for leaf in forest.leaves for branch in leaf.steps)
        if sum(len(branch.rows) for branch in branches) <= _FEW_ROWS:
            self.master.lasting += self.space.rows_in({branch: range(len(branch.rows)) for branch in branches})
            forest.leaves.clear()
        yield from self._solve()
        while sum(forest.attempt(leaf, FINE) for leaf in forest.leaves):
            yield from self._solve()

    def _explore(self, sweeps: Sweeps) -> Iterator[Derivation]:
        sweeps.refresh(self._proving)
        while (added := sweeps.next_trial()) is not None:
            if added:
                value, work = self.master.value, self.clock.work
                yield from self._solve()
                sweeps.record.reward(self.clock.work - work, has_risen=self.master.value > value)
                sweeps.refresh(self._proving)

    def _solve(self) -> Iterator[Derivation]:
        """If the objective has reached what is wanted and the search still goes on, the box held it up."""
        master = self.master
        while master.solve(self.clock) and (self.wanted is None or master.value > self.space.whole(self.wanted) - RISE):
            if proof := master.proof(self.clock):
                self._proving += master.in_use
                yield proof
            if self.wanted is None or not master.widen():
                break
